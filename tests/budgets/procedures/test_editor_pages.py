import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from lxml import html

from budgets.models.procedures import Procedure
from budgets.procedures.shipped import CODES
from budgets.services.procedure_sections import remove_section


class Opened:
    """An editor's page, whose form is sent back as a browser would send it."""

    def __init__(self, client, name, draft, *section):
        self.client, self.url = client, reverse(f"procedure-{name}", args=[draft.pk, *section])
        self.read(client.get(self.url))

    def read(self, response):
        self.response = response
        if response.status_code == 200:
            [form] = html.fromstring(response.text).xpath("//main//form[.//*[@name='seen_version']]")
            self.values = {}
            for name, value in form.form_values():
                self.values.setdefault(name, []).append(value)
            self.rows = [
                {"key": row.get("data-key")} | {cell.get("data-field"): cell.value for cell in row.iter("input")}
                for row in form.xpath(".//tbody[@data-key]")
            ]
        return response

    def save(self, typed=None):
        sent = self.values | {"action": "save", "rows": json.dumps(self.rows)} | (typed or {})
        return self.read(self.client.post(self.url, sent))


def stored(draft):
    draft.refresh_from_db()
    return draft.parsed


@pytest.mark.parametrize("code", CODES.values())
def test_the_editor_holds_all_that_a_shipped_procedure_says(pages, technician, revise, code):
    client, draft = pages(technician), revise(code)
    before, places = draft.parsed, [("method",)]
    for section in before.sections:
        places += [("section", section.key), ("points", section.key)]
        places += [("budget", section.key)] * bool(section.budget and not section.same_as)
    for name, *section in places:
        assert Opened(client, name, draft, *section).save().status_code == 302, (name, section)
    assert stored(draft) == before
    page = client.get(draft.get_absolute_url())
    assert (page.context["changes"], page.context["faults"]) == ([], [])


def test_the_second_editor_sees_the_difference_and_both_roles_are_kept(pages, technician, reviewer, revise):
    draft = revise()
    first, second = (Opened(pages(user), "method", draft) for user in (technician, reviewer))
    first.save({"roles-1-name": "Shunt", "temperature_high": "25"})
    page = second.save({"roles-1-name": "Divider", "note": "Mine"})
    assert [(each.old, each.new) for each in page.context["conflict"]["differences"]] == [
        ("18 °C … 28 °C", "18 °C … 25 °C"),
        ("", "Shunt"),
    ]
    assert (second.values["note"], len(stored(draft).roles)) == (["Mine"], 2)
    second.save()
    assert [str(role.name) for role in stored(draft).roles] == ["Calibrator", "Divider", "Shunt"]


@pytest.mark.parametrize("name", ["section", "points", "budget"])
def test_saving_one_section_keeps_a_colleagues_work_in_another(pages, technician, reviewer, revise, name):
    draft = revise()
    mine = Opened(pages(technician), name, draft, "dcv")
    Opened(pages(reviewer), "section", draft, "acv").save({"tolerance": "0,1 % rdg"})
    assert mine.save().context["conflict"]["differences"][0].new == "0.1 % rdg"
    assert mine.save().status_code == 302
    assert stored(draft).section("acv").tolerance == "0.1 % rdg"


@pytest.mark.parametrize("name", ["section", "points", "budget"])
def test_work_on_a_section_that_a_colleague_removed_is_kept_and_brings_it_back(
    pages, technician, reviewer, revise, name
):
    draft = revise()
    before, mine = draft.parsed.section("acv"), Opened(pages(technician), name, draft, "acv")
    remove_section(user=reviewer, draft=draft, key="acv")
    assert "They removed this section" in mine.save().text
    assert stored(draft).section("acv") is None
    assert mine.save().status_code == 302
    assert stored(draft).sections[-1] == before


def test_a_draft_that_changed_after_the_reviewer_opened_it_is_not_approved(pages, technician, reviewer, revise):
    draft, client = revise(), pages(reviewer)
    url, seen = reverse("procedure-approve", args=[draft.pk]), draft.version
    late = Opened(pages(technician), "method", draft)
    Opened(pages(technician), "method", draft).save({"rule": "six-sigma"})
    assert "Not approved" in client.post(url, {"seen_version": seen}, follow=True).text
    assert "Approved." in client.post(url, {"seen_version": seen + 1}, follow=True).text
    assert "never changes" in late.save({"note": "Too late"}).text
    assert late.values["note"] == ["Too late"]


def test_a_wrong_cell_is_marked_and_the_grid_is_kept(pages, technician, revise):
    draft = revise()
    grid = Opened(pages(technician), "points", draft, "dcv")
    grid.rows = [grid.rows[1], {"nominal": "2,5", "range": "10"}, {"nominal": "1 Vx"}]
    assert "“Vx” is not a known unit" in grid.save({"unit": "V"}).text
    assert [row["nominal"] for row in grid.rows[:3]] == ["1 V", "2,5", "1 Vx"]
    grid.rows.pop(2)
    grid.save()
    points = stored(draft).section("dcv").points
    assert [(each.key, each.nominal, each.range) for each in points] == [
        ("dcv-2", "1 V", "1 V"),
        ("dcv-8", "2.5 V", "10 V"),
    ]


def test_generated_points_are_shown_in_the_unit_of_their_range_before_they_are_saved(pages, technician, revise):
    draft = revise()
    grid = Opened(pages(technician), "points", draft, "dcv")
    grid.rows = []
    grid.save({"generate": "", "model_text": "34401A", "function": "DC voltage", "thorough": "on"})
    assert [row["nominal"] for row in grid.rows if row["range"] == "1 V"] == ["0.1 V", "1 V", "-1 V"]
    assert len(stored(draft).section("dcv").points) == 7


def test_a_budget_with_the_sign_reversed_is_not_saved(pages, technician, revise):
    draft = revise()
    page = Opened(pages(technician), "budget", draft, "dcv").save({"b:model": "E = V_S - V_X"})
    assert "An error is the indication less the reference" in page.text
    assert stored(draft).section("dcv").budget["model"] == "E = V_X - V_S"


def test_a_section_that_outlives_the_one_it_shared_keeps_the_budget(pages, technician, revise):
    draft, client = revise(), pages(technician)
    budget = draft.parsed.section("acv").budget
    client.post(reverse("procedure-arrange", args=[draft.pk, "dci"]), {"up": ""})
    client.post(reverse("procedure-arrange", args=[draft.pk, "acv"]), {"remove": ""})
    assert [(each.key, each.same_as, each.budget == budget) for each in stored(draft).sections[1:]] == [
        ("dci", "", True),
        ("ohm", "", True),
    ]


def test_a_file_is_imported_as_a_draft_and_another_file_is_refused(pages, technician, in_force):
    client = pages(technician)
    file = client.get(reverse("procedure-export", args=[in_force("BAL-1").pk])).content

    def send(content):
        return client.post("/procedures/import/", {"file": SimpleUploadedFile("p.json", content), "code": "BAL-2"})

    assert "not a procedure" in send(b"%PDF").text
    send(file)
    assert Procedure.objects.get(code="BAL-2").draft.parsed == in_force("BAL-1").parsed


def test_a_dry_run_shows_what_would_stop_a_point(pages, viewer, bench):
    url = reverse("procedure-dry-run", args=[bench.version.pk])
    asked = {"instrument": bench.instrument.pk, "role-source": bench.standards["source"].pk}
    asked |= {"temperature": "23", "humidity": "45", "pressure": "1013"}
    row = pages(viewer).get(url, asked).context["sections"][0]["rows"][3]
    # 10 V: U = 2 × √((140 / 2.576)² + 10² / 12) = 108.9 µV, against 400 µV.
    assert [row[name].replace("\xa0", " ") for name in ("tolerance", "U", "tur")] == ["±400 µV", "110 µV", "3.6"]
    typed = pages(viewer).get(url, asked | {"point": "dcv-4", "cell-reading": ["10.0005"] * 3})
    assert typed.context["outcome"].decision == "fail"
    hot = pages(viewer).get(url, asked | {"temperature": "70"})
    assert "above the 28 °C" in hot.text
    assert hot.context["sections"][0]["rows"][0]["problems"]
