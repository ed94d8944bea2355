"""Replacing and withdrawing, and the public page that tells of them."""

import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from certificates.models.certificates import Certificate
from certificates.services.calibrations import start_replacement
from certificates.services.certificates import withdraw_certificate
from certificates.services.review import approve_calibration, submit_calibration
from tests.certificates.documents.snapshots import words_of


@pytest.fixture
def replace(technician, reviewer):
    def run(certificate):
        copy = start_replacement(user=technician, calibration=certificate.calibration, changes="A misspelt name")
        return approve_calibration(user=reviewer, calibration=submit_calibration(user=technician, calibration=copy))

    return run


def public_page(certificate):
    return Client().get(certificate.verification_path).text


def test_a_replacement_has_its_own_number_names_the_first_and_says_why(waiting, replace, api, pages, viewer):
    second = replace(waiting)
    text = words_of(second.snapshot)
    assert f"replaces certificate {waiting.number}, issued on {waiting.snapshot.issued_at.date()}" in text
    assert "What changed, and why: A misspelt name" in text
    first = api(viewer).get(f"/api/v1/certificates/{waiting.pk}/").json()
    assert (first["status"], first["replaced_by"], second.serial) == ("replaced", second.pk, 2)
    assert f"by certificate {second.number}" in pages(viewer).get(waiting.get_absolute_url()).text
    assert "has been replaced" in public_page(waiting)
    assert "is valid" in public_page(second)


def test_a_withdrawal_needs_a_reason_which_the_public_is_not_told(waiting, pages, reviewer):
    url = f"{waiting.get_absolute_url()}withdraw/"
    pages(reviewer).post(url, {"reason": " "})
    assert "is valid" in public_page(waiting)
    assert "The wrong item" in pages(reviewer).post(url, {"reason": "The wrong item"}, follow=True).text
    assert "has been withdrawn" in public_page(waiting)
    assert "The wrong item" not in public_page(waiting)


def test_a_withdrawn_certificate_can_be_replaced_but_neither_kind_withdrawn_again(waiting, replace, api, reviewer):
    url = f"/api/v1/certificates/{waiting.pk}/withdraw/"
    assert api(reviewer).post(url, {"reason": "In doubt"}, format="json").json()["status"] == "withdrawn"
    assert "withdrawn already" in api(reviewer).post(url, {"reason": "Again"}, format="json").text
    second = replace(waiting)
    with pytest.raises(ValidationError, match="Withdraw its replacement"):
        withdraw_certificate(certificate=waiting, reason="Again", user=reviewer)
    listed = {each: list(Certificate.objects.having_status(each)) for each in ("valid", "replaced", "withdrawn")}
    assert listed == {"valid": [second], "replaced": [waiting], "withdrawn": []}


def test_the_public_page_needs_no_login_and_names_no_customer_item_or_result(certificate):
    page = public_page(certificate)
    assert certificate.snapshot.verification_url == f"https://lab.example{certificate.verification_path}"
    assert len(certificate.token) >= 22  # 128 bits
    assert all(each in page for each in (certificate.number, "is valid", certificate.sha256))
    assert not any(each in page for each in ("Example Works", "DEMO-W1", "Stainless", "Pass", "Reviewer"))
    assert [Client().get(f"/verify/{guess}/").status_code for guess in (certificate.pk, certificate.number)] == [
        404
    ] * 2


def test_the_public_page_checks_a_file_against_its_hash(certificate):
    def check(pdf):
        browser = Client(enforce_csrf_checks=True)
        return browser.post(certificate.verification_path, {"file": SimpleUploadedFile("a.pdf", pdf)}).text

    assert "byte for byte" in check(bytes(certificate.file.pdf))
    assert "not the one that was issued" in check(bytes(certificate.file.pdf) + b"\n")
    assert "empty" in check(b"")
