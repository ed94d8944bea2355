import re
from dataclasses import replace

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils.html import strip_tags

from budgets.procedures.definition import Definition
from budgets.services.example_benches import install_example
from budgets.services.procedures import approve_version, create_procedure
from certificates.services.cells import Cell, settle_pasted
from certificates.services.worksheets import Worksheet
from instruments.services.register import save_instrument
from tests.certificates.factories import measured, reloaded, started

TEN_VOLTS = ["10.00012", "10.00014", "10.00013"]


def shown(answer, point):
    return re.sub(r"\s+", " ", strip_tags(answer["rows"][point]["html"].replace("</td>", " | "))).strip()


def stored(calibration, point):
    return [cell.get("text", "") for cell in calibration.entries.get(point=point).readings["reading"]]


def test_a_complete_row_comes_back_with_its_results(empty, type_in):
    # Worked by hand in test_walk.py.
    assert shown(type_in(empty, "dcv-4", TEN_VOLTS), "dcv-4").startswith(
        "0.00013 V | 0.00011 V | 2.00 | ±0.00040 V | 3.6 | Pass"
    )
    assert stored(empty, "dcv-4") == TEN_VOLTS


def test_an_incomplete_row_shows_its_tolerance_and_no_result(empty, type_in):
    answer = type_in(empty, "dcv-4", TEN_VOLTS[:2])
    assert shown(answer, "dcv-4").startswith("| | | ±0.0004 V | | |")
    assert not answer["rows"]["dcv-4"]["settled"]


def test_a_number_still_being_typed_is_evaluated_and_not_stored(empty, type_in):
    assert "Pass" in shown(type_in(empty, "dcv-4", TEN_VOLTS, how="unfinished"), "dcv-4")
    assert not empty.entries.exists()


def test_text_that_is_no_number_is_kept_and_pointed_at(empty, type_in):
    answer = type_in(empty, "dcv-4", ["10.0001", "1O.0002", "<b>"])
    assert answer["rows"]["dcv-4"]["faults"] == ["reading/1", "reading/2"]
    assert "<b>" not in answer["rows"]["dcv-4"]["html"]
    assert stored(empty, "dcv-4") == ["10.0001", "1O.0002", "<b>"]


def test_an_overload_fails_the_point(empty, type_in):
    assert type_in(empty, "dcv-4", ["OL"])["rows"]["dcv-4"]["decision"] == "fail"


def test_a_comma_that_could_group_thousands_follows_the_typists_language(empty, type_in):
    assert "could be 1.001 or 1001" in shown(type_in(empty, "dcv-2", ["1,001"]), "dcv-2")
    type_in(empty, "ohm-1", ["1,001"] * 3, language="it")
    assert Worksheet(reloaded(empty)).outcome("as-found").points["ohm-1"].indication == 1.001


@pytest.mark.parametrize(
    ("block", "semicolons", "read"),
    [
        (["1,001", "0,998"], False, ["1.001", "0,998"]),
        (["1,001", "999.8"], False, ["1001", "999.8"]),
        (["1.001", "999,8"], False, ["1001", "999,8"]),
        (["1.001", "1.002"], False, ["1.001", "1.002"]),
        (["1,001", "1,002"], True, ["1.001", "1.002"]),
        (["1,001", "1,002"], False, ["1,001", "1,002"]),
        (["1,001 V", "OL", "0,998 V"], False, ["1.001 V", "OL", "0,998 V"]),
    ],
)
def test_a_pasted_block_settles_its_own_decimal_mark(block, semicolons, read):
    cells = settle_pasted([Cell(point="a", text=text) for text in block], semicolons=semicolons)
    assert [cell.text for cell in cells] == read


def test_a_colleagues_reading_is_not_overwritten_unseen(empty, type_in, reviewer):
    type_in(empty, "dcv-4", ["10.00012"], user=reviewer, seen="")
    answer = type_in(empty, "dcv-4", ["10.00099", "10.00014"], seen="")
    assert "Reviewer has entered “10.00012”" in answer["conflicts"]["dcv-4/reading/0"]
    assert stored(empty, "dcv-4") == ["10.00012", "10.00014"]
    type_in(empty, "dcv-4", ["10.00099"], seen="10.00012")
    assert stored(empty, "dcv-4")[0] == "10.00099"


def test_the_history_keeps_who_changed_a_reading_and_its_old_value(empty, type_in, reviewer, api, viewer):
    type_in(empty, "dcv-4", ["10.00012"])
    type_in(empty, "dcv-4", ["10.00021"], user=reviewer)
    last = api(viewer).get(f"/api/v1/calibrations/{empty.pk}/history/").json()[0]
    assert last["by"] == "Reviewer"
    assert last["differences"] == [{"field": "as-found.dcv-4.reading.0", "old": "10.00012", "new": "10.00021"}]


@pytest.mark.parametrize(
    "body",
    [
        {"entered": [{"point": "nowhere", "column": "reading", "index": 0, "text": "1"}]},
        {"entered": [{"point": "dcv-1", "column": "other", "index": 0, "text": "1"}]},
        {"entered": [{"point": "dcv-1", "column": "reading", "index": 10**9, "text": "1"}]},
        {"entered": [{"point": "dcv-1", "column": "reading", "index": 0, "text": "1\0"}]},
        {"unfinished": [{"point": "dcv-1", "column": "reading", "index": 0, "text": "1" * 101}]},
        {"points": ["nowhere"]},
        [],
    ],
)
def test_a_cell_that_does_not_exist_is_refused(pages, technician, empty, body):
    response = pages(technician).post(f"{empty.get_absolute_url()}as-found/cells/", body, "application/json")
    assert response.json()["refusal"]
    assert not empty.entries.exists()


def test_an_excluded_reading_stays_on_record_and_another_takes_its_place(pages, technician, empty, type_in):
    type_in(empty, "dcv-4", ["10.00012", "10.00900", "10.00014"])
    url = f"{empty.get_absolute_url()}as-found/points/dcv-4/"
    assert "Give the reason" in pages(technician).post(url, {"what": "reading/1", "reason": ""}).text
    pages(technician).post(url, {"what": "reading/1", "reason": "Lead came loose"})
    assert 'data-cell="reading/3"' in pages(technician).get(empty.get_absolute_url()).text
    assert "stays on record" in type_in(empty, "dcv-4", [None, "10.0"])["refusal"]
    assert shown(type_in(empty, "dcv-4", [None, None, None, "10.00013"]), "dcv-4").startswith("0.00013 V")


def test_each_term_of_a_points_budget_links_to_where_it_came_from(pages, viewer, complete):
    response = pages(viewer).get(f"{complete.get_absolute_url()}as-found/points/dcv-4/")
    links = [dict(source.links) for source in response.context["sheet"].sources]
    assert links[0] == {"Readings": "#readings"}
    assert "5520A" in pages(viewer).get(links[2]["Table row"], follow=True).text
    assert "10.00012" in response.text


def test_points_that_are_a_share_of_the_range_stay_put_once_measured(technician):
    gauge = measured(technician, "pressure-gauge")
    save_instrument(user=technician, instrument=gauge.instrument, values={"range_high": 16})
    assert Worksheet(reloaded(gauge)).outcome("as-found").points["up-2"].nominal == 2


def test_a_reading_brings_back_the_rows_that_draw_on_it(technician, type_in):
    answer = type_in(measured(technician, "pressure-gauge"), "repeat-1", ["6.2"])
    assert {"repeat-1", "up-2"} <= answer["rows"].keys()
    assert "repeat" in "".join(answer["statistics"])


def test_a_long_calibration_takes_no_more_queries_than_a_short_one(pages, technician, reviewer, type_in):
    bench = install_example(user=technician, key="multimeter")
    definition = bench.version.parsed.model_dump(mode="json")
    points = definition["sections"][0]["points"]
    points += [points[3] | {"key": f"more-{number}"} for number in range(60)]
    version = approve_version(
        user=reviewer,
        draft=create_procedure(user=technician, code="LONG", definition=Definition.model_validate(definition)),
    )
    counts = []
    for calibration in (started(technician, bench=bench), started(technician, bench=replace(bench, version=version))):
        type_in(calibration, "dcv-1", ["100.001"])
        with CaptureQueriesContext(connection) as queries:
            type_in(calibration, "dcv-4", TEN_VOLTS)
            pages(technician).get(calibration.get_absolute_url())
        counts.append(len(queries))
    assert counts[0] == counts[1]
