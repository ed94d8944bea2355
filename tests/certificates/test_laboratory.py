import base64
import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image

from certificates.models.laboratory import Laboratory
from tests.certificates.factories import issued

PROFILE = {"name": "Officina Metrologica", "address": "Via di Prova 1", "time_zone": "Europe/Rome", "country": "it"}
NUMBERS = {"number_pattern": "LAT {number:3}", "first_number": 41, "languages": "it+en", "decimal_mark": ","}
API = "/api/v1/laboratory/"


@pytest.fixture
def client(pages, manager):
    return pages(manager)


def jpeg():
    file = io.BytesIO()
    Image.new("RGB", (3000, 500), "teal").save(file, "JPEG")
    return file.getvalue()


def test_a_change_of_profile_keeps_who_made_it_and_the_old_value(client):
    client.post(reverse("laboratory"), PROFILE)
    assert Laboratory.objects.get().country == "IT"
    change = client.get(reverse("laboratory-history")).context["changes"][0]
    assert (change.by, change.differences[0].old) == ("Manager", "Test Laboratory")


def test_each_page_changes_only_its_own_fields(client):
    client.post(reverse("laboratory"), PROFILE | {"self_approval": "on"})
    assert "The next is LAT 041." in client.post(reverse("laboratory-certificates"), NUMBERS, follow=True).text
    assert Laboratory.objects.get().self_approval


@pytest.mark.parametrize(
    ("field", "text"),
    [
        ("number_pattern", "{year}"),
        ("number_pattern", "{number}{0.__class__}"),
        ("footer", "株式会社"),
        ("footer", "a\0"),
    ],
)
def test_what_a_certificate_could_not_print_is_refused_at_its_field(client, field, text):
    page = client.post(reverse("laboratory-certificates"), NUMBERS | {field: text})
    assert list(page.context["form"].errors) == [field]
    assert 'value="41"' in page.text


def test_the_second_editor_is_shown_the_difference(client):
    client.post(reverse("laboratory"), PROFILE | {"seen_version": 1})
    page = client.post(reverse("laboratory-certificates"), NUMBERS | {"seen_version": 1})
    assert "Not saved yet" in page.text
    assert Laboratory.objects.get().first_number == 1


def test_a_logo_is_encoded_again_kept_until_removed_and_shown(client):
    url, logo = reverse("laboratory-pictures"), reverse("laboratory-picture", args=["logo"])
    client.post(url, {"logo": SimpleUploadedFile("logo.jpg", jpeg())})
    client.post(url, {"accreditation_mark": SimpleUploadedFile("mark.jpg", jpeg())})
    shown = Image.open(io.BytesIO(client.get(logo).content))
    assert (shown.format, shown.size) == ("PNG", (720, 120))
    client.post(url, {"remove_logo": "on"})
    assert client.get(logo).status_code == 404
    assert client.get(reverse("laboratory-history")).status_code == 200


def test_a_file_that_is_no_picture_is_refused(client):
    page = client.post(reverse("laboratory-pictures"), {"logo": SimpleUploadedFile("logo.svg", b"<svg/>")})
    assert "Upload a PNG or a JPEG" in page.context["form"].errors["logo"][0]


def test_the_api_reads_and_changes_it(api, manager, viewer):
    changes = NUMBERS | {"logo": base64.b64encode(jpeg()).decode()}
    assert api(viewer).patch(API, changes).status_code == 403
    assert api(manager).patch(API, changes, headers={"If-Match": '"1"'})["ETag"] == '"2"'
    assert api(manager).patch(API, changes, headers={"If-Match": '"1"'}).status_code == 412
    read = api(viewer).get(API).json()
    assert read["next_number"] == "LAT 041"
    assert base64.b64decode(read["logo"]).startswith(b"\x89PNG")
    assert api(manager).get(f"{API}history/").json()[0]["by"] == "Manager"


@pytest.mark.parametrize("bad", [{"logo": "no base64!"}, {"logo": 5}, {"time_zone": "Mars/Olympus"}, {"name": ""}])
def test_the_api_refuses_at_the_field(api, manager, bad):
    assert [error["attr"] for error in api(manager).patch(API, bad).json()["errors"]] == list(bad)


def test_the_first_number_is_fixed_by_the_first_certificate_and_the_count_runs_on(api, client, technician, manager):
    api(manager).patch(API, {"first_number": 41})
    issued(technician, manager, "weight")
    assert api(manager).patch(API, {"first_number": 7}).json()["errors"][0]["attr"] == "first_number"
    page = client.post(reverse("laboratory-certificates"), NUMBERS | {"first_number": 7}, follow=True)
    assert "The next is LAT 042." in page.text
    assert Laboratory.objects.get().first_number == 41


def test_the_country_is_a_real_one_and_follows_the_time_zone_until_it_is_entered(api, pages, manager, lab):
    assert lab.country_code == "IT"
    assert "No country has the code UK" in api(manager).patch("/api/v1/laboratory/", {"country": "UK"}, "json").text
    assert api(manager).patch("/api/v1/laboratory/", {"time_zone": "UTC"}, "json").status_code == 200
    assert "Enter the country" in pages(manager).get(lab.get_absolute_url()).text
