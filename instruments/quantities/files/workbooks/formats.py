"""A workbook's stored value as text, by its cell's number format."""

import math
import re
from collections.abc import Callable
from datetime import datetime, timedelta
from decimal import Decimal
from functools import lru_cache, partial

from instruments.quantities.files.cells import EXACT
from instruments.quantities.files.decoding import plain_lines
from instruments.quantities.files.unit_labels import unit_symbol

_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[(?![hms]+\])[^\]]*\]', re.IGNORECASE)


def text_cell(text: str) -> str:
    return (text if text.isprintable() else plain_lines(text)).strip()


def number_cell(value: float, places: int = 0, unit: str = "", digits: int = 0) -> str:
    """Every digit that is stored, and the zeros that the format shows. The format never rounds.

    >>> number_cell(1.5, 3)[1:], number_cell(1.23456, 2)[1:], number_cell(0.0005, 2, "%")[1:], number_cell(7.0)[1:]
    ('1.500', '1.23456', '0.05 %', '7')
    """
    if not math.isfinite(value):
        return str(value)
    text = f"{Decimal(repr(value)).scaleb(2):f}" if unit == "%" else repr(value).removesuffix(".0")
    if places and "e" in text and 1e-20 < abs(value) < 1:
        text = f"{Decimal(text):f}"
    if "e" not in text and (places or digits):
        whole, _mark, fraction = text.partition(".")
        text = f"{whole.zfill(digits)}.{fraction.ljust(places, '0')}".removesuffix(".")
    return f"{EXACT}{text} {unit}" if unit else EXACT + text


@lru_cache(maxsize=1024)
def renderer(pattern: str, from_1904: bool = False) -> Callable[[float], str]:
    """For one of Excel's number formats (ECMA-376 part 1, 18.8.31)."""
    pattern = pattern[:255].partition(";")[0]
    code = _LITERAL.sub("", pattern).lower().replace("general", "")
    if re.search(r"[dy]|mmm|h|s", code):
        return partial(_moment, from_1904=from_1904, has_day=bool(re.search(r"[dy]|mmm", code)))
    literal = "".join(quoted or escaped for quoted, escaped in _LITERAL.findall(pattern)).strip()
    places = re.search(r"\.(0+)", code) if "e" not in code else None
    return partial(
        number_cell,
        places=len(places[1]) if places else 0,
        unit="%" if "%" in code else (unit_symbol(literal) or "").replace("%", "percent"),
        digits=len(code) if set(code) == {"0"} else 0,
    )


def _moment(days: float, *, from_1904: bool, has_day: bool) -> str:
    if not 0 <= days < 2_900_000:
        return number_cell(days)
    seconds = round(days * 86_400)
    if not has_day:
        return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"
    moment = (datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30)) + timedelta(seconds=seconds)
    return moment.isoformat(" ").removesuffix(" 00:00:00")
