"""The sample files, with n, mean and s worked out independently; then the same tables saved in other forms."""

import csv
import json
import re
from pathlib import Path

import pytest

from instruments.quantities.files import read_readings
from tests.instruments.quantities.files.saving import WORKBOOKS, as_text

DATA = Path(__file__).parent / "data"
EXPECTED = {sample["file"]: sample for sample in json.loads((DATA / "expected.json").read_text())}
# How each sample is written: its encoding, separator and decimal mark.
TABLES = {
    "public/keysight-edu34450a-pc-export.csv": ("utf-8-sig", ",", "."),
    "public/34401a-bare-column.txt": ("ascii", ",", "."),
    "public/labview-latin1-comments.lvm": ("cp1252", "\t", "."),
    "public/sartorius-balance-log.csv": ("utf-8", ",", "."),
    "public/sts-pressure-logger.txt": ("cp1252", "\t", "."),
    "scpi-one-line.txt": ("ascii", ",", "."),
    "scanner-utf16.csv": ("utf-16", ",", "."),
    "handheld-units-in-cells.csv": ("ascii", ";", ","),
    "balance-serial.txt": ("ascii", ",", "."),
    "excel-italian.csv": ("cp1252", ";", ","),
    "decimal-comma-one-column.txt": ("ascii", ";", ","),
    "plain.csv": ("ascii", ",", "."),
}
NUMBER = re.compile(r"[+-]?\d+(\.\d+)?([eE][+-]?\d+)?")


@pytest.fixture
def path_of(request):
    return lambda name: (request.getfixturevalue("reference_files") / "readings" if "/" in name else DATA) / name


def holds(name, data):
    expected = EXPECTED[name]
    readings = read_readings(data, choices={"column": expected["column"]})
    values = readings.values
    mean = sum(values) / len(values)
    assert (len(values), len(readings.skipped)) == (expected["n"], expected.get("skipped", 0))
    assert mean == pytest.approx(expected["mean"], rel=1e-8)
    assert (sum((x - mean) ** 2 for x in values) / (len(values) - 1)) ** 0.5 == pytest.approx(expected["s"], rel=1e-5)


def changed(rows, change, pattern=NUMBER):
    return [[change(cell) if pattern.fullmatch(cell) else cell for cell in row] for row in rows]


def with_commas(rows):
    return changed(rows, lambda cell: cell.replace(".", ","), re.compile(rf"(S [SD] +)?{NUMBER.pattern}( .*)?"))


def padded(rows):
    return [row + [""] * (1 + max(map(len, rows)) - len(row)) for row in rows]


FORMS = {
    "commas": lambda rows: as_text(rows).encode(),
    "tabs in UTF-16": lambda rows: as_text(rows, "\t").encode("utf-16"),
    "UTF-16 without a mark": lambda rows: as_text(rows).encode("utf-16-be"),
    "semicolons": lambda rows: as_text(rows, ";", "\n").encode("utf-8-sig"),
    "bars": lambda rows: as_text(rows, "|", "\r").encode(),
    "an Italian Excel": lambda rows: as_text(padded(with_commas(rows)), ";").encode("cp1252", "replace"),
    "all in quotes": lambda rows: as_text(rows, quoting=csv.QUOTE_ALL).encode(),
    "capitals": lambda rows: as_text(changed(rows, str.upper, re.compile(r"[A-Za-z ]{4,}"))).encode(),
    "typographic minus": lambda rows: as_text(changed(rows, lambda cell: re.sub("^-", "−", cell))).encode(),
    "a title and blank rows": lambda rows: as_text(
        [["Bench 2, May 2026"], [], *rows[:-2], [], *rows[-2:], []]
    ).encode(),
    "pasted": lambda rows: as_text(rows, "\t"),
    **{f"{kind} of text": save for kind, save in WORKBOOKS.items()},
    **{kind: lambda rows, save=save: save(changed(rows, float)) for kind, save in WORKBOOKS.items()},
}


@pytest.mark.parametrize("name", EXPECTED)
def test_sample_gives_its_statistics(name, path_of):
    holds(name, path_of(name).read_bytes())


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", TABLES)
def test_sample_saved_again_gives_the_same(name, form, path_of):
    encoding, separator, mark = TABLES[name]
    rows = list(csv.reader(path_of(name).read_text(encoding).splitlines(), delimiter=separator))
    if name.endswith(".lvm"):
        rows = rows[next(at for at, row in enumerate(rows) if row[:1] == ["X_Value"]) :]
    if mark == ",":
        rows = changed(rows, lambda cell: cell.replace(",", "."), re.compile(r"\d+,\d+( .*)?"))
    holds(name, FORMS[form](rows))
