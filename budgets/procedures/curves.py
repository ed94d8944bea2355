"""A correction curve fitted to a section's points, as in GUM H.3."""

from collections.abc import Sequence
from typing import Any

from budgets.gum.rounding import round_result
from budgets.procedures.definition import Statistic, spoken
from budgets.procedures.engine import evaluated
from budgets.procedures.obstacles import Obstacle
from budgets.procedures.outcomes import Coefficient, Curve
from budgets.procedures.points import Setting
from instruments.quantities.messages import _
from instruments.quantities.numbers import format_number
from instruments.quantities.units import parse_unit

_POWERS = ("", "", "²", "³", "⁴", "⁵")


def curve_document(
    statistic: Statistic, setting: Setting, x: Sequence[float], y: Sequence[float], *, at: float
) -> dict[str, Any]:
    """The budget of the correction that the curve gives at one indication."""
    powers = range(statistic.degree + 1)
    if len(x) <= len(powers):
        text = _("“%(statistic)s” needs at least %(count)s measured points.")
        raise Obstacle("depends", text % {"statistic": spoken(statistic.label), "count": len(powers) + 1})
    unit, error_unit = parse_unit(setting.unit), parse_unit(setting.error_unit)
    coefficients = [{"symbol": f"b{power}", "unit": (error_unit / unit**power).symbol or "1"} for power in powers]
    return {
        "title": str(statistic.label),
        "model": "b = b0" + "".join(f" + b{power}*(x - x0)^{power}" for power in powers[1:]) + " + δ",
        "check_units": False,
        "outputs": [{"symbol": "b", "unit": error_unit.symbol}],
        "inputs": [
            {"symbol": "x", "unit": unit.symbol, "value": at},
            {"symbol": "x0", "unit": unit.symbol, "value": statistic.origin},
            {"symbol": "δ", "unit": error_unit.symbol, "value": 0},
        ],
        "fits": [{"x": list(x), "y": list(y), "x0": statistic.origin, "coefficients": coefficients}],
    }


def fitted_curve(
    statistic: Statistic,
    setting: Setting,
    x: Sequence[float],
    y: Sequence[float],
    *,
    u: float,
    dof: float | None,
    cmc: float = 0,
) -> Curve:
    """`u` is that of the least certain point. It is common to all of them, so fitting does not average it away.

    Nor does it average away what the item departs from a polynomial, so the scatter about the curve enters whole.
    """
    common = {"kind": "normal", "name": "Calibration of the points", "u": u} | ({"dof": dof} if dof else {})
    candidates = []
    steps = 1 if statistic.degree == 1 else 4 * statistic.degree  # a line is least certain at one of its ends
    for step in range(steps + 1):
        at = min(x) + (max(x) - min(x)) * step / steps
        document = curve_document(statistic, setting, x, y, at=at)
        document["inputs"][2]["components"] = [
            common,
            {"kind": "residual", "name": "Scatter about the curve", "fit": 0},
        ]
        document["outputs"][0] |= {"cmc": cmc} if cmc else {}
        candidates.append((document, evaluated(document)))
    document, result = max(candidates, key=lambda candidate: candidate[1]["outputs"][0]["U"])
    return Curve(
        origin=statistic.origin,
        unit=setting.unit,
        low=min(x),
        high=max(x),
        coefficients=[
            Coefficient(symbol=each["symbol"], value=each["value"], u=each["u"], unit=each["unit"] or "")
            for each in result["inputs"][-statistic.degree - 1 :]
        ],
        U=result["outputs"][0]["U"],
        k=result["outputs"][0]["k"],
        document=document,
        result=result,
    )


def equation(curve: Curve) -> str:
    """The curve in symbols alone, so that it reads in any language. Each coefficient keeps two digits of its u."""
    shift = f" {'−' if curve.origin > 0 else '+'} {format_number(abs(curve.origin))} {curve.unit}".rstrip()
    variable = f"(x{shift})" if curve.origin else "x"
    text = "b(x) ="
    for power, coefficient in enumerate(curve.coefficients):
        size = f"{_figures(coefficient)} {parse_unit(coefficient.unit).symbol}".rstrip()
        if power:
            text += f" {'−' if coefficient.value < 0 else '+'} {size} · {variable}{_POWERS[power]}"
        else:
            text += f" {'−' if coefficient.value < 0 else ''}{size}"
    return text


def _figures(coefficient: Coefficient) -> str:
    size = abs(coefficient.value)
    return round_result(size, coefficient.u).value if coefficient.u else format_number(size, digits=6)
