import csv
import io
from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from budgets.services.example_benches import install_example
from certificates.services.cells import Cell
from certificates.services.entries import exclude_reading
from instruments.models.uploads import Upload
from tests.certificates.factories import measured, started
from tests.instruments.quantities.files.saving import as_ods, as_text

PROCEDURES = ["multimeter", "balance", "calliper", "class-meter", "pressure-gauge", "thermometer", "weight"]


@pytest.fixture
def client(api, technician):
    return api(technician)


def url(calibration, action):
    return f"/api/v1/calibrations/{calibration.pk}/{action}/"


def send(client, calibration, content, **more):
    file = SimpleUploadedFile("bench.csv", content.encode() if isinstance(content, str) else content)
    return client.post(url(calibration, "import"), {"file": file, **more}, format="multipart")


def results(client, calibration):
    points = client.get(url(calibration, "points")).json()["points"]
    return [(point["point"], point["status"], point["error"], point["U"], point["decision"]) for point in points]


def template(client, calibration):
    return list(csv.reader(io.StringIO(client.get(url(calibration, "template/csv")).content.decode("utf-8-sig"))))


def texts(calibration, key):
    return [cell["text"] for cell in calibration.entries.get(point=key).readings["reading"]]


def key_at(calibration, nominal, function="dc-voltage"):
    points = (point for _section, point in calibration.definition.points())
    return next(point.key for point in points if (point.nominal, point.function) == (nominal, function))


@pytest.mark.parametrize("key", PROCEDURES)
def test_a_filled_template_gives_the_results_of_typing(client, technician, key):
    bench = install_example(user=technician, key=key)
    typed = measured(technician, bench=bench)
    expected = results(client, typed)
    for kind, language in (("csv", "en"), ("csv", "it"), ("xlsx", "en")):
        content = client.get(url(typed, f"template/{kind}"), headers={"Accept-Language": language}).content
        filled = started(technician, bench=bench)
        answer = send(client, filled, content)
        assert answer.status_code == 200, answer.text
        assert (answer.json()["untouched"], len(answer.json()["warnings"])) == (0, 1)  # it is another's template
        assert results(client, filled) == expected
        assert send(client, typed, content).json()["points"] == []


def test_order_case_and_format_do_not_matter(client, complete, empty):
    _title, _run, _blank, header, *rows = template(client, complete)
    send(client, empty, as_ods([row[::-1] for row in [[cell.upper() for cell in header], *rows[::-1]]]))
    assert results(client, empty) == results(client, complete)


def test_a_sheet_of_ones_own_goes_by_nominal_values_and_converts(client, empty):
    text = "Funzione;Valore nominale;Lettura (mV)\nDCV;1 V;1000,02\nDCV;1000 mV;1000,01\nDCV;1 V;OL\n"
    answer = send(client, empty, text)
    assert answer.status_code == 200, answer.text
    assert texts(empty, key_at(empty, "1 V")) == ["1.00002", "1.00001", "OL"]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("nowhere,,V,1.0,", "no point “nowhere”"),
        ("KEY,2 V,V,1.0,", "not at “2 V”"),
        ("KEY,,V,1.O,", "“1.O” is not a number"),
        ("KEY,,kg,1.0,", "unit that does not fit"),
        ("KEY,,V,1000.0,", "range"),
        (",,V,1.0,", "names no point"),
        ("FIRST,,V,10.0,", "on line 2 too"),
    ],
)
def test_one_bad_row_changes_nothing_and_is_named(client, empty, row, cause):
    text = f"Point,Nominal,Unit,Reading 1,Reading 2\nFIRST,,V,10.0001,10.0002\n{row}\n"
    answer = send(client, empty, text.replace("KEY", key_at(empty, "1 V")).replace("FIRST", key_at(empty, "10 V")))
    [error] = answer.json()["errors"]
    assert error["detail"].startswith("Line 3")
    assert cause in error["detail"]
    assert not empty.entries.exists()
    assert not Upload.objects.exists()


def test_an_ambiguous_comma_is_asked_about(client, empty):
    text = f'Point,Reading 1\n{key_at(empty, "1 V")},"1,000"\n'
    assert send(client, empty, text).json()["errors"][0]["attr"] == "choices.decimal"
    send(client, empty, text, **{"choices.decimal": ","})
    assert texts(empty, key_at(empty, "1 V")) == ["1.000"]


def test_an_excluded_reading_outlives_an_import(client, technician, complete):
    key = key_at(complete, "1 V")
    excluded = texts(complete, key)[1]
    cell = Cell(point=key, column="reading", index=1)
    exclude_reading(user=technician, calibration=complete, run="as-found", cell=cell, reason="A spike")
    [point] = send(client, complete, f"Point,Reading 1,Reading 2\n{key},1.00011,1.00012").json()["points"]
    assert (point["replaces"], texts(complete, key)) == (True, ["1.00011", excluded, "1.00012"])


def test_a_calibration_under_review_takes_no_file(client, waiting):
    before = Decimal(texts(waiting, key_at(waiting, "1 V"))[0])
    answer = send(client, waiting, f"Point,Reading\n{key_at(waiting, '1 V')},{before + Decimal('0.001')}")
    assert "with the reviewer" in answer.json()["errors"][0]["detail"]


def test_the_page_previews_then_fills_and_keeps_the_file(pages, client, technician, complete, empty):
    session, address = pages(technician), f"/calibrations/{empty.pk}/import/?run=as-found"
    assert "template.xlsx" in session.get(address).text
    content = as_text(template(client, complete), "\t").encode("utf-16")
    preview = session.post(address, {"file": SimpleUploadedFile("bench.txt", content)})
    assert "points are filled in" in preview.text
    assert not empty.entries.exists()
    saving = {"upload": preview.context["source"].draft.pk, "save": preview.context["fingerprint"]}
    assert "bench.txt" in session.post(address, saving, follow=True).text
    assert results(client, empty) == results(client, complete)
    [kept] = client.get(url(empty, "files")).json()
    assert client.get(kept["upload"]["file"]).content == content
