from datetime import date, timedelta

import pytest

from instruments.quantities.corrections import (
    Certificate,
    CertificateError,
    Given,
    Point,
    Use,
    drift_at,
    parse_drift_limit,
)
from instruments.quantities.errors import QuantityError

START = date(2022, 1, 1)
TEN_VOLTS = Use(value=10, unit="V")


def points(microvolts):
    return (Point(key="p", nominal=10, unit="V", given=Given.CORRECTION, value=microvolts * 1e-6, U=5e-6),)


def certificate(days, microvolts, **more):
    day = START + timedelta(days)
    return Certificate(key=str(days), number=f"C{days}", calibrated_on=day, points=points(microvolts), **more)


def drift(history, days, limit=None, **more):
    limit = limit and parse_drift_limit(limit)
    return drift_at(history, TEN_VOLTS, day=START + timedelta(days), limit=limit, **more)


def test_history_gives_the_fastest_rate_times_the_days_since():
    found = drift([certificate(0, 0), certificate(400, -20), certificate(800, -12)], 900)
    assert found.half_width == pytest.approx(20e-6 / 400 * 100)
    assert "C0 and C400" in found.explanation


def test_later_and_void_certificates_are_not_history():
    history = [certificate(0, 0), certificate(200, 500, void=True), certificate(400, 4), certificate(800, 900)]
    assert drift(history, 500).half_width == pytest.approx(1e-6)


def test_an_adjustment_is_not_drift():
    adjusted = certificate(400, 0, adjusted=True, as_found=points(108))
    assert drift([certificate(0, 100), adjusted], 800).half_width == pytest.approx(8e-6)
    with pytest.raises(CertificateError, match="State a drift limit"):
        drift([certificate(0, 100), certificate(400, 0, adjusted=True)], 800)


def test_a_repeat_within_days_is_not_a_rate():
    history = [certificate(0, 0), certificate(400, 4), certificate(402, 6)]
    assert drift(history, 502).half_width == pytest.approx(1e-6)


@pytest.mark.parametrize(
    ("limit", "microvolts"),
    [("20 µV", 20), ("2 ppm", 20), ("2 ppm + 0,005 mV", 25), ("±2 ppm/year", 80), ("1e+0 ppm of value per year", 40)],
)
def test_stated_limit(limit, microvolts):
    assert drift([certificate(0, 0)], 1461, limit).half_width == pytest.approx(microvolts * 1e-6)


def test_history_that_breaks_the_limit_wins_and_warns():
    history = [certificate(0, 0), certificate(400, 40)]
    found = drift(history, 800, "1 ppm")
    assert (found.basis, found.half_width) == ("history", pytest.approx(40e-6))
    assert "Review the limit" in found.warning
    assert drift(history, 800, "1 ppm", basis="limit").half_width == pytest.approx(10e-6)


@pytest.mark.parametrize("text", ["", "5", "-2 ppm", "2 µV + 3 µA", "fast", "2 furlongs"])
def test_unreadable_limit(text):
    with pytest.raises(QuantityError):
        parse_drift_limit(text)


def test_limit_of_another_quantity_is_refused():
    with pytest.raises(CertificateError, match="does not convert to V"):
        drift([certificate(0, 0)], 10, "2 mg")
