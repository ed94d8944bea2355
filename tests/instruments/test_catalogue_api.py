import pytest

from instruments.services.tables import find_model

MODELS = "/api/v1/instrument-models/"
ROW = {"function": "dc-voltage", "range": 6, "unit": "V", "resolution": 0.001, "specification": "0.05 % rdg + 2 digits"}


@pytest.fixture
def client(api, technician):
    return api(technician)


@pytest.fixture
def meter(client):
    return client.post(MODELS, {"maker": "Example", "name": "DM-1", "rows": [ROW]}).json()


def test_a_model_is_created_with_its_table_and_answers_with_a_limit(client, meter):
    answer = client.get(f"{MODELS}{meter['id']}/limit/", {"value": "5000 mV"}).json()
    assert (answer["half_width"], answer["unit"]) == (4.5, "mV")
    assert answer["arithmetic"] == "0.05 % × 5 V + 2 × 1 mV = 4.5 mV"


def test_what_was_read_can_be_written_back(client):
    url = f"{MODELS}{find_model('Keithley 2000').pk}/"
    model = client.get(url).json()
    assert client.put(url, model).json()["rows"] == model["rows"]


@pytest.mark.parametrize(
    ("row", "attr"),
    [
        ({"specification": "0.05 % + 2"}, "rows.1.specification"),
        ({"range": -6}, "rows.1.range"),
        ({"range": "NaN"}, "rows.1.range"),
        ({"range": 1e308}, "rows.1.range"),
        ({"unit": "furlong"}, "rows.1.unit"),
        ({"counts": 3}, "rows.1.specification"),
    ],
)
def test_one_bad_row_stores_nothing(client, row, attr):
    answer = client.post(MODELS, {"name": "DM-2", "rows": [ROW, ROW | row]})
    assert [error["attr"] for error in answer.json()["errors"]] == [attr]
    assert find_model("DM-2") is None


def test_a_changed_row_is_a_new_version_of_its_model(client, meter):
    row = client.patch(f"/api/v1/accuracy-rows/{meter['rows'][0]['id']}/", {"specification": "class 1"}).json()
    assert (row["class_index"], row["counts"]) == (1, None)
    stale = client.patch(f"{MODELS}{meter['id']}/", {"rows": []}, headers={"If-Match": f'"{meter["version"]}"'})
    assert stale.status_code == 412


def test_conflicts_are_reported(client, meter):
    client.post("/api/v1/accuracy-rows/", ROW | {"model": meter["id"], "specification": "1 % rdg"})
    (conflict,) = client.get(f"{MODELS}{meter['id']}/").json()["conflicts"]
    assert (conflict["first"], conflict["second"]) == (0, 1)


def test_a_reading_outside_the_table_is_refused(client, meter):
    (error,) = client.get(f"{MODELS}{meter['id']}/limit/", {"value": "7"}).json()["errors"]
    assert (error["code"], error["attr"]) == ("not_specified", "value")


def test_an_exported_table_is_previewed_and_imported_into_another_model(client, meter):
    text = client.get(f"{MODELS}{find_model('87V').pk}/export/csv/").text
    preview = client.post(f"{MODELS}import/", {"text": text, "model": meter["id"], "preview": True}).json()
    assert preview["models"] == [{"id": meter["id"], "name": "Example DM-1", "added": 5, "removed": 1, "conflicts": []}]
    assert find_model("Example DM-1").rows.count() == 1
    assert client.post(f"{MODELS}import/", {"text": text, "model": meter["id"]}).json()["saved"]
    assert find_model("Example DM-1").rows.count() == 5


def test_the_list_takes_a_fixed_number_of_queries(client, django_assert_max_num_queries):
    with django_assert_max_num_queries(4):
        assert len(client.get(MODELS).json()["results"]) == 11
