import csv
import io
import statistics
from decimal import Decimal

import openpyxl
import pytest

from budgets.models.series import CHUNK, Series
from instruments.models.uploads import Upload

SERIES = "/api/v1/series/"
# JCGM 100:2008, 4.4.3, table 1
TEMPERATURES = [
    "96.90",
    "98.18",
    "98.25",
    "98.61",
    "99.03",
    "99.49",
    "99.56",
    "99.74",
    "99.89",
    "100.07",
    "100.33",
    "100.42",
    "100.68",
    "100.95",
    "101.11",
    "101.20",
    "101.57",
    "101.84",
    "102.36",
    "102.72",
]


def readings(client, series):
    return [(one["text"], one["excluded"]) for one in client.get(f"{SERIES}{series['id']}/readings/").json()["results"]]


def error_of(response):
    assert response.status_code == 400, response.text
    return response.json()["errors"][0]


def test_the_gums_twenty_temperatures(store, api, viewer):
    series = store(TEMPERATURES, "°C")
    assert (series["n"], series["dof"], series["mean"]) == (20, 19, 100.145)
    assert (series["s"], series["u"]) == pytest.approx((1.489, 0.333), abs=5e-4)
    assert [warning["code"] for warning in series["warnings"]] == ["drift", "autocorrelation"]  # the table is sorted
    assert [text for text, _reason in readings(api(viewer), series)] == TEMPERATURES


def test_a_list_takes_numbers_texts_units_and_overloads(store, api, viewer):
    series = store([1.001, "1002.0 mV", "OL", "1.003"])
    assert [text for text, _reason in readings(api(viewer), series)] == ["1.001", "1.0020", "1.003"]
    assert series["left_out"]["skipped"] == [{"line": 3, "text": "OL", "reason": "overload"}]


@pytest.mark.parametrize("bad", ["l.2", "", None, True, [1], "1\n2", "3 kg", "Mean 1.2", "nan"])
@pytest.mark.parametrize("at", [0, 2])
def test_an_item_that_is_no_reading_is_refused_at_its_place(api, technician, bad, at):
    values = ["1.1 V", "1.2 V"]
    values.insert(at, bad)
    assert error_of(api(technician).post(SERIES, {"readings": values, "unit": "V"}))["attr"] == f"readings.{at}"
    assert not Upload.objects.exists()


def test_a_question_stores_nothing_and_its_answer_is_used(upload):
    content = b"1,560\n1,562\n1,558\n"
    error = error_of(upload(content))
    assert (error["code"], error["attr"], Upload.objects.count()) == ("question", "choices.decimal", 0)
    assert upload(content, **{"choices.decimal": ","}).json()["mean"] == 1.56


def test_a_file_is_converted_listed_and_kept(upload, api, viewer):
    content = "n;Lettura (mV)\n1;998,0\n2;OL\n3;1OO1,0\n4;1002,0\nMedia;1000\n".encode("utf-16")
    preview = upload(content, url=f"{SERIES}preview/", unit="V").json()
    assert (preview["column"], preview["n"], preview["mean"], Series.objects.count()) == ("Lettura (mV)", 2, 1, 0)
    series = upload(content, "banco 2.csv", unit="V").json()
    assert (series["name"], series["unit"]) == ("banco 2", "V")
    assert [line["line"] for line in series["left_out"]["not_read"]] == [4, 6]
    assert api(viewer).get(series["upload"]["file"]).content == content


def test_a_refused_description_leaves_nothing_behind(upload):
    assert error_of(upload(b"1.1\n1.2", taken_on="2999-01-01"))["attr"] == "taken_on"
    assert not Upload.objects.exists()


def test_an_exclusion_changes_the_statistics_and_not_the_numbering(store, api, technician):
    values = [1.53, 9.0, 1.56, 1.53, 1.52, 1.54, 1.95, 1.55]
    client, url = api(technician), f"{SERIES}{store(values)['id']}/"
    assert error_of(client.post(f"{url}exclude/", {"number": 2, "reason": " "}))["attr"] == "reason"
    assert error_of(client.post(f"{url}exclude/", {"number": 9, "reason": "?"}))["attr"] == "number"
    series = client.post(f"{url}exclude/", {"number": 2, "reason": "Wrong range"}).json()
    rest = values[:1] + values[2:]
    assert (series["count"], series["n"], series["s"]) == (8, 7, pytest.approx(statistics.stdev(rest)))
    assert series["warnings"][0]["readings"] == [7]
    assert "reading 7 (1.95)" in series["warnings"][0]["message"]
    assert client.post(f"{url}include/", {"number": 2}).json()["n"] == 8
    assert "Wrong range" in client.get(f"{url}history/").text


def test_the_last_reading_stays_and_a_series_is_not_deleted(store, api, manager):
    url = f"{SERIES}{store([1.5])['id']}/"
    assert "last reading" in error_of(api(manager).post(f"{url}exclude/", {"number": 1, "reason": "x"}))["detail"]
    assert api(manager).delete(url).status_code == 405


def test_a_unit_may_be_given_once(store, api, technician):
    url = f"{SERIES}{store([1.1, 1.2], '')['id']}/"
    assert api(technician).patch(url, {"unit": "kOhm", "mean": 5}).json()["unit"] == "kΩ"
    assert error_of(api(technician).patch(url, {"unit": "Ω"}))["attr"] == "unit"
    assert api(technician).get(url).json()["mean"] == 1.15


def test_readings_are_paged_across_their_rows_in_the_database(store, api, viewer):
    values = [f"5.{number * 7919 % 10007:05}" for number in range(CHUNK + 5)]
    first = api(viewer).get(f"{SERIES}{store(values)['id']}/readings/", {"first": CHUNK - 2, "page_size": 5}).json()
    last = api(viewer).get(first["next"]).json()
    assert ([one["text"] for one in first["results"] + last["results"]], last["next"]) == (values[-8:], None)


@pytest.mark.parametrize(("kind", "language"), [("csv", "en"), ("csv", "it"), ("xlsx", "en")])
@pytest.mark.parametrize(
    ("values", "unit"),
    [
        (["-1.560", "-1.500", "-1.562"], "mV"),
        (["1", "2", "3"], ""),
        (["1.50E-12", "2.5E-12", "0"], "F"),
        (["7", "7"], "C"),
    ],
)
def test_an_export_imports_again_unchanged(store, upload, api, technician, kind, language, values, unit):
    client, series = api(technician), store(values, unit)
    client.post(f"{SERIES}{series['id']}/exclude/", {"number": 2, "reason": "=1+1; -2, said “Anna”"})
    exported = client.get(f"{SERIES}{series['id']}/export/{kind}/", headers={"Accept-Language": language}).content
    again = upload(exported, unit=unit if unit == "C" else "").json()
    assert again["unit"] == unit
    assert [(Decimal(text).as_tuple(), reason) for text, reason in readings(client, again)] == [
        (Decimal(text).as_tuple(), reason) for text, reason in readings(client, series)
    ]


def test_in_an_export_a_formula_is_text_and_a_negative_number_is_a_number(store, api, technician):
    client, url = api(technician), f"{SERIES}{store(['-1.5', '-1.6'])['id']}/"
    client.post(f"{url}exclude/", {"number": 1, "reason": "=SUM(A1)"})
    assert list(csv.reader(io.StringIO(client.get(f"{url}export/csv/").text)))[1] == ["1", "-1.5", "'=SUM(A1)"]
    cells = openpyxl.load_workbook(io.BytesIO(client.get(f"{url}export/xlsx/").content)).active[2]
    assert [(cell.value, cell.data_type) for cell in cells] == [(1, "n"), (-1.5, "n"), ("=SUM(A1)", "s")]
