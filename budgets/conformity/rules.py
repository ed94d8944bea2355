"""The decision rules. Each is a way to find the guard band w; a new one is one more entry in RULES."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from budgets.conformity.risk import Doubt, global_risks, narrowest_band
from instruments.quantities.messages import N_


@dataclass(frozen=True, slots=True)
class Situation:
    """All that a guard band may depend on. Of the last three, a rule reads only those that it `needs`."""

    doubt: Doubt
    half_span: float  # infinite with a single limit
    r: float
    max_pfa: float
    in_tolerance_probability: float


@dataclass(frozen=True, slots=True)
class Rule:
    name: str
    label: str
    sentence: str  # may hold %(r)s and %(max_pfa)s, as may the formula
    guard_band_formula: str
    guard_band: Callable[[Situation], float]
    needs: tuple[str, ...] = ()
    needs_both_limits: bool = False
    allows_non_binary: bool = True


def _times_uncertainty(r: float) -> Callable[[Situation], float]:
    """ILAC G8, table 1: w = r·U."""
    return lambda situation: r * situation.doubt.U


def _root_sum_square(situation: Situation) -> float:
    """The acceptance limit is √(T² − U²); written so that a small U loses no digits."""
    T, U = situation.half_span, situation.doubt.U
    return T if U >= T else U * (U / T) / (1 + math.sqrt(1 - (U / T) ** 2))


def _method_6(situation: Situation) -> float:
    """Method 6 of the handbook to ANSI/NCSL Z540.3."""
    U = situation.doubt.U
    return max(0.0, U * (1.04 - math.pow(situation.half_span / U, 0.38) * math.exp(-0.54)))


def _specific_risk(situation: Situation) -> float:
    """JCGM 106, 9.3.2: an item measured at the acceptance limit has the allowed risk, counting both tails."""
    doubt, T = situation.doubt, situation.half_span
    one_sided = max(0.0, doubt.distance(situation.max_pfa))
    if one_sided < T and doubt.exceeds(2 * T - one_sided) < 1e-15 * situation.max_pfa:
        return one_sided
    return narrowest_band(lambda w: doubt.exceeds(w) + doubt.exceeds(2 * T - w), situation.max_pfa, T)


def _global_risk(situation: Situation) -> float:
    """JCGM 106, 9.5.4."""
    T, in_tolerance = situation.half_span, situation.in_tolerance_probability
    return narrowest_band(lambda w: global_risks(T, w, situation.doubt, in_tolerance)[0], situation.max_pfa, T)


RULES = {
    rule.name: rule
    for rule in [
        Rule(
            "simple",
            N_("Simple acceptance"),
            N_("A result passes when it lies within the tolerance; no guard band is applied."),
            "w = 0",
            _times_uncertainty(0),
            allows_non_binary=False,
        ),
        Rule(
            "ilac-g8-2009",
            N_("Guard band of U (ILAC G8:2009)"),
            N_("A result passes when it lies within the tolerance by at least its expanded uncertainty."),
            "w = U",
            _times_uncertainty(1),
        ),
        Rule(
            "iso-14253-1",
            N_("Guard band of 0.83 U (ISO 14253-1)"),
            N_("A result passes when it lies within the tolerance by at least 0.83 times its expanded uncertainty."),
            "w = 0.83·U",
            _times_uncertainty(0.83),
        ),
        Rule(
            "three-sigma",
            N_("Three sigma"),
            N_("A result passes when it lies within the tolerance by at least 1.5 times its expanded uncertainty."),
            "w = 1.5·U",
            _times_uncertainty(1.5),
        ),
        Rule(
            "six-sigma",
            N_("Six sigma"),
            N_("A result passes when it lies within the tolerance by at least three times its expanded uncertainty."),
            "w = 3·U",
            _times_uncertainty(3),
        ),
        Rule(
            "uncritical",
            N_("Uncritical"),
            N_("A result fails only when it lies outside the tolerance by more than its expanded uncertainty."),
            "w = −U",
            _times_uncertainty(-1),
            allows_non_binary=False,
        ),
        Rule(
            "custom",
            N_("Custom guard band"),
            N_("A result passes when it lies within the tolerance less a guard band of %(r)s times its uncertainty U."),
            "w = %(r)s·U",
            lambda situation: situation.r * situation.doubt.U,
            needs=("r",),
        ),
        Rule(
            "rss",
            N_("Root sum of squares"),
            N_("A result passes when it lies within the tolerance reduced in quadrature by its expanded uncertainty."),
            "w = T − √(T² − U²), T = (TU − TL)/2",
            _root_sum_square,
            needs_both_limits=True,
        ),
        Rule(
            "z540-method-6",
            N_("ANSI/NCSL Z540.3, method 6"),
            N_("A result passes when it lies within the tolerance less a guard band that shrinks as the TUR grows."),
            "w = U·max(0, 1.04 − exp(0.38·ln(TUR) − 0.54))",
            _method_6,
            needs_both_limits=True,
        ),
        Rule(
            "specific-risk",
            N_("Specific risk (JCGM 106)"),
            N_(
                "A result passes when it lies within the tolerance and the probability that the true value lies "
                "outside is at most %(max_pfa)s."
            ),
            N_("w is the least guard band that keeps the specific risk within %(max_pfa)s"),
            _specific_risk,
            needs=("max_pfa",),
        ),
        Rule(
            "global-risk",
            N_("Global risk (JCGM 106)"),
            N_(
                "A result passes when it lies within the tolerance less a guard band that keeps the probability of "
                "false acceptance, over all such items, at most %(max_pfa)s."
            ),
            N_("w is the least guard band that keeps the global risk within %(max_pfa)s"),
            _global_risk,
            needs=("max_pfa", "in_tolerance_probability"),
            needs_both_limits=True,
        ),
    ]
}
