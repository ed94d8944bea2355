import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from certificates.services.scope import cmc_look_up, save_cmc

VOLTS = {"function": "DC voltage", "unit": "V", "low": 1, "high": 10, "absolute": 40e-6, "percent_of_value": 0.0003}


@pytest.fixture
def scope(manager):
    def enter(*rows):
        for row in rows:
            save_cmc(user=manager, values=row)
        return cmc_look_up()

    return enter


def test_a_lab_without_a_scope_has_no_look_up(scope):
    assert scope() is None


@pytest.mark.parametrize(("combination", "microvolts"), [("sum", 70), ("quadrature", 50), ("larger", 40)])
def test_the_two_parts_combine_as_stated(scope, combination, microvolts):
    cmc = scope(VOLTS | {"combination": combination})
    assert cmc("dc-voltage", 10, "V", None) == pytest.approx(microvolts * 1e-6)


def test_the_answer_is_in_the_unit_of_the_point(scope):
    assert scope(VOLTS)("DCV", 5000, "mV", None) == pytest.approx(0.055)


def test_where_rows_overlap_the_larger_holds(scope):
    cmc = scope(VOLTS, VOLTS | {"low": 10, "high": 100, "absolute": 400e-6})
    assert cmc("dc-voltage", 10, "V", None) == pytest.approx(430e-6)


@pytest.mark.parametrize(
    "point",
    [
        ("dc-voltage", 10.02, "V", None),
        ("dc-voltage", 0.99, "V", None),
        ("dc-voltage", -5, "V", None),
        ("ac-voltage", 5, "V", 1000),
        ("", 5, "V", 1000),
        ("", 5, "A", None),
    ],
)
def test_a_point_outside_the_scope_has_no_cmc(scope, point):
    assert scope(VOLTS)(*point) is None


def test_a_row_may_hold_for_either_sign(scope):
    assert scope(VOLTS | {"either_sign": True})("dc-voltage", -10, "V", None) == pytest.approx(70e-6)


def test_a_standard_just_off_its_nominal_value_is_at_the_edge(scope):
    cmc = scope(VOLTS, {"function": "temperature", "unit": "°C", "low": 0, "high": 100, "absolute": 0.05})
    assert cmc("dc-voltage", 10.0002, "V", None) == pytest.approx(70.0006e-6)
    assert cmc("temperature", -0.02, "°C", None) == 0.05
    assert cmc("temperature", -0.2, "°C", None) is None


def test_a_band_holds_only_for_its_frequencies(scope):
    cmc = scope(VOLTS | {"function": "ACV", "low_frequency_hz": 45, "high_frequency_hz": 10_000})
    assert [cmc("ac-voltage", 5, "V", hertz) is not None for hertz in (None, 40, 45, 10_000, 20_000)] == [
        False,
        False,
        True,
        True,
        False,
    ]


def test_a_temperature_is_placed_on_the_scale_of_the_row(scope):
    cmc = scope({"unit": "°C", "low": 0, "high": 100, "absolute": 0.05})
    assert cmc("temperature", 212, "°F", None) == pytest.approx(0.09)
    assert cmc("temperature", 300, "K", None) == pytest.approx(0.05)
    assert cmc("temperature", 20, "°F", None) is None
    assert cmc("temperature", 77, "K", None) is None


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"unit": "volts per fortnight"}, "unit"),
        ({"high": 0.5}, "high"),
        ({"high": float("nan")}, "high"),
        ({"low": None}, "low"),
        ({"absolute": -1}, "absolute"),
        ({"absolute": None, "percent_of_value": None}, "absolute"),
        ({"function": "AC voltage"}, "high_frequency_hz"),
        ({"low": -1, "either_sign": True}, "either_sign"),
    ],
)
def test_a_bad_row_is_refused_at_its_field(scope, change, field):
    with pytest.raises(ValidationError) as refusal:
        scope(VOLTS | change)
    assert list(refusal.value.message_dict) == [field]


def test_only_a_manager_enters_the_scope(reviewer):
    with pytest.raises(PermissionDenied):
        save_cmc(user=reviewer, values=VOLTS)
