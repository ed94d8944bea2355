"""What is too large or damaged is refused with its cause."""

import random

import pytest

from instruments.quantities.errors import QuantityError
from instruments.quantities.files import FileError, limits, read_readings
from tests.instruments.quantities.files.saving import WORKBOOKS, as_xlsx, ods_of

CELL = '<table:table-cell office:value-type="float" office:value="1.5" table:number-columns-repeated="{}"/>'
ROWS = [["n", "U (V)"], [1, 1.5], [2, 1.6], [3, 1.4]]


def test_a_file_over_the_limit():
    with pytest.raises(FileError, match="larger than 50 MB"):
        read_readings(bytes(50 * 2**20 + 1))


def test_a_workbook_that_unpacks_to_too_much(monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 2**20)
    with pytest.raises(FileError, match="unpacks to more than 1 MB"):
        read_readings(ods_of(" " * 2**20))


@pytest.mark.parametrize(("rows", "columns"), [(10**9, 1), (1, 10**9), (10**6, 1000)])
def test_a_small_workbook_that_repeats_a_cell_without_end(rows, columns):
    row = f'<table:table-row table:number-rows-repeated="{rows}">{CELL.format(columns)}</table:table-row>'
    with pytest.raises(FileError, match="more than"):
        read_readings(ods_of(row))


@pytest.mark.parametrize("between", ["\n", ","])
def test_one_reading_too_many(monkeypatch, between):
    monkeypatch.setattr(limits, "MAX_READINGS", 4)
    assert len(read_readings(between.join(["1.5"] * 4)).texts) == 4
    with pytest.raises(FileError, match="at most 4 readings"):
        read_readings(between.join(["1.5"] * 5))


@pytest.mark.parametrize(
    ("data", "cause"),
    [(b"", "nothing to read"), (b"%PDF-1.7\n1 0 obj", "not a text file"), (b"<html>1.5", "web page")],
)
def test_what_is_no_table(data, cause):
    with pytest.raises(FileError, match=cause):
        read_readings(data)


def test_half_a_workbook():
    with pytest.raises(FileError, match="damaged"):
        read_readings(as_xlsx(ROWS)[:2000])


@pytest.mark.parametrize("kind", ["csv", *WORKBOOKS])
def test_damage_gives_readings_or_a_refusal_and_never_a_crash(kind):
    whole = WORKBOOKS[kind](ROWS) if kind in WORKBOOKS else b'Bench 2\nn;"U (V)"\n1;1,5\n2;OL\n3;1,4 V\nMean;1,45\n'
    chance, refused = random.Random(kind), 0
    for _attempt in range(80):
        data = bytearray(whole)
        for _byte in range(4):
            data[chance.randrange(len(data))] = chance.randrange(256)
        try:
            assert read_readings(bytes(data)).texts
        except QuantityError:
            refused += 1
    assert refused
