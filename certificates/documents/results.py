"""A section's points as a table, with only the columns that tell something, and the statistics under it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from budgets.gum.rounding import round_significant
from budgets.procedures.curves import equation
from budgets.procedures.outcomes import Curve
from certificates.documents.coverage import RAISED_MARK, Coverage, basis_of, is_raised
from certificates.documents.figures import Figures, point_figures
from certificates.documents.snapshot import Point, Run, Section, Snapshot, Statistic
from certificates.documents.typesetting import Cell, Column, Table, set_table
from certificates.documents.wording import Phrase, Wording, with_unit
from instruments.quantities.accuracy.names import FUNCTIONS, function_key, function_label
from instruments.quantities.amounts import format_amount
from instruments.quantities.numbers import as_decimal, format_number, trimmed


@dataclass(frozen=True)
class Row:
    number: int  # counted through the run; the plot, the annex and the attachments name a point by it
    point: Point
    figures: Figures


def numbered_rows(run: Run) -> Iterator[tuple[Section, list[Row]]]:
    first = 1
    for section in run.sections:
        yield section, [Row(number, point, point_figures(point)) for number, point in enumerate(section.points, first)]
        first += len(section.points)


def function_name(function: str, say: Wording) -> Phrase:
    key = function_key(function)
    return say.translated(lambda: function_label(key)) if key in FUNCTIONS else say.written(function)


def nominal_figure(point: Point) -> str:
    return "" if point.nominal is None else format_number(trimmed(as_decimal(point.nominal)))


def point_name(point: Point, say: Wording) -> str:
    """Outside its table, where no column tells it from the others."""
    nominal = with_unit(say.figure(nominal_figure(point)), point.unit)
    frequency = say.figure(format_amount(point.frequency, "Hz")) if point.frequency else ""
    shows_range = point.range and say.decimals(point.range) != nominal
    in_range = say("in_range", range=say.decimals(point.range)).texts[0] if shows_range else ""
    return ", ".join(filter(None, [nominal, frequency, in_range, say.written(point.label).inline]))


def in_place_of_result(point: Point, say: Wording) -> str:
    if point.status == "check":
        return ""
    return ": ".join(filter(None, [say[point.status].inline, point.skipped_because]))


def describe_statistic(statistic: Statistic, say: Wording) -> Phrase:
    value = say.amount(statistic.value, statistic.unit, digits=2)
    if not (curve := statistic.curve):
        return say.written(value)
    formula = say.figure(equation(Curve.model_construct(**dict(curve))))
    rounded, k = curve.result["outputs"][0]["rounded"], say.figure(f"{curve.k:.2f}")
    low, high = (say.amount(trimmed(round_significant(end, 6)), curve.unit) for end in (curve.low, curve.high))
    U = say.figure(rounded["U"])
    return say.written(f"{formula}.") + say("curve", low=low, high=high, U=with_unit(U, statistic.unit), k=k, s=value)


class ResultTables:
    def __init__(self, snapshot: Snapshot, say: Wording, coverage: Coverage) -> None:
        self.snapshot, self.say, self.coverage = snapshot, say, coverage
        self._states_scope = snapshot.states_scope

    def is_unaccredited(self, point: Point) -> bool:
        return self._states_scope and point.is_outside_scope

    def table(self, section: Section, rows: Sequence[Row]) -> Table:
        numbers = [Cell(f"{row.number}{'*' if self.is_unaccredited(row.point) else ''}") for row in rows]
        settings = self._settings(section, rows)
        results = self._results(section, rows)
        if not any(row.point.result for row in rows):
            results = [Column("", [Cell() for _row in rows], numeric=False)]
        for index, row in enumerate(rows):
            if not row.point.result:
                results[0].cells[index] = Cell(in_place_of_result(row.point, self.say), "words", span=len(results))
                for column in results[1:]:
                    column.cells[index] = Cell(span=0)
        decisions = [self._decision(row.point.decision) for row in rows]
        columns = [Column(self.say["row"], numbers), *settings, *results]
        columns.append(Column(self.say["decision"], decisions, numeric=False))
        return set_table([column for column in columns if column in results or _has_text(column)])

    def _decision(self, decision: str | None) -> Cell:
        return Cell(self.say[decision].inline, f"words {decision}") if decision else Cell()

    def _settings(self, section: Section, rows: Sequence[Row]) -> list[Column]:
        """What tells one point from the next."""
        say, points = self.say, [row.point for row in rows]
        only_checks = all(point.nominal is None and not point.result for point in points)
        columns = [_words(say["check" if only_checks else "point"], [say.written(point.label) for point in points])]
        if len(functions := {point.function for point in points}) > 1:
            names = {function: function_name(function, say) for function in functions}
            columns.append(_words(say["function"], [names[point.function] for point in points]))
        frequencies = [format_amount(point.frequency, "Hz") if point.frequency else "" for point in points]
        columns.append(Column(say["range"], [Cell(say.decimals(point.range)) for point in points]))
        columns.append(Column(say["frequency"], [Cell(say.figure(text)) for text in frequencies]))
        if section.quantity == "deviation" or any(map(_nominal_is_news, rows)):
            columns.append(self._amounts(say["nominal"], rows, lambda row: nominal_figure(row.point), "unit"))
        return columns

    def _results(self, section: Section, rows: Sequence[Row]) -> list[Column]:
        say, is_deviation = self.say, section.quantity == "deviation"
        measured = [row for row in rows if row.point.result]
        columns = []
        if not is_deviation or any(map(_nominal_is_news, measured)):
            columns.append(self._amounts(say["reference"], rows, lambda row: row.figures.reference, "unit"))
        U = self._amounts("U", rows, lambda row: row.figures.U, "error_unit")
        for cell, row in zip(U.cells, rows, strict=True):
            cell.text = f"{cell.text}{RAISED_MARK if is_raised(row.point) else ''}"
        columns += [
            self._amounts(
                say["measured" if is_deviation else "indication"], rows, lambda row: row.figures.indication, "unit"
            ),
            self._amounts(say[section.quantity], rows, lambda row: row.figures.error, "error_unit"),
            U,
            self._numbers("k", rows, lambda row: row.figures.k + self.coverage.mark(row.point)),
            self._numbers("νeff", rows, lambda row: row.figures.dof if _is_from_t(row) else ""),
            self._amounts(say["tolerance"], rows, lambda row: row.figures.tolerance, "error_unit"),
            self._numbers("TUR", rows, lambda row: row.figures.tur),
        ]
        return list(filter(_has_text, columns))

    def _numbers(self, heading: str, rows: Sequence[Row], figure: Callable[[Row], str]) -> Column:
        return Column(heading, [Cell(self.say.figure(figure(row)) if row.point.result else "") for row in rows])

    def _amounts(self, heading: Phrase | str, rows: Sequence[Row], figure: Callable[[Row], str], unit: str) -> Column:
        """A unit that the whole column shares is in its heading; otherwise each figure has its own."""
        amounts = [(self.say.figure(figure(row)), getattr(row.point, unit)) for row in rows]
        units = {each for text, each in amounts if text}
        if len(units) == 1:
            return Column(heading, [Cell(text) for text, _unit in amounts], unit=units.pop())
        return Column(heading, [Cell(with_unit(*amount)) for amount in amounts])


def _is_from_t(row: Row) -> bool:
    return basis_of(row.point).distribution == "student"


def _nominal_is_news(row: Row) -> bool:
    """Whether the nominal value says anything that the reference value does not."""
    nominal = row.point.nominal
    return nominal is not None and (not row.figures.reference or float(row.figures.reference) != nominal)


def _words(heading: Phrase, phrases: list[Phrase]) -> Column:
    return Column(heading, [Cell(phrase, "words") for phrase in phrases], numeric=False)


def _has_text(column: Column) -> bool:
    return any(cell.text for cell in column.cells)
