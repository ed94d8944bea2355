import math
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from instruments.quantities.corrections import (
    Certificate,
    CertificateError,
    Given,
    Method,
    Point,
    Use,
    certificate_in_force,
    correction_at,
    latest_certificate,
)


def point(nominal, value, U=0.002, **more):
    fields = {"key": f"p{nominal}", "unit": "V", "given": Given.CORRECTION} | more
    return Point(nominal=nominal, value=value, U=U, **fields)


def certificate(*points, **more):
    return Certificate(points=points, **{"key": "c", "number": "C-1", "calibrated_on": date(2025, 1, 1)} | more)


def at(record, value, unit="V", **more):
    return correction_at(record, Use(value=value, unit=unit, **more))


@pytest.mark.parametrize(
    ("kind", "value", "correction"),
    [("error", 0.003, -0.003), ("correction", 0.003, 0.003), ("deviation", 0.003, 0.003), ("value", 10.003, 0.003)],
)
def test_what_was_given_decides_the_sign(kind, value, correction):
    found = at(certificate(point(10, value, given=Given(kind), U=0.005, k=2.5, dof=7)), 10)
    assert (found.correction, found.u, found.dof) == (correction, 0.002, 7)


def test_interpolation_is_linear_in_the_correction_and_in_u():
    found = at(certificate(point(0, 0.01, U=0.002, dof=20), point(10, 0.05, U=0.010, dof=9)), 2.5)
    assert (found.correction, found.u, found.dof) == pytest.approx((0.02, 0.002, 9))
    assert found.points == ("p0", "p10")
    assert "between the points at 0 V and 10 V" in found.explanation


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.floats(0, 30), st.sampled_from([Method.LINEAR, Method.FIT]))
def test_no_value_is_better_known_than_the_certificate_says(value, method):
    points = [point(nominal, 0.001 * nominal, U=0.004) for nominal in (0, 10, 20, 30)]
    assert at(certificate(*points, method=method), value).u >= 0.002 * (1 - 1e-12)


@pytest.mark.parametrize("method", [Method.LINEAR, Method.FIT])
@pytest.mark.parametrize("value", [0.9, 10.1, -5])
def test_nothing_is_extrapolated(method, value):
    with pytest.raises(CertificateError, match="never extrapolated"):
        at(certificate(point(1, 0.001), point(5, 0.002), point(10, 0.004), method=method), value)


def test_an_end_point_covers_the_indication_that_was_seen_there():
    found = at(certificate(point(0, 0), point(10, 0.004, given=Given.ERROR)), 10.004)
    assert found.correction == -0.004


def test_exact_certificate_holds_only_at_its_points():
    with pytest.raises(CertificateError, match="Nearest: 1 V, 10 V"):
        at(certificate(point(1, 0.001), point(10, 0.004), method=Method.EXACT), 5)


def test_pieces_of_a_set_are_never_interpolated_nor_merged():
    blocks = certificate(
        *(point(size, c, U=5e-5, unit="mm", label=str(size)) for size, c in [(1.001, 1e-4), (1.002, 0)])
    )
    assert at(blocks, 1.001, "mm").correction == 1e-4
    with pytest.raises(CertificateError, match="only at its points"):
        at(blocks, 1.0015, "mm")


def test_twin_weights_must_be_told_apart():
    weights = certificate(
        point(20, 1e-5, unit="g", label="20 g"), point(20, -3e-5, unit="g", label="20 g*", key="star")
    )
    assert at(weights, 20_000, "mg", label="20 g*").correction == pytest.approx(-0.03)
    with pytest.raises(CertificateError, match=r"20 g, 20 g\*") as refusal:
        at(weights, 20, "g")
    assert refusal.value.field == "label"


def test_rising_and_falling_runs_give_their_mean_and_their_spread():
    runs = [(20.1, -0.4, 0.6), (50, -0.1, 0.8), (80, 0.3, 1), (90.1, 1.1, 1.1), (80.1, 1.2, 1), (50, 0.6, 0.8)]
    hygrometer = certificate(*(point(*run, unit="%RH", given=Given.ERROR) for run in runs))
    found = at(hygrometer, 50, "%RH")
    assert found.correction == pytest.approx(-0.25)
    assert found.u == pytest.approx(math.sqrt(0.4**2 + 0.35**2 / 3))
    assert at(hygrometer, 65.025, "%RH").correction == pytest.approx(-(0.25 + 0.75) / 2)


def test_fitted_line_of_gum_h3():
    readings = [21.521, 22.012, 22.512, 23.003, 23.507, 23.999, 24.513, 25.002, 25.503, 26.010, 26.511]
    corrections = [-0.171, -0.169, -0.166, -0.159, -0.164, -0.165, -0.156, -0.157, -0.159, -0.161, -0.160]
    points = [point(t, b, U=0.004, unit="°C") for t, b in zip(readings, corrections, strict=True)]
    found = at(certificate(*points, method=Method.FIT), 24.0085, "°C")
    # GUM H.3.3 and H.3.5: at the centroid b = −0.1625 °C, with s = 0.0035 °C and ν = 9.
    scatter = 0.0035 * math.sqrt(1 + 1 / 11)
    assert found.correction == pytest.approx(-0.1625, abs=5e-5)
    assert found.u == pytest.approx(math.hypot(0.002, scatter), rel=2e-3)
    assert found.dof == pytest.approx(9 * (math.hypot(0.002, scatter) / scatter) ** 4, rel=2e-3)


def test_fitted_parabola_passes_through_points_that_lie_on_it():
    points = [point(x, 1e-6 * (x - 1000) ** 2) for x in (1000, 1100, 1200, 1300)]
    assert at(certificate(*points, method=Method.FIT, degree=2), 1050).correction == pytest.approx(0.0025)
    with pytest.raises(CertificateError, match="needs 5 points"):
        at(certificate(*points, method=Method.FIT, degree=3), 1050)


def test_ranges_functions_and_frequencies_are_kept_apart():
    meter = certificate(
        *(point(x, 0.001, function="dc-voltage", range=1) for x in (0.1, 1)),
        *(point(x, 0.002, function="dc-voltage", range=10) for x in (1, 10)),
        point(1, 0.003, function="ac-voltage", frequency=1000),
    )
    assert at(meter, 1, function="DC voltage").correction == 0.001
    assert at(meter, 1000, "mV", function="dc-voltage", range=10_000).correction == pytest.approx(2)
    assert at(meter, 5, function="dc-voltage").correction == 0.002
    assert at(meter, 1, function="ac-voltage", frequency=1000).correction == 0.003
    for field, use in {
        "function": {},
        "frequency": {"function": "ac-voltage", "frequency": 50},
        "range": {"function": "dc-voltage", "range": 100},
        "unit": {"unit": "A"},
    }.items():
        with pytest.raises(CertificateError) as refusal:
            at(meter, 1, **use)
        assert refusal.value.field == field


def test_a_temperature_moves_with_its_scale_and_a_correction_does_not():
    thermometer = certificate(point(273.15, 0.1, unit="K"), point(373.15, 0.3, unit="K"))
    assert at(thermometer, 0, "°C").correction == pytest.approx(0.1)
    assert at(thermometer, 122, "°F").correction == pytest.approx(0.2 * 1.8)


def test_a_response_is_not_a_correction():
    with pytest.raises(CertificateError, match="responses in Ω"):
        at(certificate(point(0, 100.022, unit="°C", given=Given.VALUE, response_unit="Ω")), 0, "°C")


def test_only_the_same_place_shares_a_source():
    record = certificate(point(0, 0), point(10, 0.01))
    assert at(record, 10).source == at(record, 10_000, "mV").source
    assert at(record, 3).source == at(record, 3000, "mV").source
    assert len({at(record, value).source for value in (0, 3, 4, 10)}) == 4


def test_certificate_in_force():
    old = certificate(number="old", calibrated_on=date(2024, 1, 10), due_on=date(2026, 1, 10))
    new = certificate(number="new", calibrated_on=date(2025, 1, 5), due_on=date(2025, 7, 5))
    void = certificate(number="void", calibrated_on=date(2025, 3, 1), void=True)
    history = [void, new, old]
    assert certificate_in_force(history, date(2025, 1, 4)) is old
    assert certificate_in_force(history, date(2025, 1, 5)) is new
    assert certificate_in_force(history, date(2025, 7, 5)) is new
    assert latest_certificate(history, date(2025, 7, 6)) is new
    with pytest.raises(CertificateError, match="new ran out on 2025-07-05"):
        certificate_in_force(history, date(2025, 7, 6))
    with pytest.raises(CertificateError, match="no valid certificate"):
        certificate_in_force(history, date(2024, 1, 9))
