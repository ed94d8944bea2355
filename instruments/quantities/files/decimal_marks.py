"""Decides the decimal mark of a whole column from its evidence, or asks."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from statistics import median
from typing import TYPE_CHECKING

from instruments.quantities.files.blocks import BETWEEN
from instruments.quantities.files.cells import SHAPE, Kind, form_of, kind_of, plain_number
from instruments.quantities.messages import _

if TYPE_CHECKING:
    from instruments.quantities.files.table import Column

EITHER = ".,"  # both are decimal marks, as when several people have typed
_OTHER = {".": ",", ",": "."}
_ENOUGH = 50


@dataclass
class _Evidence:
    certain: dict[str, list[str]] = field(default_factory=dict)  # by the only mark under which they are numbers
    doubtful: dict[str, list[str]] = field(default_factory=dict)  # such as 1,560, by the sign in them
    wholes: list[str] = field(default_factory=list)  # with neither sign


def choose_mark(column: "Column") -> str:
    evidence = _weigh(_telling_cells(column))
    choices, found = column.table.choices, _mark_of(evidence, column)
    if not evidence.certain and not evidence.doubtful:
        return found or "."
    options = [(".", _("Point: 1,234.5")), (",", _("Comma: 1.234,5"))]
    signs = {*evidence.certain, *evidence.doubtful}
    if len(signs) > 1 or choices.get("decimal") == EITHER:
        options.append((EITHER, _("Both: 1.5 and 1,5")))
    examples = {sign: (evidence.doubtful.get(sign) or evidence.certain[sign])[0] for sign in signs}
    if len(signs) > 1:
        question = _("%(column)s holds both “%(point)s” and “%(comma)s”. Which is the decimal mark?")
        values = {"point": examples["."], "comma": examples[","]}
    else:
        [(sign, text)] = examples.items()
        question = _("In %(column)s, “%(text)s” could be %(decimal)s or %(thousands)s. Which is the decimal mark?")
        values = {"text": text, "decimal": plain_number(text, sign), "thousands": plain_number(text, _OTHER[sign])}
    question %= {"column": column.title, **values}
    return choices.settle("decimal", _("Decimal mark"), options, found=found, question=question)


def _telling_cells(column: "Column") -> Iterator[str]:
    """Enough cells of every shape, and all whose leading zero might tell."""
    seen: dict[str, int] = {}
    for chunk in column.chunks:
        shapes = chunk.translate(SHAPE).split(BETWEEN)
        if fresh := {shape for shape in set(shapes) if seen.get(shape, 0) < _ENOUGH}:
            for cell, shape in zip(chunk.split(BETWEEN), shapes, strict=True):
                if shape in fresh and seen.get(shape, 0) < _ENOUGH:
                    seen[shape] = seen.get(shape, 0) + 1
                    yield cell
        yield from re.findall(r"(?:^|\0)([+−-]?0[.,][0-9]{3})(?=\0|$)", chunk)[:1]


def _weigh(cells: Iterable[str]) -> _Evidence:
    evidence = _Evidence()
    for cell in cells:
        form = form_of(cell.translate(SHAPE))
        if not form or not form.number or kind_of(cell) is not Kind.NUMBER:
            continue
        number = cell[form.number]
        if not form.written:
            evidence.wholes.append(number)
        elif len(form.marks) == 1:
            evidence.certain.setdefault(form.marks, []).append(number)
        elif re.match(r"\D*0", number):  # no group of thousands starts with a zero
            evidence.certain.setdefault(form.written, []).append(number)
        else:
            evidence.doubtful.setdefault(form.written, []).append(number)
    return evidence


def _mark_of(evidence: _Evidence, column: "Column") -> str | None:
    if len(evidence.certain) > 1:
        return None
    for mark, numbers in evidence.certain.items():
        return mark if _are_thousands(evidence.doubtful.get(_OTHER[mark], []), numbers, mark) else None
    if len(evidence.doubtful) > 1:
        return None
    table = column.table
    if not evidence.doubtful:
        return table.usual_mark
    if _may_be_thousands(evidence):
        return None
    others = (cell for other in table.columns[:100] if other is not column for cell in other.sample[:100])
    elsewhere = set(_weigh(others).certain)
    if "." in evidence.doubtful:
        return None if elsewhere == {","} else "."
    if elsewhere == {"."}:
        return None
    return "," if elsewhere == {","} else table.usual_mark


def _may_be_thousands(evidence: _Evidence) -> bool:
    """Beside 998 and 999, even the lone point of 1.001 is in doubt."""
    [(sign, doubtful)] = evidence.doubtful.items()
    size = median(_magnitude(number, _OTHER[sign]) for number in doubtful)
    return any(abs(_magnitude(number, ".") - size) < 0.05 for number in evidence.wholes)


def _are_thousands(doubtful: list[str], certain: list[str], mark: str) -> bool:
    """Beside 999.8, 1,000 is a thousand. Beside 1.0002 it is more likely a slip of the finger."""
    if not doubtful or any(_OTHER[mark] in number for number in certain):
        return True
    usual = median(_magnitude(number, mark) for number in certain)
    return all(abs(_magnitude(number, mark) - usual) < 1.5 for number in doubtful)


def _magnitude(number: str, mark: str) -> float:
    try:
        return math.log10(abs(float(plain_number(number, mark))))
    except ValueError:
        return 0
