"""One table of a DCC as rows: what was given at each nominal value, with its uncertainty."""

import math
from dataclasses import replace
from decimal import Decimal
from statistics import NormalDist
from urllib.parse import unquote

from instruments.quantities.corrections import Given, Line
from instruments.quantities.dcc.columns import Cell, Entry, read_column, stretched
from instruments.quantities.dcc.document import Element, children, ref_types, text
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.units import ONE, Unit, convert_exactly, convertible

NUMBERS = ("referenceValue", "nominalValue", "measuredValue", "measurementError", "correction", "deviation")
CONDITIONS = ("range", "frequency")
TEXTS = ("function", "label")


def read_rows(table: Element) -> list[Line]:
    """Empty where the quantities directly under `table` are not results at nominal values."""
    columns: dict[str, list[Cell]] = {}
    texts: dict[str, list[str]] = {}
    for quantity in children(table, "dcc:quantity"):
        for role in ref_types(quantity):
            if role in TEXTS:
                words = text(quantity, "dcc:charsXMLList").split()
                texts[role] = ["" if word == "-" else unquote(word) for word in words] or [""]
            elif role in NUMBERS + CONDITIONS and (column := read_column(quantity)):
                if role in columns:
                    message = _("Line %(line)s: the table has two columns of one kind. Enter its points by hand.")
                    raise QuantityError(message % {"line": quantity.sourceline})
                columns[role] = column
    if not {"referenceValue", "nominalValue"} & set(columns) or len(set(NUMBERS) & set(columns)) < 2:
        return []
    count = max(map(len, columns.values()))
    cells = {role: stretched(column, count, table) for role, column in columns.items()}
    words_of = {role: stretched(column, count, table) for role, column in texts.items()}
    return [
        _row({role: column[index] for role, column in cells.items()}, {role: w[index] for role, w in words_of.items()})
        for index in range(count)
    ]


def _row(cells: dict[str, Cell], texts: dict[str, str]) -> Line:
    place, result, given = _roles(cells)
    nominal, unit = place.customary.value, place.customary.unit
    entry = result.entry_for(unit)
    row = Line(nominal=nominal, unit=unit.symbol, given=given, value=entry.value)
    if given is Given.VALUE and not convertible(entry.unit, unit):
        row, unit = replace(row, response_unit=entry.unit.symbol or "1"), entry.unit
    elif given is Given.VALUE:
        row = replace(row, value=_reading(result, unit))
    elif result is cells.get("measuredValue"):
        row = replace(row, value=_reading(result, unit) - nominal)
    else:
        row = replace(row, value=_difference(entry.value, entry.unit, unit, nominal))
        _check_sign(row, cells, unit)
    carriers = (cell.with_uncertainty(unit) for cell in (result, cells.get("measuredValue")) if cell)
    if (stated := next(filter(None, carriers), None)) and stated.U is not None:
        row = replace(
            row, U=abs(_difference(stated.U, stated.unit, unit, nominal)), k=stated.k or row.k, dof=_dof(stated)
        )
    size, frequency = cells.get("range"), cells.get("frequency")
    return replace(
        row,
        function=texts.get("function", ""),
        label=texts.get("label", ""),
        range=(size.reading(place.customary.unit) or None) if size else None,
        frequency=convert_exactly(frequency.customary.value, frequency.customary.unit, "Hz") or None
        if frequency
        else None,
    )


def _roles(cells: dict[str, Cell]) -> tuple[Cell, Cell, Given]:
    """The nominal, the result, and what the result is.

    Against a reference value, an error is that of an indication. Against a nominal value alone the item is a weight
    or a block, whose "error" is measured minus nominal: its correction has the same sign.
    """
    reference, nominal = cells.get("referenceValue"), cells.get("nominalValue")
    error, measured = cells.get("measurementError"), cells.get("measuredValue")
    if "deviation" in cells:
        return nominal or cells["referenceValue"], cells["deviation"], Given.DEVIATION
    if "correction" in cells:
        return reference or cells["nominalValue"], cells["correction"], Given.CORRECTION
    if reference and error:
        return reference, error, Given.ERROR
    if reference and measured:
        unit = reference.customary.unit
        return reference, measured, Given.VALUE if measured.reading(unit) is None else Given.ERROR
    if error:
        return cells["nominalValue"], error, Given.DEVIATION
    return cells["nominalValue"], measured or cells["referenceValue"], Given.VALUE


def _reading(cell: Cell, unit: Unit) -> Decimal:
    reading = cell.reading(unit)
    return convert_exactly(cell.customary.value, cell.customary.unit, unit) if reading is None else reading


def _difference(value: Decimal, source: Unit, target: Unit, nominal: Decimal) -> Decimal:
    if source.is_ratio and not target.is_ratio:
        return convert_exactly(value, source, ONE) * nominal
    return convert_exactly(value, source, target)


def _check_sign(row: Line, cells: dict[str, Cell], unit: Unit) -> None:
    """Suppliers do file corrections under "error". Where the table holds both values, they tell."""
    measured = cells["measuredValue"].reading(unit) if "measuredValue" in cells else None
    if row.given is not Given.ERROR or measured is None:
        return
    error = measured - row.nominal
    last_place = max(Decimal(1).scaleb(int(number.as_tuple().exponent)) for number in (measured, row.nominal))
    if abs(error - row.value) > 2 * last_place and abs(error + row.value) <= abs(error) / 10:
        message = _(
            "At %(nominal)s %(unit)s the DCC's error is %(stated)s, but measured minus reference is %(error)s. Ask the "
            "supplier which sign is meant."
        )
        raise QuantityError(message % {"nominal": row.nominal, "unit": unit, "stated": row.value, "error": error})


def _dof(entry: Entry) -> Decimal | None:
    """A DCC has no field for ν. A k well above the normal one came from Student's t, which gives ν back."""
    if entry.k is None or entry.probability is None or not Decimal("0.5") < entry.probability < Decimal("0.99999"):
        return None
    quantile = (1 + float(entry.probability)) / 2
    if not 1.03 * NormalDist().inv_cdf(quantile) < entry.k < 1000:
        return None
    from scipy.special import stdtridf

    # The small addition keeps a k that was rounded up from costing a whole degree of freedom.
    return Decimal(max(1, math.floor(1.03 * stdtridf(quantile, float(entry.k)))))
