import json
import math
from pathlib import Path

import pytest

from budgets.models.procedures import Procedure
from budgets.procedures.shipped import CODES
from instruments.services.tables import model_named

PROCEDURES, VERSIONS = "/api/v1/procedures/", "/api/v1/procedure-versions/"
UNREADABLE = {"model": "E = X", "correlations": "none"}


def attrs(answer):
    assert answer.status_code == 400, answer.text
    return [error["attr"] for error in answer.json()["errors"]]


def test_a_procedure_is_found_by_its_code_and_leads_to_its_versions(api, viewer, revise, django_assert_max_num_queries):
    draft, client = revise(), api(viewer)
    [found] = client.get(PROCEDURES, {"code": "DMM-1"}).data["results"]
    assert found["draft"] == draft.pk
    version = client.get(f"{VERSIONS}{found['in_force']}/").data
    assert (version["number"], version["status"], version["definition"]["roles"][0]["key"]) == (1, "approved", "source")
    assert [each["number"] for each in client.get(VERSIONS, {"procedure": found["id"]}).data["results"]] == [1, 2]
    with django_assert_max_num_queries(4):  # two of them for the permissions
        assert len(client.get(PROCEDURES).data["results"]) == 7
        assert len(client.get(VERSIONS).data["results"]) == 8


def test_a_procedure_is_written_tried_and_approved(api, technician, reviewer, bench):
    client = api(technician)
    made = client.post(PROCEDURES, {"code": "V-1", "definition": {"title": "Volts", "method": "Comparison."}})
    url = f"{VERSIONS}{made.data['draft']}/"
    assert attrs(api(reviewer).post(f"{url}approve/")) == ["definition.sections"]

    added = client.post(f"{url}sections/", {"title": "DC", "starter": "applied", "role_name": "Calibrator"}).data
    assert [fault["attr"] for fault in added["faults"]] == ["sections.0.points"]
    points = f"{url}sections/section-1/points/"
    generated = client.post(f"{points}generate/", {"model": model_named("HP 34401A").pk, "function": "DC voltage"})
    nominals = [point["nominal"] for point in generated.data["definition"]["sections"][0]["points"]]
    assert [text.split()[0] for text in nominals] == ["100", "1", "10", "100", "900"]
    assert client.post(f"{points}import/", {"text": "Function;Range;Nominal\nDC voltage;10 V;5 V"}).data["saved"]
    assert "DC voltage,10 V,5 V" in client.get(f"{points}export/csv/").content.decode()

    asked = {"instrument": bench.instrument.pk, "standards": {"role-1": bench.standards["source"].pk}}
    tried = client.post(f"{url}dry-run/", asked | {"temperature": 23}).data["points"][-1]
    # 5520A at 5 V: 12 ppm + 20 µV at 99 %. The 34401A shows 10 µV, and is held to 35 ppm + 50 µV.
    assert tried["U"] == pytest.approx(2 * math.hypot(80e-6 / 2.5758, 10e-6 / math.sqrt(12)), rel=1e-4)
    assert (tried["upper"], tried["decision"], tried["document"]) == (pytest.approx(225e-6), "pass", None)
    typed = {"point": tried["point"], "readings": {tried["point"]: {"reading": [5.0003] * 3}}, "temperature": 23}
    [high] = client.post(f"{url}dry-run/", asked | typed).data["points"]
    assert (high["error"], high["decision"]) == (pytest.approx(300e-6), "fail")
    assert client.post("/api/v1/evaluate/", high["document"]).data["outputs"][0]["U"] == high["U"]

    assert client.post(f"{url}approve/").status_code == 403
    assert api(reviewer).post(f"{url}approve/").data["approved_by"] == "reviewer"
    assert client.get(f"{PROCEDURES}{made.data['id']}/").data["in_force"] == made.data["draft"]


def test_an_approved_version_is_neither_changed_nor_deleted(api, manager, in_force):
    client, url = api(manager), f"{VERSIONS}{in_force().pk}/"
    before = client.get(url).data
    answers = [
        client.patch(url, {"note": "x"}),
        client.put(url, {"definition": {"title": "x"}}),
        client.delete(url),
        client.post(f"{url}approve/"),
        client.post(f"{url}sections/", {"title": "x", "starter": "checks"}),
        client.post(f"{url}sections/dcv/points/import/", {"text": "Nominal\n1 V"}),
    ]
    assert [answer.json()["errors"][0]["code"] for answer in answers] == ["approved"] * 6
    assert client.get(url).data == before


def test_a_new_version_lists_its_changes_and_is_approved_only_as_it_was_read(api, reviewer, in_force):
    client = api(reviewer)
    read = client.post(VERSIONS, {"procedure": in_force().procedure_id})
    url, stale = f"{VERSIONS}{read.data['id']}/", {"If-Match": read["ETag"]}
    edited = client.patch(url, {"definition": read.data["definition"] | {"specification_days": 90}}, headers=stale)
    assert [(each["old"], each["new"]) for each in edited.data["changes"]] == [("1 year", "90 days")]
    assert client.patch(url, {"note": "Mine"}, headers=stale).status_code == 412
    assert client.post(f"{url}approve/", headers=stale).status_code == 412
    assert client.post(VERSIONS, {"procedure": in_force().procedure_id}).json()["errors"][0]["code"] == "draft_exists"
    assert client.delete(url).status_code == 204
    assert in_force().number == 1


@pytest.mark.parametrize("code", CODES.values())
def test_an_exported_file_is_a_request_that_makes_the_same_procedure(api, technician, in_force, code):
    client = api(technician)
    file = json.loads(client.get(f"{VERSIONS}{in_force(code).pk}/export/").content)
    assert attrs(client.post(PROCEDURES, file)) == ["code"]
    made = client.post(PROCEDURES, file | {"code": "MINE"}).data
    assert Procedure.objects.get(pk=made["id"]).draft.parsed == in_force(code).parsed


def test_a_copy_for_another_model_takes_that_models_ranges(api, technician, in_force):
    body = {"code": "DMM-2", "title": "Hand-held", "model": model_named("Fluke 87V").pk}
    copy = api(technician).post(f"{VERSIONS}{in_force().pk}/copy/", body).data
    ranges = [point["range"] for point in copy["definition"]["sections"][0]["points"]]
    assert (ranges[:3], copy["faults"]) == (["600 mV", "6 V", "60 V"], [])


def test_a_procedure_is_renamed_and_retired_but_not_deleted(api, technician, in_force):
    client, url = api(technician), f"{PROCEDURES}{in_force().procedure_id}/"
    assert attrs(client.patch(url, {"code": "bal-1"})) == ["code"]
    changed = client.patch(url, {"code": "E-1", "retired": True}).data
    assert (changed["code"], changed["retired"], changed["version"]) == ("E-1", True, 2)
    assert client.delete(url).status_code == 405


@pytest.mark.parametrize(
    ("definition", "attr"),
    [
        ([], "definition.non_field_errors"),
        ({}, "definition.title"),
        ({"title": "T", "sectons": []}, "definition.sectons"),
        ({"title": "T", "sections": [{"key": "a b", "title": "A"}]}, "definition.sections.0.key"),
        ({"title": "T", "sections": [{"key": "a", "title": "A", "budget": {}}]}, "definition.sections.0.budget"),
        (
            {"title": "T", "sections": [{"key": "a", "title": "A", "budget": UNREADABLE}]},
            "definition.sections.0.budget",
        ),
    ],
)
def test_a_malformed_definition_is_refused_at_its_path(api, technician, definition, attr):
    assert attrs(api(technician).post(PROCEDURES, {"code": "X", "definition": definition})) == [attr]


@pytest.mark.parametrize(
    ("wrong", "attr"),
    [({"point": "none"}, "point"), ({"readings": {"dcv-1": {"none": ["1"]}}}, "readings"), ({}, "standards")],
)
def test_a_dry_run_refuses_names_that_the_procedure_lacks(api, viewer, bench, wrong, attr):
    standards = {"source" if wrong else "none": bench.standards["source"].pk}
    body = {"instrument": bench.instrument.pk, "standards": standards, "temperature": 23} | wrong
    assert attrs(api(viewer).post(f"{VERSIONS}{bench.version.pk}/dry-run/", body)) == [attr]


def test_the_manuals_example_can_be_approved(api, reviewer):
    manual = (Path(__file__).parents[3] / "docs" / "procedures.md").read_text(encoding="utf-8")
    made = api(reviewer).post(PROCEDURES, json.loads(manual.split("```json")[1].split("```")[0])).data
    assert api(reviewer).post(f"{VERSIONS}{made['draft']}/approve/").data["status"] == "approved"
