"""From the text in a field to a value in the document, and back without loss."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from typing import Any

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from instruments.quantities.amounts import split_amount
from instruments.quantities.errors import QuantityError
from instruments.quantities.numbers import parse_number, trimmed

_BETWEEN = re.compile(r"[\n\r;\t]+|,[ \r\n]+")
_BEFORE_A_NUMBER = re.compile(r" +(?=[-+−–]?[.,]?[0-9])(?!1/)")


@dataclass(frozen=True)
class Codec:
    """`read` raises QuantityError with a message. `write` raises TypeError for a value that the field cannot hold."""

    control: str  # text, number, lines, flag or words
    read: Callable[[str], Any]
    write: Callable[[Any], str]
    has_unit: bool = False


def _json(number: Decimal) -> int | float:
    whole = number == number.to_integral_value() and number.adjusted() < 15
    return int(number) if whole else float(number)


def _read_number(text: str) -> int | float:
    return _json(parse_number(text, language=get_language()))


def _write_number(value: Any) -> str:
    """
    >>> _write_number(1.15e-05), _write_number(0.1 + 0.2), _write_number(100.0)
    ('1.15e-5', '0.30000000000000004', '100')
    """
    if type(value) not in (int, float):
        raise TypeError(value)
    return re.sub(r"e\+?(-?)0*", r"e\1", repr(value).removesuffix(".0"))


def _read_integer(text: str) -> int:
    number = parse_number(text, language=get_language())
    if number != number.to_integral_value():
        raise QuantityError(_("Enter a whole number."))
    return int(number)


def _read_amount(text: str) -> int | float | str:
    """Stored with a decimal point, so that it reads the same in every user's language."""
    text = text.removeprefix("±").strip()
    number, unit = split_amount(text, language=get_language())
    if not unit:
        return _json(number)
    return f"{number:f} {unit}" if "," in text else text


def _write_amount(value: Any) -> str:
    return value if isinstance(value, str) else _write_number(value)


def _read_percent(text: str, *, is_level: bool = False) -> float:
    """A level of confidence of 0.95 can only be 95 %. A risk of 0.5 could be either."""
    number = parse_number(text.removesuffix("%").strip(), language=get_language())
    if text.endswith("%") or not 0 < number <= 1:
        return float(number / 100)
    if is_level:
        return float(number)
    message = _("“%(text)s” could be %(text)s %% or %(hundredfold)s %%. Type the one that you mean, with its %% sign.")
    raise QuantityError(message % {"text": text, "hundredfold": trimmed(number * 100)})


def _write_percent(value: Any) -> str:
    return f"{trimmed(Decimal(_write_number(value)) * 100):f} %"


def _write_text(value: Any) -> str:
    if not isinstance(value, str):
        raise TypeError(value)
    return value


def _items(text: str) -> Iterator[str]:
    """Parted by lines, semicolons, tabs or spaces. A space that may group digits is asked about.

    >>> list(_items("1,5 2,5\\n3 mV; 4.5,5.5"))
    ['1,5', '2,5', '3 mV', '4.5', '5.5']
    """
    pieces = [piece for each in _BETWEEN.split(text) if (piece := each.strip())]
    for piece in pieces:
        items = _BEFORE_A_NUMBER.split(piece)
        grouped = len(pieces) > 1 and len(items) > 1 and is_one_number(piece)
        if grouped or any(re.match("0[0-9]", item) for item in items[1:]):
            message = _("“%(text)s” could be one number or several. Take its spaces out, or part them with semicolons.")
            raise QuantityError(message % {"text": piece[:40]})
        for item in items:
            yield from item.split(",") if item.count(".") > 1 and not is_one_number(item) else [item]


def is_one_number(text: str) -> bool:
    try:
        return not re.match(r"[-+−–]?[.,]?[0-9]", split_amount(text, language="it")[1])
    except QuantityError:
        return False


def read_list(text: str, read: Callable[[str], Any]) -> list[Any]:
    values = []
    for place, item in enumerate(_items(text), 1):
        try:
            values.append(read(item))
        except QuantityError as error:
            raise QuantityError(_("Number %(place)s: %(reason)s") % {"place": place, "reason": error}) from error
    return values


def _write_list(values: Any, write: Callable[[Any], str] = _write_amount, between: str = "\n") -> str:
    if not isinstance(values, list | tuple):
        raise TypeError(values)
    return between.join(map(write, values))


def _write_item(value: Any) -> str:
    """A space between digits would part two items, and a narrow one does not."""
    return re.sub(r"(?<=[0-9]) (?=[0-9]{2})", "\u202f", _write_amount(value))


def _read_groups(text: str) -> list[list[Any]]:
    return [read_list(line, _read_amount) for line in text.splitlines() if line.strip()]


def _write_flag(value: Any) -> str:
    if not isinstance(value, bool):
        raise TypeError(value)
    return "yes" if value else "no"


TEXT = Codec("text", str, _write_text)
LINES = Codec("lines", lambda text: "\n".join(text.splitlines()), _write_text)
NUMBER = Codec("number", _read_number, _write_number)
INTEGER = Codec("number", _read_integer, _write_number)
AMOUNT = Codec("number", _read_amount, _write_amount, has_unit=True)
PERCENT = Codec("number", _read_percent, _write_percent)
LEVEL = Codec("number", partial(_read_percent, is_level=True), _write_percent)
FLAG = Codec("flag", lambda text: text == "yes", _write_flag)
WORDS = Codec("words", str.split, partial(_write_list, write=_write_text, between=" "))
NUMBERS = Codec("lines", partial(read_list, read=_read_number), partial(_write_list, write=_write_number))
AMOUNTS = Codec("lines", partial(read_list, read=_read_amount), partial(_write_list, write=_write_item, between="; "))
GROUPS = Codec("lines", _read_groups, partial(_write_list, write=AMOUNTS.write))
