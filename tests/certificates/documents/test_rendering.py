"""The worker makes a certificate's file once, and the pages and the API say while it is on its way."""

import hashlib
import sqlite3
from contextlib import closing

import pytest

from certificates.documents.keys import UnusableKey
from certificates.models.certificates import CertificateFile
from certificates.services import rendering
from certificates.services.review import preview_certificate
from tests.certificates.documents.pdfs import text_of
from tests.certificates.factories import started
from tests.installation import Installation, eventually

ISSUE = """
from labsite.services.first_start import found_laboratory
from tests.certificates.factories import issued

user = found_laboratory(name="Lab", address="Here", time_zone="UTC", first_number=41, full_name="M", username="m", password="-")
print(issued(user, user).number)
"""  # noqa: E501


def test_until_the_file_is_made_the_page_and_the_api_say_that_it_is_on_its_way(waiting, work, api, pages, viewer):
    client, browser, page = api(viewer), pages(viewer), waiting.get_absolute_url()
    before = client.get(f"/api/v1/certificates/{waiting.pk}/").json()
    assert (before["sha256"], before["verify"]) == (None, waiting.snapshot.verification_url)
    assert [client.get(before[kind]).status_code for kind in ("pdf", "dcc")] == [202, 202]
    assert "on its way" in browser.get(page).text
    assert browser.get(f"{page}progress/").status_code == 204
    work()
    assert browser.get(f"{page}progress/")["HX-Refresh"] == "true"
    pdf = client.get(before["pdf"], headers={"Accept": "application/pdf"}).content
    assert pdf == browser.get(f"{page}pdf/").content
    assert client.get(before["dcc"]).content == browser.get(f"{page}dcc/").content
    found = client.get("/api/v1/certificates/", {"sha256": hashlib.sha256(pdf).hexdigest()}).json()["results"]
    assert [each["number"] for each in found] == [waiting.number]


def test_of_two_workers_at_once_the_first_to_finish_makes_the_file(waiting, monkeypatch):
    def overtaken(snapshot, key):
        monkeypatch.setattr(rendering, "assemble", lambda *_: (b"first", b""))
        rendering.render_certificate.call(waiting.pk)
        return b"second", b""

    monkeypatch.setattr(rendering, "assemble", overtaken)
    rendering.render_certificate.call(waiting.pk)
    assert bytes(CertificateFile.objects.get().pdf) == b"first"


def test_a_failure_is_shown_and_can_be_tried_again_under_the_same_number(waiting, pages, api, reviewer, work):
    def no_key():
        raise UnusableKey("The key is locked.")

    page = waiting.get_absolute_url()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(rendering, "key_in_use", no_key)
        with pytest.raises(UnusableKey):
            work()
    assert "The key is locked." in pages(reviewer).get(page).text
    pages(reviewer).post(f"{page}render/")
    work()
    assert waiting.number in text_of(pages(reviewer).get(f"{page}pdf/").content)
    assert "made only once" in api(reviewer).post(f"/api/v1/certificates/{waiting.pk}/render/").text


def test_an_unfinished_calibration_can_be_previewed_by_whoever_asked(technician, viewer, pages, api, work):
    job = preview_certificate(user=technician, calibration=started(technician, "thermometer"))
    work()
    job.refresh_from_db()
    pdf = pages(technician).get(job.result["url"]).content
    assert all(each in text_of(pdf) for each in ("This is a draft", "No result yet"))
    assert api(technician).get(job.result["pdf"]).content == pdf
    assert pages(viewer).get(job.result["url"]).status_code == 404


@pytest.mark.slow
def test_a_killed_workers_certificate_is_rendered_on_restart_once_with_the_same_number(tmp_path):
    with Installation(tmp_path) as lab:
        lab.run("migrate", "--verbosity=0")
        number = lab.run("shell", "--verbosity=0", "-c", ISSUE)
        with closing(sqlite3.connect(next(tmp_path.glob("*.sqlite3")))) as database:
            tasks = "SELECT status FROM django_tasks_database_dbtaskresult"
            files = "SELECT pdf FROM certificates_certificatefile"
            worker = lab.start("worker", "--lease=1")
            eventually(lambda: ("RUNNING",) in database.execute(tasks).fetchall())
            lab.kill(worker)
            assert database.execute(files).fetchall() == []

            lab.start("worker", "--lease=1")
            eventually(lambda: not database.execute(tasks).fetchall())
            [(pdf,)] = database.execute(files).fetchall()
    assert number.endswith("-0041")
    assert f"Certificate {number} Page 1" in text_of(pdf)
