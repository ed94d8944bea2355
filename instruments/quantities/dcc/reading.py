"""A supplier's DCC as the facts and points of a reference standard's certificate."""

from collections import Counter
from dataclasses import dataclass, replace
from datetime import date

from instruments.quantities.corrections import Given, Line
from instruments.quantities.corrections.lines import MAX_LINES, too_many_lines
from instruments.quantities.dcc.document import Element, children, name, open_document, ref_types, text
from instruments.quantities.dcc.tables import read_rows
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.units import convert_exactly, parse_unit

CORE = "dcc:administrativeData/dcc:coreData/dcc:"
BEFORE = ("beforeAdjustment", "beforeRepair")


@dataclass(frozen=True, kw_only=True)
class Dcc:
    """`rows` are the results as the item was left; `as_found` those from before an adjustment or a repair."""

    number: str
    issuer: str
    calibrated_on: date | None
    due_on: date | None
    identifiers: tuple[str, ...]
    rows: tuple[Line, ...]
    as_found: tuple[Line, ...]
    adjusted: bool
    warnings: tuple[str, ...]


def read_dcc(data: bytes, *, language: str = "en") -> Dcc:
    """Reads schema 3.x. It is not validated against the XSD, and an XML signature is not checked."""
    root = open_document(data)
    results = children(root, "dcc:measurementResults/dcc:measurementResult/dcc:results/dcc:result")
    conditions = children(root, "dcc:measurementResults//dcc:influenceCondition")
    before = [condition for condition in conditions if text(condition, "dcc:status") in BEFORE]
    rows, warnings = _rows(results, language)
    laboratory = children(root, "dcc:administrativeData/dcc:calibrationLaboratory/dcc:contact")
    statements = children(root, "dcc:administrativeData/dcc:statements/dcc:statement")
    due = [text(statement, "dcc:date") for statement in statements if "recalibration" in ref_types(statement)]
    marks = children(root, "dcc:administrativeData/dcc:items//dcc:identification")
    return Dcc(
        number=text(root, CORE + "uniqueIdentifier"),
        issuer=name(laboratory[0], language) if laboratory else "",
        calibrated_on=_date(text(root, CORE + "endPerformanceDate")),
        due_on=_date(due[0]) if due else None,
        identifiers=tuple(text(mark, "dcc:value") for mark in marks),
        rows=rows,
        as_found=tuple(replace(row, as_found=True) for row in _rows(before, language)[0]),
        adjusted=bool(before),
        warnings=(*warnings, *_cautions(rows)),
    )


def _rows(holders: list[Element], language: str) -> tuple[tuple[Line, ...], list[str]]:
    tables: list[tuple[str, list[Line]]] = []
    warnings = []
    for holder in holders:
        count = len(tables)
        title = name(holder, language)
        for data in children(holder, "dcc:data"):
            for table in _tables(data):
                if rows := read_rows(table):
                    humidity = any("humidity" in word.lower() for word in _names(holder, table))
                    tables.append((name(table, language) or title, [*map(_as_humidity, rows)] if humidity else rows))
                    if sum(len(found) for _title, found in tables) > MAX_LINES:
                        raise too_many_lines()
        if len(tables) == count:
            message = _("“%(name)s” is not a table of results at nominal values, and was left out.")
            warnings.append(message % {"name": title})
    return _told_apart(tables), warnings


def _tables(element: Element) -> list[Element]:
    """The element and the lists within it, but not those of its metadata or conditions."""
    return [element, *(table for inner in children(element, "dcc:list") for table in _tables(inner))]


def _names(holder: Element, table: Element) -> list[str]:
    parts = [holder, *children(table, "dcc:quantity")]
    return [word for part in parts for word in (part.get("refType", ""), name(part, "en"))]


def _as_humidity(row: Line) -> Line:
    """D-SI has no unit for relative humidity: it is a pure number there, and a scale of its own here."""
    if row.unit not in ("", "%") or row.response_unit:
        return row
    nominal, value = (convert_exactly(number, row.unit, "%") for number in (row.nominal, row.value))
    return replace(row, unit="%RH", nominal=nominal, value=value, U=row.U and convert_exactly(row.U, row.unit, "%"))


def _told_apart(tables: list[tuple[str, list[Line]]]) -> tuple[Line, ...]:
    """Two tables of one quantity are two functions, ranges or pieces, so each keeps its title."""
    titles = {(title, parse_unit(rows[0].unit).dimension) for title, rows in tables}
    rivals = Counter(dimension for _title, dimension in titles)
    named = []
    for title, rows in tables:
        for row in rows:
            if rivals[parse_unit(rows[0].unit).dimension] < 2 or row.function or row.label:
                named.append(row)
            elif len(rows) == 1 and row.given in (Given.VALUE, Given.DEVIATION):
                named.append(replace(row, label=title))
            else:
                named.append(replace(row, function=title))
    return tuple(named)


def _cautions(rows: tuple[Line, ...]) -> list[str]:
    cautions = []
    if not rows:
        cautions.append(_("The DCC holds no table that can be read as points. Enter them by hand."))
    if any(row.U is None for row in rows):
        cautions.append(_("The DCC states no uncertainty for some points. Enter it from the printed certificate."))
    if any(row.given is Given.DEVIATION for row in rows):
        cautions.append(_("Results against a nominal value were read as measured minus nominal. Check their sign."))
    if responses := [row for row in rows if row.response_unit]:
        message = _("The DCC gives %(response)s at values in %(unit)s. These are kept, but yield no correction.")
        cautions.append(message % {"response": responses[0].response_unit, "unit": responses[0].unit})
    return cautions


def _date(written: str) -> date | None:
    try:
        return date.fromisoformat(written[:10]) if written else None
    except ValueError:
        raise QuantityError(_("“%(text)s” in the DCC is not a date.") % {"text": written[:40]}) from None
