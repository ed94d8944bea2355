"""Whether a result conforms (ILAC G8, 4.2), and how sure that is."""

import math
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from budgets.conformity.risk import Doubt, global_risks, probability_within
from budgets.conformity.rules import RULES, Situation
from budgets.conformity.tolerance import Tolerance
from instruments.quantities.messages import N_

DECISIONS = {
    "pass": N_("Pass"),
    "conditional-pass": N_("Conditional pass"),
    "conditional-fail": N_("Conditional fail"),
    "fail": N_("Fail"),
}


@dataclass(frozen=True, slots=True)
class Assessment:
    decision: str
    guard_band: float
    acceptance: tuple[float | None, float | None]  # None where there is no limit, or nothing is accepted
    probability_of_conformity: float
    tur: float | None
    global_pfa: float | None
    global_pfr: float | None

    @property
    def bands_meet(self) -> bool:
        return self.acceptance == (None, None)

    def as_dict(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.__slots__} | {"acceptance": list(self.acceptance)}


def worst(decisions: Iterable[str]) -> str:
    """
    >>> worst(["pass", "conditional-fail", "conditional-pass"])
    'conditional-fail'
    """
    return max(decisions, key=list(DECISIONS).index)


def assess(
    value: float, U: float, tolerance: Tolerance, *, k: float = 2, dof: float | None = math.inf, magnitude: float = 0
) -> Assessment:
    """`magnitude` is the size of the numbers that `value` came from, whose last binary digit is noise.

    >>> assess(1.1 - 1.0, 0.002, Tolerance(-0.1, 0.1), magnitude=1.1).decision
    'pass'
    """
    doubt = Doubt(U, U / k, dof or math.inf)
    lower, upper, half_span = tolerance.lower, tolerance.upper, tolerance.half_span
    in_tolerance = tolerance.in_tolerance_probability
    situation = Situation(doubt, half_span, tolerance.r or 0, tolerance.max_pfa or 0, in_tolerance or 0)
    w = float(RULES[tolerance.rule].guard_band(situation)) if doubt.u else 0.0

    def noise(limit: float) -> float:
        return sys.float_info.epsilon * (magnitude + abs(value) + 2 * abs(limit)) + 1e-12 * abs(w)

    low = -math.inf if lower is None else lower - value
    high = math.inf if upper is None else upper - value
    # How far the value lies inside the nearer limit, with the benefit of any doubt that is only rounding.
    margin = min(noise(lower or 0) - low, noise(upper or 0) + high)
    meet = w > 0 and w + sys.float_info.epsilon * (abs(lower or 0) + abs(upper or 0)) + 1e-12 * w >= half_span
    if margin >= w and not meet:
        decision = "pass"
    elif tolerance.statement == "binary" or margin < -w:
        decision = "fail"
    else:
        decision = "conditional-pass" if margin >= 0 else "conditional-fail"
    risks = global_risks(half_span, w, doubt, in_tolerance) if in_tolerance else (None, None)
    tur = half_span / U if U else math.inf
    return Assessment(
        decision=decision,
        guard_band=w,
        acceptance=(None if meet or lower is None else lower + w, None if meet or upper is None else upper - w),
        probability_of_conformity=probability_within(low, high, doubt) if doubt.u else float(margin >= 0),
        tur=tur if math.isfinite(tur) else None,
        global_pfa=risks[0],
        global_pfr=risks[1],
    )
