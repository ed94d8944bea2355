import pytest
from django.contrib.auth.models import User
from django.urls import reverse

from certificates.models.laboratory import Laboratory
from instruments.records.access import Access, may
from labsite.services.first_start import first_start_path

FOUNDING = {"name": "New Lab", "address": "3 Trial Lane", "time_zone": "Europe/Rome", "first_number": 500}
FOUNDING |= {"full_name": "First Manager", "username": "first", "password": "a long enough password"}
FOUNDING["again"] = FOUNDING["password"]


def test_no_account_is_built_in(db, client):
    assert not User.objects.exists()
    assert "Open the link that the server printed" in client.get("/", follow=True).text


def test_the_link_creates_the_lab_and_logs_its_manager_in(db, client):
    assert "Your first certificate" in client.post(first_start_path(), FOUNDING, follow=True).text
    manager, lab = User.objects.get(), Laboratory.objects.get()
    assert may(manager, Access.ADMINISTER)
    assert manager.check_password(FOUNDING["password"])
    assert (lab.time_zone, lab.first_number, lab.self_approval) == ("Europe/Rome", 500, True)


def test_the_link_works_once(db, client):
    client.post(first_start_path(), FOUNDING)
    client.logout()
    assert client.post(first_start_path(), FOUNDING | {"username": "second"}).status_code == 404
    assert User.objects.count() == 1


def test_only_this_installations_link_works(db, client, settings):
    link = first_start_path()
    assert client.get(reverse("first-start", args=["0" * 40])).status_code == 404
    settings.SECRET_KEY = "the secret of another installation"
    assert client.get(link).status_code == 404


@pytest.mark.parametrize(
    "bad",
    [{"password": "short"}, {"again": "another"}, {"first_number": 0}, {"time_zone": "Rome"}, {"name": "株式会社"}],
)
def test_a_bad_answer_is_refused_at_its_field_and_stores_nothing(db, client, bad):
    page = client.post(first_start_path(), FOUNDING | bad)
    assert page.context["form"].errors.keys() == bad.keys()
    assert "3 Trial Lane" in page.text
    assert not User.objects.exists()
