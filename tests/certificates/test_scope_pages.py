import pytest
from django.urls import reverse

from certificates.forms.scope import CmcForm
from certificates.models.scope import Cmc
from certificates.services.scope import cmc_look_up

TYPED = {"function": "DC voltage", "low": "100 mV", "high": "10 V", "combination": "sum"}
TYPED |= {"percent_of_value": "12 ppm", "absolute": "20 µV"}


@pytest.fixture
def client(pages, manager):
    return pages(manager)


def enter(client, **changes):
    return client.post(reverse("cmc-new"), TYPED | changes, follow=True)


def test_a_cmc_is_typed_as_a_schedule_prints_it(client):
    assert "0.0012 % of value + 20 µV" in enter(client).text
    assert cmc_look_up()("dc-voltage", 5, "V", None) == pytest.approx(80e-6)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"function": "ACV", "low_frequency_hz": "45", "high_frequency_hz": "1 kHz", "combination": "larger"},
        {"function": "Temperature", "low": "-40", "high": "200 °C", "absolute": "30 mK", "percent_of_value": ""},
        {"function": "Humidity", "low": "10", "high": "90 %RH", "absolute": "0,8 %RH"},
        {"function": "Refractive index", "low": "1.3", "high": "1.7", "absolute": "0.0001"},
    ],
)
def test_a_row_comes_back_from_its_form_unchanged(client, changes):
    enter(client, **changes)
    cmc = Cmc.objects.get()
    client.post(reverse("cmc-edit", args=[cmc.pk]), CmcForm.initial_for(cmc))
    latest, first = cmc.history.all()
    assert latest.diff_against(first).changed_fields == []


@pytest.mark.parametrize(
    "changes",
    [{"high": "10"}, {"absolute": "20"}, {"percent_of_value": "0.001"}, {"absolute": "2 mA"}, {"low": "1,500 V"}],
)
def test_a_number_that_could_mean_two_things_is_refused_and_kept(client, changes):
    page = enter(client, **changes)
    assert page.context["form"].errors.keys() == changes.keys()
    assert "100 mV" in page.text or "1,500 V" in page.text


def test_everyone_can_ask_for_the_cmc_of_a_point(client, pages, viewer):
    enter(client)
    assert "80.0 µV" in pages(viewer).get(reverse("cmc-list"), {"value": "5 V"}).text
    assert "is outside the scope" in pages(viewer).get(reverse("cmc-list"), {"value": "50 V"}).text


def test_a_deleted_row_stays_in_the_history(client):
    enter(client)
    client.post(reverse("cmc-delete", args=[Cmc.objects.get().pk]))
    deleted, created = client.get(reverse("cmc-history")).context["changes"]
    assert (deleted.action, deleted.by, deleted.reason) == ("deleted", "Manager", "DC voltage, 100 mV to 10 V")
    assert deleted.differences[0].old == created.differences[0].new


def test_the_api_enters_and_answers(api, manager, reviewer):
    row = {"function": "DCV", "unit": "V", "low": 1, "high": 10, "absolute": 2e-5}
    created = api(manager).post("/api/v1/cmcs/", row).json()
    assert api(reviewer).delete(f"/api/v1/cmcs/{created['id']}/").status_code == 403
    answer = api(reviewer).get("/api/v1/cmcs/look-up/", {"function": "dc-voltage", "value": "2000 mV"}).json()
    assert answer == {"cmc": 0.02, "unit": "mV", "row": created}
    assert api(reviewer).get("/api/v1/cmcs/look-up/", {"value": "20 V"}).json()["cmc"] is None
    assert api(reviewer).get("/api/v1/cmcs/look-up/", {"value": "20"}).json()["errors"][0]["attr"] == "value"
