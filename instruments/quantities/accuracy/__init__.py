"""Accuracy tables and tolerance classes: the limit of error for a reading, with the row and the arithmetic."""

from instruments.quantities.accuracy.checks import Conflict, checked_row, find_conflicts
from instruments.quantities.accuracy.classes import for_instrument
from instruments.quantities.accuracy.limits import Limit, LimitWarning, Term
from instruments.quantities.accuracy.names import function_key, function_label
from instruments.quantities.accuracy.parsing import parse_coefficient, parse_specification
from instruments.quantities.accuracy.printing import print_row, print_specification
from instruments.quantities.accuracy.rows import Row, SpecificationError, Table, TableSource
from instruments.quantities.accuracy.selection import look_up

__all__ = [
    "Conflict",
    "Limit",
    "LimitWarning",
    "Row",
    "SpecificationError",
    "Table",
    "TableSource",
    "Term",
    "checked_row",
    "find_conflicts",
    "for_instrument",
    "function_key",
    "function_label",
    "look_up",
    "parse_coefficient",
    "parse_specification",
    "print_row",
    "print_specification",
]
