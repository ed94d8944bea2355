"""A stored series, instrument or table row in place of typed numbers."""

import json
import statistics
from datetime import date

import pytest

from budgets.gum import evaluate
from budgets.models.series import Series
from budgets.services.budgets import save_budget
from budgets.services.series import exclude_reading
from tests.budgets.gum.documents import budget, quantity
from tests.budgets.workbench.examples import form_of, make_series, text_of
from tests.instruments.factories import line, make_instrument, make_standard

VOLTS = [5.007, 4.994, 5.005, 4.99, 4.999]
ROW = {"function": "dc-voltage", "days_since_calibration": 200, "temperature": 23}
HALF_WIDTH = 35e-6 * 5 + 5e-6 * 10  # the 34401A's data sheet: 10 V range, one year


@pytest.fixture
def row_of(api, viewer):
    def evaluated(component, value=5, unit="V"):
        answer = api(viewer).post(
            "/api/v1/evaluate/", budget("y = x", quantity("x", value, component, unit=unit)), format="json"
        )
        return (
            answer.json()["errors"][0] if answer.status_code == 400 else answer.json()["outputs"][0]["contributions"][0]
        )

    return evaluated


def test_a_series_is_converted_to_the_inputs_unit(row_of, api, technician):
    series = make_series(api(technician), VOLTS)
    found = row_of({"kind": "series", "series": series}, None, "mV")
    assert (found["u"], found["dof"]) == pytest.approx((1000 * statistics.stdev(VOLTS) / 5**0.5, 4))


def test_a_table_row_is_looked_up_and_named(row_of):
    found = row_of({"kind": "catalogue", "model": "HP 34401A"} | ROW)
    assert found["half_width"] == pytest.approx(HALF_WIDTH)
    assert "10 V range" in found["note"]


def test_an_instrument_gives_its_specification_its_resolution_or_its_certificate(row_of):
    meter = make_standard("HP 34401A", lines=[line(5, "V", 0.0002, 0.00004)])
    reference = {"kind": "instrument", "instrument": meter.pk}
    assert row_of(reference | ROW)["half_width"] == pytest.approx(HALF_WIDTH)
    certified = row_of(reference | {"use": "certificate"})
    assert (certified["correction"], certified["u"]) == pytest.approx((0.0002, 0.00002))
    display = make_instrument(resolution=10, unit="mV")
    assert row_of({"kind": "instrument", "instrument": display.pk, "use": "resolution"})["half_width"] == 0.005


def test_a_certificate_past_its_due_date_is_warned_of(api, viewer):
    meter = make_standard(lines=[line(5, "V", 0.0002, 0.00004)], certificate={"calibrated_on": date(2020, 1, 1)})
    stated = quantity("x", 5, {"kind": "instrument", "instrument": meter.pk, "use": "certificate"}, unit="V")
    (warning,) = api(viewer).post("/api/v1/evaluate/", budget("y = x", stated), format="json").json()["warnings"]
    assert "overdue for calibration" in warning["message"]


@pytest.mark.parametrize(
    ("component", "key"),
    [
        ({"kind": "series", "series": 2**63 - 1}, "series"),
        ({"kind": "instrument", "instrument": 2**63 - 1}, "instrument"),
        ({"kind": "catalogue", "model": "No such meter"} | ROW, "model"),
        ({"kind": "catalogue", "model": "HP 34401A"} | ROW | {"days_since_calibration": 800}, "days_since_calibration"),
    ],
)
def test_what_the_records_do_not_hold_is_refused(row_of, component, key):
    assert row_of(component)["attr"] == f"inputs.0.components.0.{key}"


def test_a_revision_keeps_its_figures_and_says_when_its_series_has_changed(api, pages, technician):
    series, client = make_series(api(technician), VOLTS), pages(technician)
    stored = save_budget(
        user=technician, document=budget("y = x", quantity("x", None, {"kind": "series", "series": series}, unit="V"))
    )
    assert "now gives other figures" not in client.get(stored.get_absolute_url()).text
    exclude_reading(user=technician, series=Series.objects.get(), number=1, reason="Lead was loose")
    assert "now gives other figures" in client.get(stored.get_absolute_url()).text
    filled_in = json.loads(client.get(f"/budgets/{stored.pk}/revisions/1/export.json?resolved").content)
    assert evaluate(filled_in)["outputs"][0]["value"] == pytest.approx(statistics.mean(VOLTS))
    client.post(f"/budgets/{stored.pk}/revisions/1/restore/")
    assert stored.revisions.first().result["outputs"][0]["value"] == pytest.approx(statistics.mean(VOLTS[1:]))


@pytest.mark.parametrize(
    ("use", "words"), [("set", "Correlations between the results"), ("groups", "2 groups."), ("pooled", "pooled s =")]
)
def test_a_budget_starts_from_stored_series(api, pages, technician, use, words):
    first, second = make_series(api(technician), VOLTS), make_series(api(technician), VOLTS[::-1])
    opened = pages(technician).get(f"/budgets/new/?series={first}&series={second}&as={use}")
    assert words in text_of(pages(technician).post("/budgets/new/", form_of(opened) | {"action": "save"}, follow=True))
