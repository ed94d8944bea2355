import pytest
from django.utils import timezone

from certificates.models.calibrations import Calibration, PointEntry

URL = "/api/v1/calibrations/"


@pytest.fixture
def body(bench):
    return {
        "external_id": "JOB-1",
        "instrument": bench.instrument.pk,
        "procedure": bench.version.procedure_id,
        "standards": {"source": bench.standards["source"].pk},
        "temperature_start": 23,
        "humidity_start": 45,
        "points": [{"point": key, "readings": readings} for key, readings in bench.readings.items()],
    }


def errors(response):
    assert response.status_code == 400
    return {error["attr"]: error["detail"] for error in response.json()["errors"]}


def test_one_request_creates_and_submits_and_a_second_issues(api, technician, reviewer, body):
    created = api(technician).post(URL, body | {"submit": True})
    assert (created.status_code, created.json()["status"], created.json()["as_left"]) == (201, "submitted", "pass")
    url = f"{URL}{created.json()['id']}/"
    certificate = api(reviewer).post(
        f"{url}approve/", {"fingerprint": api(reviewer).get(f"{url}review/").json()["fingerprint"]}
    )
    assert (
        api(technician).get(URL, {"external_id": "JOB-1"}).json()["results"][0]["certificate"]
        == certificate.json()["id"]
    )


@pytest.mark.parametrize(
    ("point", "attr", "detail"),
    [
        ({"point": "dcv-4", "readings": {"reading": [10, "ten"]}}, "points.22.readings.reading.1", "not a number"),
        ({"point": "dcv-4", "readings": {"reading": ["10,001"]}}, "points.22.readings.reading.0", "could be"),
        ({"point": "dcv-2", "readings": {"reading": [1.3]}}, "points.22.readings.reading.0", "10 V range"),
        ({"point": "dcv-4", "readings": {"reading": ["10 A"]}}, "points.22.readings.reading.0", "V"),
        ({"point": "dcv-4", "readings": {"reading": [True]}}, "points.22.readings.reading.0.text", "string"),
        ({"point": "dcv-4", "readings": {"value": [10]}}, "points.22.readings", "Its columns are: reading"),
        ({"point": "dcv-4", "reading": [10]}, "points.22.reading", "no such field"),
        ({"point": "dcv-4", "passed": True}, "points.22.passed", "takes readings"),
        ({"point": "dcv-99"}, "points.22", "no point “dcv-99”"),
        ({"point": "dcv-4", "run": "as-left"}, "points.22", "adjustment or repair first"),
    ],
)
def test_one_bad_reading_stores_nothing(api, technician, body, point, attr, detail):
    assert detail in errors(api(technician).post(URL, body | {"points": [*body["points"], point]}))[attr]
    assert not Calibration.objects.exists()
    assert not PointEntry.history.exists()


def test_a_refused_submission_stores_nothing(api, technician, body):
    response = api(technician).post(URL, body | {"points": body["points"][1:], "submit": True})
    assert [error["code"] for error in response.json()["errors"]] == ["incomplete"]
    assert not Calibration.objects.exists()


def test_an_external_id_names_one_calibration(api, technician, body):
    api(technician).post(URL, body)
    assert list(errors(api(technician).post(URL, body))) == ["external_id"]


def test_readings_come_back_with_their_results_and_budget(api, technician, empty):
    readings = [10.00012, "10000.14 mV", {"text": "10.1", "excluded": "Lead came loose"}, "10.00013"]
    answer = api(technician).post(
        f"{URL}{empty.pk}/points/", {"points": [{"point": "dcv-4", "readings": {"reading": readings}}]}
    )
    [point] = answer.json()["points"]
    assert point["readings"]["reading"] == ["10.00012", *readings[1:]]
    assert (point["error"], point["upper"], point["decision"]) == (pytest.approx(130e-6), 400e-6, "pass")
    budget = api(technician).get(f"{URL}{empty.pk}/points/as-found/dcv-4/").json()
    assert api(technician).post("/api/v1/evaluate/", budget["document"]).json()["outputs"][0]["U"] == point["U"]


def test_a_reading_makes_the_calibration_updated(api, technician, empty, type_in):
    since = {"updated_since": timezone.now().isoformat()}
    assert api(technician).get(URL, since).json()["results"] == []
    type_in(empty, "dcv-4", ["10.0001"])
    assert [each["version"] for each in api(technician).get(URL, since).json()["results"]] == [empty.version]


def test_an_edit_of_an_old_version_is_refused(api, technician, empty):
    url, seen = f"{URL}{empty.pk}/", {"If-Match": f'"{empty.version}"'}
    assert api(technician).patch(url, {"remarks": "First"}, headers=seen).json()["remarks"] == "First"
    assert api(technician).patch(url, {"remarks": "Second"}, headers=seen).status_code == 412


def test_an_adjustment_and_its_run_arrive_in_the_same_request(api, technician, body):
    as_left = [point | {"run": "as-left"} for point in body["points"]]
    more = {"interventions": [{"description": "Gain"}], "points": body["points"] + as_left, "submit": True}
    created = api(technician).post(URL, body | more).json()
    assert len(api(technician).get(f"{URL}{created['id']}/points/").json()["points"]) == 44


def test_the_list_takes_a_fixed_number_of_queries(api, technician, body, django_assert_max_num_queries):
    for number in range(5):
        api(technician).post(URL, body | {"external_id": f"JOB-{number}", "points": []})
    with django_assert_max_num_queries(6):
        assert len(api(technician).get(URL).json()["results"]) == 5
