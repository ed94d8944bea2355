"""One reader for every table that a laboratory uploads or pastes, and the writers of its exports.

A file goes from bytes to text (`decoding`, or `workbooks`), to rows (`separators`, `lines`), to the table among them
(`layout`, `selection`). Its columns give numbers or dates on request. What the file does not settle is a `Question`.
"""

from instruments.quantities.files.choices import Choices, FileError, Question, Setting
from instruments.quantities.files.dates import Dates
from instruments.quantities.files.number_columns import Numbers
from instruments.quantities.files.reading import read_table
from instruments.quantities.files.remarks import Remark
from instruments.quantities.files.series import Readings, read_readings
from instruments.quantities.files.table import Column, Table
from instruments.quantities.files.writing import Cell, Sheet, write_csv, write_workbook, write_xlsx

__all__ = [
    "Cell",
    "Choices",
    "Column",
    "Dates",
    "FileError",
    "Numbers",
    "Question",
    "Readings",
    "Remark",
    "Setting",
    "Sheet",
    "Table",
    "read_readings",
    "read_table",
    "write_csv",
    "write_workbook",
    "write_xlsx",
]
