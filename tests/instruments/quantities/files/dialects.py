"""A random series, written in a random dialect."""

import csv
from decimal import Decimal
from statistics import mean, stdev
from typing import NamedTuple

from tests.instruments.quantities.files.saving import WORKBOOKS, as_text

NAMES = ["Reading", "value", "LETTURA", "Messwert", "U", "x", "Ch 1", "Tensione DC", "Indicación", "Error", "Data"]
COUNTERS = ["n", "No.", "#", "Index", "N°", "Scan", "Prova", "Reading #", "Lp."]
CLOCKS = [
    "09:{:02}:00",
    "2026-05-14 09:{:02}:00",
    "14.05.2026 9:{:02}:00,5",
    "5/14/2026 9:{:02} AM",
    "14/05/26 09:{:02}",
]
TITLES = [
    ["Calibration of a 10 V standard"], ["Operator:", "AB"], ["Range", "10"], ["Temperature", "23.1"],
    ["Model: 34401A"], ["Date", "2026-05-14"], ["# exported by the logger, v2.1"],
    ["Serial", "MY12345678", "Firmware", "1.07"], [], ["Umidità", "45 %"], ["Samples: 20"],
]  # fmt: skip
NOTES = ["", "", "", "ok", "steady, 2nd try", "umidità alta", "see 4.2", 'the 5" lead']


class Written(NamedTuple):
    data: bytes
    numbers: list[Decimal]
    overloads: int


def random_file(random):
    numbers = _series(random)
    form = random.choice([",", ",", ";", ";", "\t", "|", " ", "line"] * 6 + list(WORKBOOKS))
    spell = (lambda number: number) if form in WORKBOOKS and random.random() < 0.7 else _spelling(random, form)
    unit = random.choice(["V", "mV", "g", "°C", "kPa", "mm"])
    place = random.choice(["header", "header", "cell", "column", None])
    cells = [f"{spell(number)} {unit}" if place == "cell" else spell(number) for number in numbers]
    overloads = random.choice([0, 0, 1, 2]) if len(cells) > 3 else 0
    for _ in range(overloads):
        cells.insert(random.randrange(len(cells) + 1), random.choice(["OL", "9.9E+37", "OVLD"]))
    if form == "line":
        between = random.choice(["; ", "\t", "\n", "\n", ", ", "  "] + [","] * ("," not in "".join(cells)))
        return Written(between.join(cells).encode(), numbers, overloads)
    rows = _table(random, cells, unit, place, spaced=form == " ")
    if len(rows[0]) > 1 and len(numbers) > 2 and rows[0][0] in COUNTERS and random.random() < 0.3:
        at = next(at for at, cell in enumerate(rows[1]) if cell is cells[0])
        rows += [[]] * random.randint(0, 1)
        for label, figure in ((random.choice(["Mean", "Media"]), mean(numbers)), ("Std dev", stdev(numbers))):
            rows.append([label, *[""] * (at - 1), spell(figure.quantize(numbers[0]))])
    if len(rows) > len(cells):
        rows[:0] = random.sample(TITLES, random.choice([0, 0, 1, 2, 4]))
    if form in WORKBOOKS:
        return Written(WORKBOOKS[form](rows), numbers, overloads)
    return Written(_saved(random, rows, form), numbers, overloads)


def _series(random):
    places = random.choice([0, 1, 2, 3, 3, 3, 4, 6])
    centre = random.choice([0, 1, -1, 1, 1]) * random.randint(1, 10 ** random.randint(1, 7))
    spread = random.choice([0, 2, 30, 500])
    count = random.choice([2, 3, 5, 10, 10, 25])
    return [Decimal(centre + random.randint(-spread, spread)).scaleb(-places) for _ in range(count)]


def _spelling(random, form):
    mark, minus = random.choice(".,"), random.choice("--−")
    pattern = random.choice(["f", "f", "f", "+f", ",f", "+.8E"])
    # Whole thousands in groups of points look exactly like a lone decimal point.
    groups = ["'", "\u00a0", *[" "] * (form not in (" ", "line"))]
    group = random.choice([*groups, "." if mark == "," else ","])

    def spell(number):
        separator = group if number.as_tuple().exponent < 0 or group in groups else ""
        text = format(number or abs(number), pattern).translate(str.maketrans({",": separator, ".": mark}))
        return text.replace("-", minus, 1) if text[0] == "-" else text

    return spell


def _table(random, cells, unit, place, spaced):
    name = random.choice(NAMES)
    header = random.choice(["{} ({})", "{} [{}]", "{} / {}"]).format(name, unit) if place == "header" else name
    columns = [(header, cells)]
    if place == "column":
        columns.append(("Unit", [unit] * len(cells)))
    if random.random() < 0.4:
        clock = random.choice(CLOCKS)
        columns.insert(0, (random.choice(["Time", "Data e ora"]), [clock.format(at) for at in range(len(cells))]))
    if random.random() < 0.6:
        start = random.randint(0, 1)
        columns.insert(0, (random.choice(COUNTERS), list(range(start, start + len(cells)))))
    if random.random() < 0.3 and not spaced:
        columns.append(("Note", [random.choice(NOTES) for _ in cells]))
    rows = [list(row) for row in zip(*(cells for _name, cells in columns), strict=True)]
    return [[name for name, _cells in columns], *rows] if random.random() < 0.8 else rows


def _saved(random, rows, separator):
    end = random.choice(["\n", "\r\n", "\r\n", "\r"])
    if random.random() < 0.3:
        width = max(map(len, rows)) + random.randint(0, 1)
        rows = [[*row, *[""] * (width - len(row))] for row in rows]
    if random.random() < 0.15:
        rows.insert(random.randrange(len(rows)), [])
    if separator == " ":
        gap = random.choice([" ", "  ", "    "])
        text = end.join(gap.join(map(str, row)) for row in rows)
    else:
        text = as_text(rows, separator, end, random.choice([csv.QUOTE_MINIMAL] * 3 + [csv.QUOTE_ALL]))
    encoding = random.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252", "cp1252"])
    return text.encode("utf-8" if "−" in text and encoding == "cp1252" else encoding)
