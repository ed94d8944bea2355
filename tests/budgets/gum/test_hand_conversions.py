"""A formula copied from a spreadsheet converts its own units, and the engine would convert them again."""

import pytest

from tests.budgets.gum.documents import quantity, warnings_of


def codes(expression, a_unit, b_unit, unit, **options):
    inputs = quantity("a", 3, unit=a_unit, u=1e-4), quantity("b", 2, unit=b_unit)
    found = warnings_of(f"y = {expression}", *inputs, output={"unit": unit}, **options)
    return found.keys() & {"converted-twice", "missing-turn"}


@pytest.mark.parametrize(
    "case",
    [
        ("100*(a - b)/b", "V", "V", "%"),
        ("100*a/b - 100", "V", "V", "%"),
        ("-(a/b - 1)*10^6", "V", "V", "ppm"),
        ("b*(1 + a/100)", "%", "V", "V"),
        ("b*a/100", "%", "V", None),
        ("b/(100 - a)", "%", "g", "g"),
        ("b*sin(a*pi/180)", "deg", "m", "m"),
        ("atan(a/b)*57.3", "m", "m", "deg"),
        ("1000*a/b", "mg", "mL", "mg/L"),
        ("a/1000 + b", "mV", "V", None),
        ("b + 1e-3*a", "mV", "V", "V"),
        ("2*pi*a/60", "rpm", "", "rad/s"),
        ("3.6*a/b", "m", "s", "km/h"),
    ],
)
def test_a_factor_that_the_units_bring_as_well_is_pointed_out(case):
    assert codes(*case) == {"converted-twice"}
    assert codes(*case, check_units=False) == set()


@pytest.mark.parametrize("case", [("a/b", "deg", "s", "rpm"), ("a*b", "rpm", "", "rad/s"), ("2*a", "rad/s", "", "Hz")])
def test_cycles_do_not_become_radians_unseen(case):
    assert codes(*case) == {"missing-turn"}


@pytest.mark.parametrize(
    "case",
    [
        ("(a - b)/b", "V", "V", "%"),
        ("100*(a - b)/b", "V", "V", None),
        ("1000*a", "V", "", "V"),
        ("a/1000", "V", "", "mV"),  # a divider
        ("b*(1 + a)", "ppm", "V", "mV"),
        ("pi*a^2/4", "mm", "", "cm²"),
        ("2*pi*a", "rpm", "", "rad/s"),
        ("a/(2*pi)", "rad/s", "", "Hz"),
    ],
)
def test_other_numbers_in_a_model_pass_without_a_word(case):
    assert codes(*case) == set()
