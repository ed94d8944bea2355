import random
from decimal import Decimal

import pytest

from instruments.quantities.files import Question, read_readings
from tests.instruments.quantities.files.dialects import random_file

FILES = 150


def outcomes(data, answers=()):
    """The numbers under each way of answering the questions."""
    try:
        return [[Decimal(text) for text in read_readings(data, choices=dict(answers)).texts]]
    except Question as question:
        key, options = question.key, question.options
    except ValueError:
        assert answers, "only a wrong answer may make a file unreadable"
        return []
    assert key not in dict(answers)
    return [found for value, _ in options for found in outcomes(data, (*answers, (key, value)))]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("", "{value}"),
        ("n,Time,U (V)\n", "{n},09:10:11,{value}"),
        ("n;U\n", "{n};{comma} V"),
        ("n\tU\n", "{n}\t {comma} \t"),
        ("n,U\n", '{n},"{comma}"'),
        ("n U\n", "{n} {value}"),
    ],
)
def test_a_long_file_hides_no_odd_line_among_its_plain_ones(header, row):
    chance = random.Random(row)
    values = [f"{chance.gauss(0, 20):.4f}" for _ in range(16_000)]
    odd = {4321: "OL", 8765: "9.9E37", 12_345: "n/a"}
    cells = [odd.get(at, value) for at, value in enumerate(values)]
    rows = [row.format(n=n, value=cell, comma=cell.replace(".", ",")) for n, cell in enumerate(cells, 1)]
    rows[14_000] += "\n"
    readings, first = read_readings((header + "\n".join(rows)).encode()), 1 + bool(header)
    assert readings.texts == [value for at, value in enumerate(values) if at not in odd]
    assert [remark.line - first for remark in readings.skipped + readings.problems] == list(odd)
    assert readings.lines[-1] == first + len(values)


@pytest.mark.parametrize("batch", range(8))
def test_random_dialect_gives_the_same_numbers_or_a_question_that_leads_to_them(batch):
    asked = 0
    for seed in range(batch * FILES, (batch + 1) * FILES):
        written = random_file(random.Random(seed))
        found = outcomes(written.data)
        assert written.numbers in found, (seed, written.data[:300])
        if len(found) > 1:
            asked += 1
        else:
            assert len(read_readings(written.data).skipped) == written.overloads, seed
    assert asked < FILES / 5
