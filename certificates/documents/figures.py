"""A point's numbers as they are printed. The PDF, the DCC and the pages all take them from here."""

import math
from dataclasses import dataclass, replace
from decimal import ROUND_DOWN, Decimal
from typing import Any

from budgets.conformity import Tolerance, assess
from budgets.gum.rounding import round_to_place
from certificates.documents.snapshot import Point
from instruments.quantities.numbers import as_decimal, trimmed
from instruments.quantities.units import convert_exactly, convertible

LIMIT_DIGITS = 3
MOST_DOF = 999


@dataclass(frozen=True, slots=True)
class Figures:
    """Plain decimals with a point and a hyphen, as `Decimal` reads them. What a point lacks is empty."""

    error: str = ""
    U: str = ""
    k: str = ""
    dof: str = ""  # a number, "∞" or ">999"
    lower: str = ""
    upper: str = ""
    tur: str = ""
    reference: str = ""
    indication: str = ""

    @property
    def tolerance(self) -> str:
        """
        >>> Figures(lower="-0.40", upper="0.40").tolerance, Figures(lower="-1", upper="2").tolerance
        ('±0.40', '-1 … 2')
        """
        if self.lower and self.upper:
            return f"±{self.upper}" if self.lower == f"-{self.upper}" else f"{self.lower} … {self.upper}"
        return f"≥ {self.lower}" if self.lower else f"≤ {self.upper}" if self.upper else ""


def printed_figures(lower: float | None, upper: float | None, result: dict[str, Any] | None) -> Figures:
    """The first output of `result` against these limits; with no result, the limits alone."""
    if not result:
        return Figures(lower=_limit(lower, None), upper=_limit(upper, None))
    output = result["outputs"][0]
    place = _last_place(output["rounded"]["U"])
    return Figures(
        error=output["rounded"]["value"],
        U=output["rounded"]["U"],
        k=f"{round_to_place(as_decimal(float(output['k'])), -2):f}",
        dof=degrees_of_freedom(output["dof"]),
        lower=_limit(lower, place),
        upper=_limit(upper, place),
        tur=_ratio((output.get("conformity") or {}).get("tur")),
    )


def point_figures(point: Point) -> Figures:
    """Adds the reference and the indication, to the last place of the error. A nominal value keeps all its digits."""
    figures = printed_figures(point.lower, point.upper, point.result)
    if not point.result:
        return figures
    step = _as_difference(Decimal(1).scaleb(_last_place(figures.U)), point)
    place = min(step.adjusted(), 0)
    if point.reference is not None and point.reference == point.nominal:
        place = min(place, _last_place(f"{trimmed(as_decimal(point.nominal)):f}"))
    reference, indication = (
        "" if value is None else f"{round_to_place(as_decimal(value), place):f}"
        for value in (point.reference, point.indication)
    )
    return replace(figures, reference=reference, indication=indication)


def adds_up(point: Point) -> bool:
    """Whether the printed indication less the printed reference is the printed error. Each is rounded on its own."""
    figures = point_figures(point)
    if not (figures.reference and figures.indication):
        return True
    return Decimal(figures.indication) - Decimal(figures.reference) == _as_difference(Decimal(figures.error), point)


def _as_difference(error: Decimal, point: Point) -> Decimal:
    """In the unit of the indication."""
    if convertible(point.error_unit, point.unit):
        return convert_exactly(error, point.error_unit, point.unit)
    return convert_exactly(error, point.error_unit, "") * as_decimal(point.reference or 1.0)  # a share of it


def suggested_decision(point: Point) -> str | None:
    """What a reader would decide from the printed figures, if that is not the decision made on the unrounded ones."""
    stated = point.document["outputs"][0].get("tolerance") if point.document and point.result else None
    if not stated or not point.decision:
        return None
    figures = printed_figures(point.lower, point.upper, point.result)
    lower, upper = (float(limit) if limit else None for limit in (figures.lower, figures.upper))
    rule = {name: value for name, value in stated.items() if name not in ("lower", "upper")}
    tolerance = Tolerance(lower, upper, **rule)
    read = assess(float(figures.error), float(figures.U), tolerance, k=float(figures.k), dof=point.output["dof"])
    return None if read.decision == point.decision else read.decision


def degrees_of_freedom(dof: float | None) -> str:
    """Rounded down, as for the look-up of t (GUM G.4.1).

    >>> [degrees_of_freedom(dof) for dof in (None, 1e6, 16.7, 0.5)]
    ['∞', '>999', '16', '0.5']
    """
    if dof is None:
        return "∞"
    return f">{MOST_DOF}" if dof >= MOST_DOF + 1 else str(math.floor(dof + 1e-9) or round(dof, 2))


def _last_place(number: str) -> int:
    return int(Decimal(number).as_tuple().exponent)


def _limit(limit: float | None, place: int | None) -> str:
    """To the last place of the error, or further where the limit would otherwise keep under three digits.

    >>> _limit(0.5, -3), _limit(0.025, -2), _limit(40.0035, -1), _limit(-0.00040000000000000002, None)
    ('0.500', '0.025', '40.0', '-0.0004')
    """
    if limit is None:
        return ""
    exact = as_decimal(float(limit))
    if place is None:
        return f"{trimmed(round_to_place(exact, min(exact.adjusted() - 5, 0))):f}"
    short = trimmed(round_to_place(exact, min(place, exact.adjusted() - LIMIT_DIGITS + 1)))
    return f"{round_to_place(short, min(place, _last_place(f'{short:f}'))):f}"


def _ratio(tur: float | None) -> str:
    """Rounded down, so that 3.96 is not taken for the 4 that contracts ask for.

    >>> _ratio(3.96), _ratio(0.3 / 0.1), _ratio(123.9), _ratio(0.456)
    ('3.9', '3.0', '123', '0.45')
    """
    if tur is None:
        return ""
    exact = Decimal(f"{tur:.12g}")
    if exact >= 100:
        return str(int(exact))
    return f"{exact.quantize(Decimal('0.1' if exact >= 1 else '0.01'), ROUND_DOWN):f}"
