"""Rows from the texts of a form or of a spreadsheet's line, and the texts that give a row back."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from decimal import Decimal
from typing import Any

from instruments.quantities.accuracy.checks import COEFFICIENTS, IN_UNIT, MAX_DAYS, NUMBERS, checked_row, checked_unit
from instruments.quantities.accuracy.parsing import NO_TERMS, parse_coefficient, parse_specification
from instruments.quantities.accuracy.printing import plain, print_coefficient, print_interval, print_specification
from instruments.quantities.accuracy.rows import Row, SpecificationError
from instruments.quantities.amounts import format_amount, read_amount, split_amount
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _

_OTHER_UNITS = {"min_frequency_hz": "Hz", "max_frequency_hz": "Hz", "max_volt_hertz": "V·Hz"}
_OTHER_UNITS |= {"band_low_c": "°C", "band_high_c": "°C"}
_ON_A_SCALE = ("range", "min_value", "max_value", "extra_above", "band_low_c", "band_high_c")
_PERIODS = (
    (re.compile("|d|days?|gg|giorn[oi]"), Decimal(1)),
    (re.compile("h|hrs?|hours?|or[ae]"), Decimal(1) / 24),
    (re.compile("mo|months?|mes[ei]"), Decimal(365) / 12),
    (re.compile("y|yrs?|years?|ann[oi]"), Decimal(365)),
)


@contextmanager
def at_field(field: str) -> Iterator[None]:
    """Gives a number's or a unit's error the name of the field that it was typed in."""
    try:
        yield
    except SpecificationError:
        raise
    except QuantityError as error:
        raise SpecificationError(field, str(error)) from error


def parse_interval(text: str, *, language: str | None = None) -> int:
    """In days.

    >>> [parse_interval(text) for text in ("24 h", "90", "6 months", "2-Year")]
    [1, 90, 183, 730]
    """
    number, period = split_amount(text, language=language)
    for pattern, days in _PERIODS:
        if pattern.fullmatch(period.casefold().strip("- .")) and 0 < number * days <= MAX_DAYS:
            return max(int(number * days + Decimal("0.51")), 1)
    raise QuantityError(_("Write the interval like 24 hours, 90 days or 1 year."))


def read_rows(texts: Mapping[str, str], *, language: str | None = None) -> list[Row]:
    """`texts` has the names of a row's fields, and `specification` and `coefficient` for its terms as printed.

    An amount may carry its own unit. With no `unit`, that of the range is taken.
    """
    texts = {name: text.strip() for name, text in texts.items() if text.strip()}
    unit = checked_unit(Row(unit=texts.get("unit") or _written_unit(texts, language))).unit
    values: dict[str, Any] = {
        name: texts[name] for name in ("function", "accuracy_class", "extra_of", "confidence") if name in texts
    }
    for name in (name for name in NUMBERS if name in texts):
        own = unit if name in IN_UNIT else _OTHER_UNITS.get(name, "%" if "percent" in name else "1")
        with at_field(name):
            values[name] = read_amount(texts[name], own, language=language, reading=name in _ON_A_SCALE)
    if "interval_days" in texts:
        with at_field("interval_days"):
            values["interval_days"] = parse_interval(texts["interval_days"], language=language)
    row = Row(unit=unit, **values)
    return with_printed_terms(row, texts.get("specification", ""), texts.get("coefficient", ""), language=language)


def with_printed_terms(row: Row, specification: str, coefficient: str, *, language: str | None = None) -> list[Row]:
    for field, text, figures in (
        ("specification", specification, NO_TERMS),
        ("coefficient", coefficient, COEFFICIENTS),
    ):
        if text and any(getattr(row, name) for name in figures):
            raise SpecificationError(field, _("Give these terms either as printed or as separate figures, not both."))
    if coefficient:
        row = parse_coefficient(coefficient, row, language=language)
    return parse_specification(specification, row, language=language) if specification else [checked_row(row)]


def _written_unit(texts: Mapping[str, str], language: str | None) -> str:
    for name in (name for name in ("range", "max_value", "min_value", "resolution") if name in texts):
        with at_field(name):
            if written := split_amount(texts[name], language=language)[1]:
                read_amount(texts[name], written, language=language)
                return written
    return ""


def row_texts(row: Row) -> dict[str, str]:
    """What a person would have typed."""
    texts = {"function": row.function, "accuracy_class": row.accuracy_class, "unit": row.unit}
    for name in ("range", "min_value", "max_value", "span", "resolution", "min_frequency_hz", "max_frequency_hz"):
        number = getattr(row, name)
        texts[name] = "" if number is None else format_amount(number, _OTHER_UNITS.get(name, row.unit))
    for name in ("max_volt_hertz", "band_low_c", "band_high_c"):
        texts[name] = "" if getattr(row, name) is None else plain(getattr(row, name))
    return texts | {
        "interval_days": print_interval(row.interval_days) if row.interval_days else "",
        "specification": print_specification(row),
        "coefficient": print_coefficient(row),
        "confidence": row.confidence,
    }


def reads_back(texts: Mapping[str, str], row: Row) -> bool:
    """A translation may word a specification in a way that the parser does not know."""
    with suppress(SpecificationError):
        return read_rows(texts) == [row]
    return False
