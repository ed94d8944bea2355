"""One column may hold several series, told apart by a label: channels scanned in turn, or gross, tare and net."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from statistics import median

from instruments.quantities.files import words
from instruments.quantities.files.cells import BALANCE_MARKS, SHAPE, Kind, form_of, is_whole, kind_of
from instruments.quantities.files.number_columns import Numbers
from instruments.quantities.files.table import Column
from instruments.quantities.messages import _

ALL = "all"
_MOST_LABELS = 40
_SAMPLE = 400  # rows
_FAR = 10  # times the spread within the groups


def keep_one_group(columns: list[Column], parts: list[Numbers]) -> None:
    """Asks where the labels come in turn over readings that lie far apart. Elsewhere it only offers the choice."""
    column, offered = columns[0], None
    for source in _label_sources(column):
        labels = _labels(source, column, _SAMPLE)
        rows = [(label, float(text)) for label, text in zip(labels, parts[0].texts, strict=False) if text]
        distinct = {label for label, _value in rows}
        if 1 < len(distinct) <= _MOST_LABELS and "" not in distinct and not distinct <= set(BALANCE_MARKS):
            if _are_mixed(rows):
                return _keep(source, column, parts, found=None)
            if not offered and (len(distinct) <= len(rows) / 2 or len(columns) > 1):
                offered = source
    return _keep(offered, column, parts, found=ALL) if offered else None


def _keep(source: Column, column: Column, parts: list[Numbers], found: str | None) -> None:
    if found and column.table.choices.get("rows") in (None, ALL):
        labels = _labels(source, column, _SAMPLE)
    else:
        labels = _labels(source, column, None)
    names = list(dict.fromkeys(label for label, text in zip(labels, parts[0].texts, strict=False) if text and label))
    names = names[: 5 * _MOST_LABELS]
    answer = column.table.choices.settle(
        "rows",
        _("Rows"),
        [*((name, _("Only “%(label)s”") % {"label": name[:60]}) for name in names), (ALL, _("All of them"))],
        found=found,
        question=_("The rows hold “%(first)s” and “%(second)s” in turn. Which are to be read?")
        % {"first": names[0][:60], "second": names[1][:60]},
    )
    for part in parts if answer != ALL else ():
        part.texts = [text if label == answer else "" for label, text in zip(labels, part.texts, strict=True)]
        part.skipped = [remark for remark in part.skipped if labels[remark.row or 0] in (answer, "")]


def _label_sources(column: Column) -> Iterator[Column]:
    """The column itself, for what precedes each number; then its neighbours that hold names or channel numbers."""
    yield column
    for other in column.table.columns[max(0, column.index - 8) : column.index + 4]:
        unlike_labels = (words.STATUS | words.NOTE).intersection(words.words_of(other.header))
        is_placed = other.index < column.index or (other.index > column.index and other.header)
        if is_placed and not unlike_labels and all(is_whole(c) or kind_of(c) is Kind.TEXT for c in other.sample[:20]):
            yield other


def _labels(source: Column, column: Column, rows: int | None) -> list[str]:
    cells = source.top(rows) if rows else source.cells
    if source is not column:
        return [cell.rstrip(":= ") for cell in cells]
    forms = (form_of(cell.translate(SHAPE)) for cell in cells)
    return [
        " ".join(cell[: form.number.start].split()).rstrip(",:") if form and form.number else ""
        for cell, form in zip(cells, forms, strict=True)
    ]


def _are_mixed(rows: list[tuple[str, float]]) -> bool:
    groups = defaultdict(list)
    for label, value in rows:
        groups[label].append(value)
    changes = sum(before[0] != after[0] for before, after in pairwise(rows))
    if changes <= len(groups) or changes < len(rows) / 2 or len(groups) > (len(rows) + 1) / 2:
        return False
    centres = [median(values) for values in groups.values()]
    spread = min(max(values) - min(values) for values in groups.values() if len(values) > 1)
    typical = median(abs(value - median(values)) for values in groups.values() for value in values)
    return max(centres) - min(centres) > _FAR * max(spread / 2, typical) and (spread > 0 or len(rows) >= 6)
