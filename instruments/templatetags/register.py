"""Template tags of the register and its standards."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from django import template
from django.utils.translation import gettext as _

from instruments.quantities.amounts import best_unit, format_amount
from instruments.quantities.corrections import Given, Line
from instruments.quantities.corrections.cells import GIVEN_MEANINGS, GIVEN_NAMES
from instruments.quantities.numbers import format_number
from instruments.quantities.units import convert_exactly

register = template.Library()


@register.filter
def place(line: Line) -> str:
    """What tells a point from the others at its nominal value."""
    size = line.range and _("%(range)s range") % {"range": format_amount(line.range, line.unit)}
    frequency = line.frequency and format_amount(line.frequency, "Hz")
    return " · ".join(str(part) for part in (line.function_name, size, frequency, line.label) if part)


@register.filter
def brief(value: float | None, unit: str) -> str:
    """A computed difference, to three digits at most."""
    return "–" if value is None else format_amount(float(f"{value:.3g}"), unit).replace("-", "−")


@register.filter
def printed(figure: str) -> str:
    """A figure that is rounded already, with a true minus sign."""
    return figure.replace("-", "−")


@register.inclusion_tag("instruments/standards/points.html")
def certificate_points(lines: Sequence[Line]) -> dict[str, Any]:
    """Each value as it was given, beside the correction that comes of it."""
    kinds = list(dict.fromkeys(line.given for line in lines))
    runs = [[_row(line) for line in lines if line.as_found == as_found] for as_found in (False, True)]
    return {
        "runs": [{"as_found": bool(index), "rows": rows} for index, rows in enumerate(runs) if rows],
        "meanings": [_(GIVEN_MEANINGS[given]) for given in kinds],
        "heading": _(GIVEN_NAMES[kinds[0]]) if len(kinds) == 1 else _("As given"),
        "mixed": len(kinds) > 1,
        "shows_given": kinds != [Given.CORRECTION],
        "has_places": any(map(place, lines)),
        "has_dof": any(line.dof for line in lines),
    }


def _row(line: Line) -> dict[str, Any]:
    unit = line.response_unit or line.unit
    small = best_unit(max(abs(line.correction or Decimal(0)), line.U or Decimal(0)), unit).symbol

    def difference(value: Decimal, *, sign: str = "") -> str:
        number = format_number(convert_exactly(value, unit, small))
        return f"{sign if value > 0 else ''}{number} {small}"

    return {
        "line": line,
        "kind": _(GIVEN_NAMES[line.given]),
        "nominal": f"{format_number(line.nominal)} {line.unit}",
        "given": f"{format_number(line.value)} {unit}"
        if line.given is Given.VALUE
        else difference(line.value, sign="+"),
        "correction": "–" if line.correction is None else difference(line.correction, sign="+"),
        "U": difference(line.U or Decimal(0)),
    }
