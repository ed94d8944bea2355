from datetime import date
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile

from instruments.models.standards import StandardCertificate
from instruments.services.standards import mend_certificate, record_certificate, void_certificate
from tests.instruments.factories import line, make_instrument, make_standard, make_standard_certificate

FACTS = {"issuer": "Outside", "number": "K-1", "calibrated_on": "2025-03-04", "method": "linear", "degree": "1"}
GRID = {
    "point-nominal": ["1", "10", ""],
    "point-unit": ["V", "V", "V"],
    "point-value": ["12 µV", "-0,000095", ""],
    "point-U": ["15 µV", "1.8 ppm", ""],
    "point-k": ["2", "2.1", "2"],
    "point-dof": ["", "20", ""],
}
POINT = {"nominal": "10", "unit": "V", "given": "error", "value": "0.0020", "U": "0.001", "k": 2}
API = "/api/v1/standard-certificates/"


@pytest.fixture
def standard(db):
    return make_standard(certificate=False, interval_months=12, serial_number="SN1")


def record(user, standard, number, day):
    values = {"issuer": "Outside", "number": number, "calibrated_on": day}
    return record_certificate(user=user, standard=standard, values=values, lines=[line(1, "V", 0, 1)])


def due(standard):
    standard.refresh_from_db()
    return standard.due_on


def test_the_standard_is_due_when_its_latest_valid_certificate_is(technician, standard):
    newer = record(technician, standard, "2", date(2025, 3, 4))
    record(technician, standard, "1", date(2024, 1, 10))
    assert due(standard) == date(2026, 3, 4)
    void_certificate(user=technician, certificate=newer, reason="Another item's")
    assert due(standard) == date(2025, 1, 10)


def test_what_cannot_be_recorded(technician, viewer, standard):
    first = record(technician, standard, "1", date(2025, 3, 4))
    with pytest.raises(ValidationError, match="already recorded"):
        record(technician, standard, "1", date(2025, 3, 5))
    with pytest.raises(ValidationError, match="still to come"):
        record(technician, standard, "2", date(9999, 3, 5))
    with pytest.raises(ValidationError, match="reference standard first"):
        record(technician, make_instrument(), "2", date(2025, 3, 5))
    with pytest.raises(PermissionDenied):
        record(viewer, standard, "2", date(2025, 3, 5))
    void_certificate(user=technician, certificate=first, reason="Wrong")
    with pytest.raises(ValidationError, match="stays as it is"):
        mend_certificate(user=technician, certificate=first, values={"notes": "x"})


def test_typed_errors_become_corrections(pages, technician, standard):
    file = SimpleUploadedFile("K-1.pdf", b"%PDF-1.7")
    typed = FACTS | GRID | {"given": "error", "attachment": file}
    page = pages(technician).post(f"/standards/{standard.pk}/certificates/new/", typed, follow=True)
    certificate = standard.certificates.get()
    assert [(each.correction, each.U, each.k, each.dof) for each in certificate.lines] == [
        (Decimal("-0.000012"), Decimal("0.000015"), 2, None),
        (Decimal("0.000095"), Decimal("0.000018"), Decimal("2.1"), 20),
    ]
    assert (certificate.file.read(), certificate.file.draft) == (b"%PDF-1.7", False)
    assert 'id="point-2"' in page.text


def test_the_form_asks_what_was_given_and_keeps_the_points_and_the_file(pages, technician, standard):
    client, url = pages(technician), f"/standards/{standard.pk}/certificates/new/"
    page = client.post(url, FACTS | GRID | {"attachment": SimpleUploadedFile("K-1.pdf", b"%PDF")})
    assert list(page.context["form"].errors) == ["given"]
    assert 'value="1.8 ppm"' in page.text
    again = FACTS | GRID | {"given": "error", "draft": page.context["form"]["draft"].value()}
    assert "U: Give the expanded" in client.post(url, again | {"point-U": ["1", "0", ""]}).text
    client.post(url, again)
    assert standard.certificates.get().file.name == "K-1.pdf"


def test_a_second_editor_is_shown_the_difference(pages, technician, standard):
    certificate = record(technician, standard, "K-1", date(2025, 3, 4))
    mend_certificate(user=technician, certificate=certificate, values={"notes": "A colleague's"})
    typed = FACTS | GRID | {"given": "error", "seen_version": 1}
    page = pages(technician).post(f"{certificate.get_absolute_url()}edit/", typed)
    assert page.context["conflict"]["differences"][0].new == "A colleague's"
    assert 'value="12 µV"' in page.text


def test_points_of_several_kinds_are_left_alone_by_the_form(pages, technician):
    standard = make_standard(lines=[line(1, "V", 1, 1, "error"), line(2, "V", 1, 1)])
    certificate = standard.certificates.get()
    pages(technician).post(f"{certificate.get_absolute_url()}edit/", FACTS | {"seen_version": 1})
    assert (standard.certificates.get().number, standard.certificates.get().points) == ("K-1", certificate.points)


def test_drift_is_the_change_from_one_certificate_to_the_next(pages, api, viewer, standard):
    for year, correction in ((2021, "0.10"), (2023, "0.16"), (2025, "0.14")):
        make_standard_certificate(standard, [line(100, "g", correction, "0.05")], calibrated_on=date(year, 1, 1))
    [row] = api(viewer).get(f"/api/v1/instruments/{standard.pk}/drift/").json()
    assert row["corrections"] == [0.10, 0.16, 0.14]
    assert row["yearly_change"] == pytest.approx(0.06 / 730 * 365.25)
    assert row["half_width"] == pytest.approx(0.06 / 730 * (date.today() - date(2025, 1, 1)).days, rel=0.01)
    assert "30 mg" in pages(viewer).get(f"/standards/{standard.pk}/drift/").text


def test_the_api_records_mends_attaches_and_voids(api, technician, standard):
    client = api(technician)
    made = client.post(API, FACTS | {"standard": standard.pk, "points": [POINT]}).json()
    assert (made["points"][0]["correction"], made["due_on"]) == ("-0.0020", "2026-03-04")
    url = f"{API}{made['id']}/"
    assert client.patch(url, {"notes": "Checked"}).json()["points"] == made["points"]
    assert client.patch(url, {"points": [POINT | {"given": "deviation"}]}).json()["points"][0]["correction"] == "0.0020"
    file = {"file": SimpleUploadedFile("K-1.pdf", b"%PDF")}
    assert client.post(f"{url}attach/", file, format="multipart").json()["file"]["name"] == "K-1.pdf"
    assert client.post(f"{url}void/", {"reason": "Wrong"}).json()["void_reason"] == "Wrong"
    assert client.delete(url).status_code == 405
    assert StandardCertificate.objects.get().is_void


@pytest.mark.parametrize(
    ("point", "attr"),
    [({"given": None}, "given"), ({"U": "0"}, "U"), ({"value": "NaN"}, "value"), ({"nominal": "1e999"}, "nominal")],
)
def test_the_api_names_the_wrong_figure(api, technician, standard, point, attr):
    answer = api(technician).post(API, FACTS | {"standard": standard.pk, "points": [POINT, POINT | point]})
    assert [error["attr"] for error in answer.json()["errors"]] == [f"points.1.{attr}"]


def test_a_patched_point_must_be_whole(api, technician):
    url = f"{API}{make_standard().certificates.get().pk}/"
    assert api(technician).patch(url, {"points": [{"nominal": "1"}]}).status_code == 400
