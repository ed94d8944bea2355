"""A column as numbers in one unit, with every cell that gave none accounted for."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import compress
from typing import TYPE_CHECKING

from instruments.quantities.errors import QuantityError
from instruments.quantities.files import cells
from instruments.quantities.files.blocks import BETWEEN
from instruments.quantities.files.choices import Question
from instruments.quantities.files.conversion import Converter, same_quantity
from instruments.quantities.files.decimal_marks import EITHER, choose_mark
from instruments.quantities.files.remarks import Remark
from instruments.quantities.files.unit_labels import bare_unit

if TYPE_CHECKING:
    from instruments.quantities.files.table import Column

_MASSES = ("g", "kg", "mg", "ct")


@dataclass
class Numbers:
    unit: str = ""  # of the values; the file's own unless one was asked for
    stated_unit: str = ""  # the file's own; empty if it states none
    decimal: str = "."
    texts: list[str] = field(default_factory=list)  # by row: as `float` reads it, digits as written; or empty
    skipped: list[Remark] = field(default_factory=list)  # overloads and unstable readings
    problems: list[Remark] = field(default_factory=list)  # every other filled cell that gave no number

    def __len__(self) -> int:
        return len(self.texts)

    def __getitem__(self, row: int) -> Decimal | None:
        return Decimal(self.texts[row]) if self.texts[row] else None

    def leave_out(self, column: "Column", row: int, reason: str, text: str | None = None) -> None:
        remarks = self.skipped if reason in (cells.OVERLOAD, cells.UNSTABLE) else self.problems
        remarks.append(Remark(row, column.table.lines[row], column.cells[row] if text is None else text, reason))
        self.texts[row] = ""


def read_numbers(column: "Column", unit: str | Sequence[str] | None, stated_in: "Column | None") -> Numbers:
    numbers = Numbers(decimal=choose_mark(column))
    labels = _parse(column, numbers)
    for row, text in column.table.misaligned.items():
        numbers.leave_out(column, row, "misaligned", text)
    if stated_in:
        labels = [label or beside for label, beside in zip(labels, stated_in.cells, strict=True)]
    _convert(column, numbers, labels, unit)
    numbers.skipped.sort()
    numbers.problems.sort()
    return numbers


def _parse(column: "Column", numbers: Numbers) -> list[str]:
    """Fills in the numbers, and returns the unit written in each cell."""
    texts, labels, mark = numbers.texts, list[str](), numbers.decimal
    known: dict[str, str] = {}
    for chunk in column.chunks:
        shapes = chunk.translate(cells.SHAPE).split(BETWEEN)
        if plain := _all_plain(chunk, set(shapes), mark):
            texts += plain[0]
            labels += [plain[1]] * len(shapes)
            continue
        for cell, shape in zip(chunk.split(BETWEEN), shapes, strict=True):
            text = label = reason = ""
            if (form := cells.form_of(shape)) is None:
                reason = "not-a-number" if cell else ""
            elif form.status or not form.number:
                reason = form.status
            elif form.exact or mark in form.marks or mark == EITHER:
                text = cells.plain_number(cell[form.number], form.own_mark if form.exact or mark == EITHER else mark)
                label = known.setdefault(label, label) if form.unit and (label := cell[form.unit]) else ""
                reason = _fault(text)
            else:
                reason = "other-mark"
            texts.append(text)
            labels.append(label)
            if reason and len(texts) - 1 not in column.table.misaligned:
                numbers.leave_out(column, len(texts) - 1, reason, cell.lstrip(cells.EXACT))
    return labels


def _all_plain(chunk: str, shapes: set[str], mark: str) -> tuple[list[str], str] | None:
    """The numbers and their unit, at once, if every cell is a number in range with the same text after it."""
    endings = set()
    for shape in shapes:
        form = cells.form_of(shape)
        if not form or not form.number or form.status or form.number.start != form.exact:
            return None
        if not form.exact and mark not in form.marks:
            return None
        endings.add((shape[form.number.stop :], shape[form.unit] if form.unit else "", form.exact))
    (ending, label, exact), *others = endings
    if others or "0" in ending or mark == EITHER:
        return None
    bare = f"{chunk}{BETWEEN}".replace(ending + BETWEEN, BETWEEN).replace(cells.EXACT, "")[:-1]
    texts = cells.plain_number(bare, "." if exact else mark).split(BETWEEN)
    try:
        return (texts, label) if max(map(abs, map(float, texts))) < cells.OVERLOAD_SIZE else None
    except ValueError:
        return None


def _fault(text: str) -> str:
    try:
        return cells.OVERLOAD if abs(float(text)) >= cells.OVERLOAD_SIZE else ""
    except ValueError:
        return "not-a-number"


def _convert(column: "Column", numbers: Numbers, labels: list[str], wanted: str | Sequence[str] | None) -> None:
    counts = Counter(compress(labels, numbers.texts))
    symbols = {label: bare_unit(label) or cells.cell_unit(label) if label else "" for label in counts}
    by_symbol: Counter[str] = Counter()
    for label, symbol in symbols.items():
        if symbol is not None:
            by_symbol[symbol] += counts[label]
    written = [symbol for symbol, _count in by_symbol.most_common() if symbol]
    in_cells = bool(written) and by_symbol[""] <= by_symbol.total() / 2
    own = numbers.stated_unit = column.unit or (written[0] if in_cells else "")
    numbers.unit = wanted if isinstance(wanted, str) else own
    converter = Converter(column)
    if isinstance(wanted, str) and own:
        converter.require(own, wanted)
    if set(symbols.values()) <= {own if in_cells else "", own} and (wanted is None or wanted == own):
        return
    for row, text in enumerate(numbers.texts):
        if not text:
            continue
        source = symbols[labels[row]]
        target = own if wanted is None else wanted if isinstance(wanted, str) else wanted[row]
        if source is None:
            numbers.leave_out(column, row, "not-a-number" if labels[row] in column.cells[row] else "other-unit")
        elif not source and in_cells and own in _MASSES and text[0] in "+-":
            numbers.leave_out(column, row, cells.UNSTABLE)  # Sartorius and Kern omit the unit until the pan settles
        elif not source and not column.unit and in_cells and len(written) > 1 and same_quantity(*written[:2]):
            numbers.leave_out(column, row, "other-unit")  # among mV and V, a bare number could be either
        else:
            # With no unit to go by, a row's bare number is in the unit asked for.
            source = source or (own if column.unit or isinstance(wanted, str | None) else "") or target
            try:
                numbers.texts[row] = converter.convert(text, source, target)
            except Question:
                raise
            except QuantityError:
                if labels[row] and labels[row] in column.cells[row]:
                    numbers.leave_out(column, row, "other-unit" if bare_unit(source) else "not-a-number")
                else:
                    numbers.leave_out(column, row, "other-unit", f"{text} {source}")
