"""Rows in a data sheet's words. `parse_specification` reads back what `print_specification` writes."""

from decimal import Decimal

from instruments.quantities.accuracy.names import function_label
from instruments.quantities.accuracy.rows import INFINITY, Extra, Row
from instruments.quantities.amounts import format_amount
from instruments.quantities.messages import _
from instruments.quantities.numbers import format_number, trimmed
from instruments.quantities.units import RAISED


def plain(number: Decimal) -> str:
    return format_number(trimmed(number))


def share(percent: Decimal, *, like: Decimal | None = None) -> str:
    """In percent, or in ppm where that would start with three zeros; or in the form that the share `like` takes."""
    return f"{plain(percent * 10_000)} ppm" if 0 < (like or percent) < Decimal("0.001") else f"{plain(percent)} %"


def power(number: Decimal) -> str:
    """
    >>> power(Decimal(80_000_000))
    '8·10⁷'
    """
    return f"{plain(number.scaleb(-number.adjusted()))}·10{str(number.adjusted()).translate(RAISED)}"


def _shares(row: Row, of_reading: Decimal | None, of_range: Decimal | None, floor: Decimal | None) -> list[str]:
    # One row keeps to one form, as data sheets do: the first share decides between ppm and percent.
    first = row.percent_of_reading or of_reading or of_range
    terms = []
    if of_reading:
        terms.append(_("%(share)s of reading") % {"share": share(of_reading, like=first)})
    if of_range:
        terms.append(_("%(share)s of range") % {"share": share(of_range, like=first)})
    if floor:
        amount = format_amount(floor, row.unit)
        terms.append(_("%(amount)s absolute") % {"amount": amount} if row.own_unit.is_ratio else amount)
    return terms


def print_extra(row: Row) -> str:
    if not row.extra_percent:
        return ""
    wording: dict[str, str] = {
        Extra.READING: _("%(share)s of reading when over %(threshold)s"),
        Extra.EXCESS: _("%(share)s of the excess over %(threshold)s"),
        Extra.READING_PER_UNIT: _("%(share)s of reading per %(unit)s over %(threshold)s"),
        Extra.SQUARE: _("%(share)s of reading × (reading/range)² when over %(threshold)s"),
    }
    return wording[row.extra_of] % {
        "share": share(row.extra_percent),
        "unit": row.own_unit,
        "threshold": format_amount(row.extra_above or 0, row.unit),
    }


def print_specification(row: Row, *, footnote: bool = True) -> str:
    """
    >>> print_specification(Row(unit="V", percent_of_reading=Decimal("0.0012"), floor=Decimal("0.00002")))
    '0.0012 % of reading + 20 µV'
    """
    terms = _shares(row, row.percent_of_reading, row.percent_of_range, row.floor)
    if row.class_index:
        terms.insert(0, _("class %(index)s") % {"index": plain(row.class_index)})
    if row.percent_of_span:
        terms.append(_("%(share)s of span") % {"share": share(row.percent_of_span)})
    if row.counts:
        terms.append(_("1 digit") if row.counts == 1 else _("%(count)s digits") % {"count": plain(row.counts)})
    if footnote and row.extra_percent:
        terms.append(print_extra(row))
    text = " + ".join(terms)
    if row.at_least:
        least = _shares(row, None, None, row.at_least)[0]
        return _("%(terms)s or %(amount)s, whichever is greater") % {"terms": text, "amount": least} if text else least
    return text


def print_coefficient(row: Row) -> str:
    """What each °C outside the band adds."""
    return " + ".join(_shares(row, row.tc_percent_of_reading, row.tc_percent_of_range, row.tc_floor))


def print_interval(days: int | None) -> str:
    if days is None:
        return _("any age")
    if days % 365 == 0:
        return _("1 year") if days == 365 else _("%(count)s years") % {"count": days // 365}
    return _("24 hours") if days == 1 else _("%(count)s days") % {"count": days}


def print_extent(low: Decimal, high: Decimal, unit: str) -> str:
    if low == high:
        return format_amount(low, unit)
    if high == INFINITY:
        return _("from %(low)s") % {"low": format_amount(low, unit)} if low.is_finite() and low else ""
    return _("%(low)s to %(high)s") % {"low": format_amount(low, unit), "high": format_amount(high, unit)}


def print_row(row: Row) -> str:
    """Where the row applies, such as "AC voltage, 10 V range, 500 mV to 12 V, 20 kHz to 50 kHz, 90 days"."""
    parts = [
        row.function and function_label(row.function),
        row.accuracy_class and _("class %(index)s") % {"index": row.accuracy_class},
        row.range and _("%(range)s range") % {"range": format_amount(row.range, row.unit)},
        (row.range is None or row.min_value) and print_extent(*row.bounds, row.unit),
        print_extent(*row.frequencies, "Hz"),
        row.interval_days and print_interval(row.interval_days),
    ]
    return ", ".join(str(part) for part in parts if part)
