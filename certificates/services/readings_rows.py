"""Which point, and which of its kinds of reading, a row of a file is about. A row never lands on a guess."""

from collections import defaultdict
from decimal import Decimal

from django.utils.translation import gettext as _

from budgets.procedures.definition import Column, Definition, Point, Section
from budgets.procedures.points import point_name
from certificates.services.readings_template import spellings
from instruments.quantities.accuracy import function_key
from instruments.quantities.amounts import split_amount
from instruments.quantities.errors import QuantityError
from instruments.quantities.files import FileError, Table
from instruments.quantities.files.unit_labels import bare_unit
from instruments.quantities.files.words import key_of
from instruments.quantities.units import convert_exactly, convertible

_AMOUNTS = ("nominal", "range", "frequency")


class Rows:
    """By the point's key, which the rest of the row must then agree with; without one, by the rest alone."""

    def __init__(self, table: Table, definition: Definition) -> None:
        self.table, self.definition = table, definition
        names = ("point", "function", *_AMOUNTS, "of", "unit", "result", "skipped")
        self.columns = {name: column for name in names if (column := table.find(*spellings(name)))}
        if "point" not in self.columns and "nominal" not in self.columns:
            table.require(_("Point"))
        self.by_key: dict[str, list[tuple[Section, Point]]] = defaultdict(list)
        for section, point in definition.points():
            self.by_key[point.key.casefold()].append((section, point))

    def cell(self, name: str, row: int) -> str:
        """Without the apostrophe that guards “-10 V” in a CSV file, which a spreadsheet keeps when it saves it."""
        return self.columns[name].cells[row].removeprefix("'") if name in self.columns else ""

    def point(self, row: int) -> tuple[Section, Point]:
        if key := self.cell("point", row):
            exact = self.definition.by_key.get(key)
            found = [exact] if exact else self.by_key.get(key.casefold(), [])
            if len(found) != 1:
                message = _("The procedure has no point “%(key)s”. Start from this calibration's template.")
                raise FileError(message % {"key": key[:60]})
            if wrong := self._disagreement(row, found[0][1]):
                message = _("Point %(key)s is at %(point)s here, not at “%(text)s”. Use this calibration's template.")
                raise FileError(message % {"key": key, "point": point_name(found[0][1]), "text": wrong[:60]})
            return found[0]
        if not (nominal := self.cell("nominal", row)):
            raise FileError(_("The row names no point. Fill in its point or its nominal value, or remove it."))
        found = [pair for pair in self.definition.points() if pair[1].nominal and not self._disagreement(row, pair[1])]
        if len(found) == 1:
            return found[0]
        if found:
            message = _("Several points are at “%(text)s”: %(keys)s. Say which in a column “Point”.")
            raise FileError(message % {"text": nominal[:60], "keys": ", ".join(point.key for _s, point in found[:10])})
        raise FileError(_("The procedure has no point at “%(text)s”. Check its unit.") % {"text": nominal[:60]})

    def column(self, row: int, section: Section) -> Column:
        asked = self.cell("of", row)
        found = [column for column in section.columns if column.key == asked or not asked] or [
            column
            for column in section.columns
            if key_of(asked) in map(key_of, (column.key, column.label.en, column.label.it))
        ]
        if len(found) == 1:
            return found[0]
        if section.is_checks:
            raise FileError(_("This point is a check and takes no readings. Write pass or fail under “Result”."))
        message = _("Under “Readings of”, write one of: %(keys)s.")
        raise FileError(message % {"keys": ", ".join(column.key for column in section.columns)})

    def _disagreement(self, row: int, point: Point) -> str:
        """The first cell of the row that says something else of this point."""
        function = self.cell("function", row)
        if function and point.function and function_key(function) != function_key(point.function):
            return function
        stated = ((name, self.cell(name, row), getattr(point, name)) for name in _AMOUNTS)
        return next((text for name, text, own in stated if text and not self._same(name, row, text, own)), "")

    def _same(self, name: str, row: int, text: str, own: str) -> bool:
        if text == own or not own:
            return bool(own) or name == "range"
        try:
            expected, unit = split_amount(own)
            beside = "Hz" if name == "frequency" else self.cell("unit", row)
            for number, written in self._amounts(name, text):
                source = written or self.columns[name].unit or beside or unit
                source = bare_unit(source) or source
                if convertible(source, unit) and convert_exactly(number, source, unit) == expected:
                    return True
        except QuantityError:
            pass
        return False

    def _amounts(self, name: str, text: str) -> list[tuple[Decimal, str]]:
        """Beside a key, “1,500” need only agree in one of its two meanings."""
        if "point" in self.columns:
            return [split_amount(text, language="it"), *[split_amount(text.replace(",", ""))] * ("." not in text)]
        comma = self.columns[name].decimal_mark() == ","
        return [split_amount(text.replace(".", ""), language="it") if comma else split_amount(text.replace(",", ""))]
