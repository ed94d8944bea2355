"""An accuracy table as a spreadsheet that `read_spreadsheet` reads back unchanged."""

from collections.abc import Mapping, Sequence
from dataclasses import fields

from instruments.quantities.accuracy import columns
from instruments.quantities.accuracy.entry import reads_back, row_texts
from instruments.quantities.accuracy.names import function_key, function_label
from instruments.quantities.accuracy.rows import Row
from instruments.quantities.files import Sheet


def as_sheet(title: str, facts: Mapping[str, str], rows: Sequence[Row]) -> Sheet:
    """`facts` has the texts of `columns.NAMING` and `columns.OF_MODEL`. A column with nothing in it is left out."""
    naming = {name: facts.get(name, "") for name in columns.NAMING}
    lines = [naming | _texts(row) for row in rows] or [naming]
    lines[0] |= facts
    used = [name for name in columns.FIELDS if any(line.get(name) for line in lines)]
    return Sheet(
        title,
        [columns.heading(name) for name in used],
        [[line.get(name) or _empty(name, line) for name in used] for line in lines],
    )


def _empty(name: str, line: Mapping[str, str]) -> str:
    """A dash where an empty cell would take its text from the line above."""
    return columns.NOTHING if name == "function" or (name == "range" and not line.get("function")) else ""


def _texts(row: Row) -> dict[str, str]:
    texts = row_texts(row)
    if not reads_back(texts, row):
        texts = {each.name: str(value) for each in fields(row) if (value := getattr(row, each.name)) is not None}
    label = function_label(row.function)
    return texts | {"function": label if row.function and function_key(label) == row.function else row.function}
