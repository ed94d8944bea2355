"""Made-up values in the layouts of meters, loggers, balances, scripts and spreadsheets.

Each case is the text, then the numbers that a person reads in it, their unit, and what else holds of it.
"""

from typing import NamedTuple


class Case(NamedTuple):
    text: str
    numbers: str
    unit: str = ""
    column: str | None = None  # the one to ask for
    skipped: tuple[int, ...] = ()  # lines
    shown: tuple[int, ...] = ()  # lines that hold something else


def rows(pattern, *values):
    return "".join(pattern.format(value, n=n, i=n - 1) + "\n" for n, value in enumerate(values, 1))


VOLTS = "5.0012 5.0009 5.0015 5.0011"
V = VOLTS.split()
COMMAS = [value.replace(".", ",") for value in V]
GRAMS = "100.0012 100.0009 100.0015 100.0011"
G = GRAMS.split()
DEGREES = "21.43 21.47 21.41 21.44"
T = DEGREES.split()
