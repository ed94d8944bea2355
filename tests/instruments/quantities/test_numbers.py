from contextlib import suppress
from decimal import Decimal as D

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from instruments.quantities.errors import QuantityError
from instruments.quantities.numbers import AmbiguousNumber, format_number, parse_number


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1,5", "1.5"),
        ("1.500", "1.500"),
        ("0,164", "0.164"),
        ("1234,567", "1234.567"),
        ("1,5000", "1.5000"),
        ("1,234,567", "1234567"),
        ("1.234.567", "1234567"),
        ("1,234.50", "1234.50"),
        ("1.234,50", "1234.50"),
        ("10\u202f000,5", "10000.5"),
        ("1’000.25", "1000.25"),
        ("0.123 456 7", "0.1234567"),
        (" −0,50 ", "-0.50"),
        ("-  12.3", "-12.3"),
        ("+00012.30", "12.30"),
        (",5", "0.5"),
        ("+9,990E−01", "0.9990"),
        ("1.5 x 10^-3", "0.0015"),
        ("1,5·10³", "1.5E+3"),
    ],
)
def test_numbers_keep_their_digits(text, expected):
    assert str(parse_number(text)) == expected


@pytest.mark.parametrize(
    "text", ["", "-", "1 5", "1,5,0", "1.2.3", "12,34.5", "0,123,456", "1_000", "nan", "inf", "1e", "1e999", "٣", "1 V"]
)
def test_what_is_not_a_number_is_refused(text):
    with pytest.raises(QuantityError):
        parse_number(text)


def test_a_comma_before_three_digits_is_asked_about_in_english():
    with pytest.raises(AmbiguousNumber, match=r"could be -1\.500 or -1500"):
        parse_number("-1,500", language="en")
    assert parse_number("1,500", language="it") == parse_number("1,500", decimal=",") == D("1.5")
    assert parse_number("1,500", decimal=".") == parse_number("1.500", decimal=",") == 1500


def test_the_other_mark_is_refused_where_one_is_fixed():
    with pytest.raises(QuantityError):
        parse_number("1.5", decimal=",")


@pytest.mark.parametrize(
    ("value", "digits", "expected"),
    [(-0.0, None, "0"), (1500.0, None, "1500"), (1234.5, 2, "1200"), (2.5, 1, "3"), (1e-20, None, "1e-20")],
)
def test_formatting(value, digits, expected):
    assert format_number(value, digits=digits) == expected


@settings(derandomize=True)
@given(st.decimals(min_value=-(10**18), max_value=10**18, places=9), st.sampled_from(".,"))
def test_a_formatted_number_reads_back(number, mark):
    assert parse_number(format_number(number, decimal=mark), decimal=mark) == number


@settings(derandomize=True, max_examples=300)
@given(st.text("0123456789.,' +-−eE×^⁻³", max_size=14))
def test_any_text_gives_a_number_or_a_clean_error(text):
    with suppress(QuantityError):
        assert parse_number(text).is_finite()
