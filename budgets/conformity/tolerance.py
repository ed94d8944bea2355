"""A tolerance: its limits, and the rule by which a result is held to them."""

import math
from dataclasses import dataclass
from difflib import get_close_matches

from budgets.conformity.rules import RULES
from instruments.quantities.messages import N_, _

STATEMENTS = {"binary": N_("Pass or fail"), "non-binary": N_("Pass, conditional pass, conditional fail or fail")}
_PARAMETERS = {
    "r": N_("This rule needs r, the guard band as a multiple of U."),
    "max_pfa": N_("This rule needs max_pfa, the largest probability of false acceptance, such as 0.02."),
    "in_tolerance_probability": N_(
        "This rule needs in_tolerance_probability, the share of such items that conform, such as 0.95."
    ),
}


class ToleranceError(ValueError):
    """Its text tells the user how to mend `field`."""

    def __init__(self, field: str, message: str) -> None:
        super().__init__(message)
        self.field = field


@dataclass(frozen=True, slots=True)
class Tolerance:
    lower: float | None = None
    upper: float | None = None
    rule: str = "simple"
    statement: str = "binary"
    r: float | None = None
    max_pfa: float | None = None
    in_tolerance_probability: float | None = None

    def __post_init__(self) -> None:
        self._check_limits()
        self._check_rule()
        self._check_parameters()

    @property
    def half_span(self) -> float:
        return math.inf if self.lower is None or self.upper is None else (self.upper - self.lower) / 2

    def _check_limits(self) -> None:
        for field in ("lower", "upper", "r"):
            if not math.isfinite(getattr(self, field) or 0):
                raise ToleranceError(field, _("Enter a finite number."))
        if self.lower is None and self.upper is None:
            raise ToleranceError("upper", _("A tolerance needs a lower limit, an upper limit or both."))
        if self.half_span <= 0:
            raise ToleranceError("upper", _("The upper limit must be above the lower limit."))

    def _check_rule(self) -> None:
        if self.rule not in RULES:
            names = ", ".join(get_close_matches(self.rule[:100], RULES) or RULES)
            raise ToleranceError("rule", _("There is no such decision rule. Try: %(names)s.") % {"names": names})
        rule = RULES[self.rule]
        if self.statement not in STATEMENTS:
            raise ToleranceError("statement", _("The statement is either binary or non-binary."))
        if self.statement == "non-binary" and (not rule.allows_non_binary or (self.r or 0) < 0):
            message = _(
                "A non-binary statement needs a guard band inside the tolerance, and the rule %(rule)s has none. "
                "Choose another rule, or a binary statement."
            )
            raise ToleranceError("statement", message % {"rule": self.rule})
        if rule.needs_both_limits and math.isinf(self.half_span):
            message = _("The rule %(rule)s needs a lower and an upper limit. Give both, or choose another rule.")
            raise ToleranceError("rule", message % {"rule": self.rule})

    def _check_parameters(self) -> None:
        needs = RULES[self.rule].needs
        for field in needs:
            if getattr(self, field) is None:
                raise ToleranceError(field, _(_PARAMETERS[field]))
        for field in ("r", "max_pfa"):
            if field not in needs and getattr(self, field) is not None:
                message = _("The rule %(rule)s does not use %(field)s. Remove it, or choose a rule that does.")
                raise ToleranceError(field, message % {"rule": self.rule, "field": field})
        for field in ("max_pfa", "in_tolerance_probability"):
            if (probability := getattr(self, field)) is not None and not 1e-12 <= probability < 1:
                raise ToleranceError(field, _("Enter a probability as a fraction between 0 and 1, such as 0.95."))
        if self.in_tolerance_probability is not None and math.isinf(self.half_span):
            raise ToleranceError(
                "in_tolerance_probability",
                _("Global risk needs a lower and an upper limit. Give both, or remove in_tolerance_probability."),
            )
