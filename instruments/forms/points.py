"""The grid in which a certificate's points are typed or pasted."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Any

from django.http import QueryDict
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from instruments.quantities.accuracy.names import FUNCTIONS, function_label
from instruments.quantities.corrections import CertificateError, Given, Line
from instruments.quantities.corrections.cells import HEADINGS, cells_of, line_of

COLUMNS = ("nominal", "unit", "value", "U", "k", "dof", "function", "range", "frequency", "label", "as_found")
MEASURED = ("nominal", "value", "U")
MOST_ROWS = 1000
SPARE_ROWS = 3


@dataclass
class GridRow:
    typed: dict[str, str]
    error: str = ""
    faulty: str = ""

    @property
    def cells(self) -> list[dict[str, Any]]:
        return [{"name": name, "heading": _(HEADINGS[name]), "text": self.typed.get(name, "")} for name in COLUMNS]


@dataclass
class PointGrid:
    unit: str
    rows: list[GridRow] = field(default_factory=list)

    @classmethod
    def of_lines(cls, lines: Sequence[Line], unit: str) -> "PointGrid":
        return cls(unit, [GridRow(cells_of(line)) for line in lines])

    @classmethod
    def of_request(cls, data: QueryDict, unit: str) -> "PointGrid":
        """Each column arrives as a list under point-NAME. A row without figures is no point."""
        columns = [[text.replace("\0", "").strip() for text in data.getlist(f"point-{name}")] for name in COLUMNS]
        rows = (dict(zip(COLUMNS, cells, strict=True)) for cells in zip_longest(*columns, fillvalue=""))
        return cls(unit, [GridRow(row) for row in rows if any(row[name] for name in MEASURED)])

    @staticmethod
    def can_hold(lines: Sequence[Line]) -> bool:
        alike = len({line.given for line in lines}) <= 1 and not any(line.response_unit for line in lines)
        return alike and len(lines) <= MOST_ROWS

    @property
    def shown_rows(self) -> list[GridRow]:
        spare = GridRow({"unit": self.rows[-1].typed["unit"] if self.rows else self.unit, "k": "2"})
        return self.rows + [spare] * (1 if self.rows else SPARE_ROWS)

    @property
    def functions(self) -> list[str]:
        return [function_label(function) for function in FUNCTIONS]

    def read(self, given: Given) -> list[Line]:
        """The rows that are right. Each of the others keeps its error."""
        lines = []
        for row in self.rows:
            try:
                lines.append(line_of(row.typed, given, language=get_language()))
            except CertificateError as error:
                row.error, row.faulty = f"{_(HEADINGS[error.field])}: {error}", error.field
        return lines
