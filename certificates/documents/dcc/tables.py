"""A section's points as `dcc:list` tables: a quantity for each column, holding the figures as they are printed."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from urllib.parse import quote

from certificates.documents.coverage import basis_of
from certificates.documents.dcc.elements import CONFORMITY, DCC, Expanded, Writer, listed
from certificates.documents.results import Row, describe_statistic, nominal_figure
from certificates.documents.snapshot import Point, Section, Snapshot, Statistic
from certificates.documents.wording import Phrase, with_unit
from instruments.quantities.amounts import read_amount
from instruments.quantities.dcc.document import Element
from instruments.quantities.errors import QuantityError
from instruments.quantities.numbers import as_decimal, format_number, trimmed


def section_data(snapshot: Snapshot, section: Section, rows: Sequence[Row], writer: Writer) -> Element:
    """A list has one unit and no empty cell in each column, so a section may need several."""
    data = DCC.data()
    for _shape, group in groupby(rows, _shape_of):
        alike = list(group)
        if alike[0].point.result:
            data.append(DCC.list(*_settings(alike, writer), *_results(snapshot, section, alike, writer)))
        else:
            data.extend(_without_result(row, writer) for row in alike)
    data.extend(_statistic(statistic, writer) for statistic in section.statistics)
    return data


def _shape_of(row: Row) -> tuple[object, ...]:
    point, figures = row.point, row.figures
    settings = (_range(point), point.frequency, nominal_figure(point))
    results = (point.result, point.decision, figures.lower, figures.upper, figures.reference, figures.indication)
    return point.unit, point.error_unit, *map(bool, settings + results)


def _range(point: Point) -> str:
    try:
        return f"{read_amount(point.range, point.unit):f}" if point.range else ""
    except QuantityError:
        return ""


def _column(ref_type: str, name: Phrase, content: Element, writer: Writer) -> Element:
    return DCC.quantity(writer.name(name), content, refType=ref_type)


def _settings(rows: Sequence[Row], writer: Writer) -> Iterator[Element]:
    """Spaces part the entries of a list, so words are percent-encoded, and a hyphen stands for none."""
    say, points = writer.say, [row.point for row in rows]
    yield _column("taratura_point", say["row"], DCC.charsXMLList(" ".join(str(row.number) for row in rows)), writer)
    words = {
        ("taratura_function", "function"): [point.function for point in points],
        ("taratura_label", "point"): [say.written(point.label).texts[0] for point in points],
    }
    for (ref_type, key), texts in words.items():
        if any(texts):
            yield _column(ref_type, say[key], DCC.charsXMLList(listed(quote(text) or "-" for text in texts)), writer)
    if _range(points[0]):
        yield _column("taratura_range", say["range"], writer.numbers(list(map(_range, points)), points[0].unit), writer)
    if points[0].frequency:
        frequencies = [format_number(trimmed(as_decimal(point.frequency or 0))) for point in points]
        yield _column("taratura_frequency", say["frequency"], writer.numbers(frequencies, "Hz"), writer)


def _results(snapshot: Snapshot, section: Section, rows: Sequence[Row], writer: Writer) -> Iterator[Element]:
    say, first = writer.say, rows[0].point
    nominals, references = [nominal_figure(row.point) for row in rows], [row.figures.reference for row in rows]
    indications = [row.figures.indication for row in rows]
    if section.quantity == "deviation":  # from the reference, which for a weight or a block is its nominal value
        columns = [("basic_nominalValue", "nominal", references), ("basic_measuredValue", "measured", indications)]
    else:
        columns = [("basic_nominalValue", "nominal", nominals), ("basic_referenceValue", "reference", references)]
        columns.append(("basic_measuredValue", "indication", indications))
    for ref_type, key, values in columns:
        if all(values):
            yield _column(ref_type, say[key], writer.numbers(values, first.unit), writer)
    errors = writer.numbers(
        [row.figures.error for row in rows], first.error_unit, is_difference=True, expanded=list(map(_expanded, rows))
    )
    column = _column("basic_measurementError", say[section.quantity], errors, writer)
    if facts := list(_metadata(snapshot, rows, writer)):
        column.append(DCC.measurementMetaData(*facts))
    yield column


def _expanded(row: Row) -> Expanded:
    basis = basis_of(row.point)
    U, k = row.figures.U, row.figures.k
    return Expanded(U, k, format_number(round(basis.probability, 6)), basis.distribution)


def _metadata(snapshot: Snapshot, rows: Sequence[Row], writer: Writer) -> Iterator[Element]:
    limits = [
        _column(ref_type, writer.say[key], writer.numbers(values, rows[0].point.error_unit, is_difference=True), writer)
        for ref_type, key in (("basic_toleranceLimitLower", "lower"), ("basic_toleranceLimitUpper", "upper"))
        if all(values := [getattr(row.figures, key) for row in rows])
    ]
    if decisions := [CONFORMITY[row.point.decision] for row in rows if row.point.decision]:
        data = [DCC.data(*limits)] if limits else []
        yield DCC.metaData(DCC.conformityXMLList(" ".join(decisions)), *data, refType="basic_conformity")
    if snapshot.states_scope:
        accredited = " ".join(str(row.point.accredited).lower() for row in rows)
        name = writer.name(writer.say["accredited"])
        yield DCC.metaData(name, DCC.validXMLList(accredited), refType="basic_isInCMC")


def _without_result(row: Row, writer: Writer) -> Element:
    """A check, an overload or a point that was skipped."""
    say, point = writer.say, row.point
    name = say("number", number=row.number) + say.written(with_unit(nominal_figure(point), point.unit))
    quantity = DCC.quantity(
        writer.name(name + say.written(point.label)),
        writer.text(
            "noQuantity", say[point.status] + say.written(point.skipped_because and f"({point.skipped_because})")
        ),
        refType=f"taratura_{point.status}",
    )
    if point.decision:
        decision = DCC.metaData(DCC.conformity(CONFORMITY[point.decision]), refType="basic_conformity")
        quantity.append(DCC.measurementMetaData(decision))
    return quantity


def _statistic(statistic: Statistic, writer: Writer) -> Element:
    name = writer.name(writer.say.written(statistic.label))
    if statistic.curve:
        content = writer.text("noQuantity", describe_statistic(statistic, writer.say))
    else:
        content = writer.numbers([format_number(statistic.value, digits=2)], statistic.unit, is_difference=True)
    return DCC.quantity(name, content, refType="taratura_statistic")
