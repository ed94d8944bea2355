from datetime import date

from certificates.documents import labels
from certificates.documents.qr import qr_code
from certificates.services.certificates import withdraw_certificate
from tests.certificates.documents.pdfs import pages_of, text_of
from tests.certificates.documents.snapshots import point, snapshot


def test_a_label_has_a_due_date_only_where_one_was_agreed():
    text = text_of(labels.label_sheets([snapshot()]))
    assert "Certificate 2026-0007 Calibrated 2026-03-04 Serial number SN-1" in text
    assert "Test Laboratory Voltmeter" in text
    assert "Due 2027-03-04" in text_of(labels.label_sheets([snapshot(due_on=date(2027, 3, 4))]))


def test_a_label_warns_of_an_item_that_did_not_simply_pass():
    failed = snapshot(point(2.0, limits=(-1, 1)), limited=True)
    assert "Fail · Limited calibration" in text_of(labels.label_sheets([failed]))


def test_a_used_sheet_is_filled_from_its_first_free_label():
    assert [page.count("2026-0007") for page in pages_of(labels.label_sheets([snapshot()] * 5, start=22))] == [3, 2]


def test_each_label_has_the_code_of_its_own_certificate(monkeypatch):
    monkeypatch.setattr(labels, "render_pdf", lambda html, assets, **_: [assets[n] for n in assets if f":{n}" in html])
    urls = ["https://lab.example/verify/a/", "", "https://lab.example/verify/b/"]
    assert labels.label_sheets(snapshot(verification_url=url) for url in urls) == [qr_code(urls[0]), qr_code(urls[2])]


def test_only_a_valid_certificate_has_a_label(waiting, pages, api, reviewer):
    browser, url = pages(reviewer), f"/api/v1/certificates/labels/?id={waiting.pk}"
    assert waiting.number in text_of(browser.get(f"{waiting.get_absolute_url()}label/").content)
    assert waiting.number in text_of(api(reviewer).get(url).content)
    assert "Tick the certificates" in browser.get("/certificates/labels/", follow=True).text
    withdraw_certificate(certificate=waiting, reason="The wrong item", user=reviewer)
    assert "has no label" in api(reviewer).get(url).text
