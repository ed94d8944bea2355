"""One result held to its limits under every decision rule, side by side."""

from dataclasses import dataclass

from budgets.conformity import RULES, Assessment, Rule, Tolerance, ToleranceError, assess


@dataclass(frozen=True, slots=True)
class Verdict:
    """A rule that cannot be applied has no assessment, and `reason` says what it lacks."""

    rule: Rule
    binary: Assessment | None
    non_binary: Assessment | None  # also None where the rule has no such statement
    reason: str = ""


def under_every_rule(
    value: float,
    U: float,
    *,
    lower: float | None = None,
    upper: float | None = None,
    k: float = 2,
    dof: float | None = None,
    r: float | None = None,
    max_pfa: float | None = 0.02,
    in_tolerance_probability: float | None = None,
) -> list[Verdict]:
    """Raises ToleranceError, with its field, for a figure that is wrong whatever the rule.

    >>> [verdict.binary.decision for verdict in under_every_rule(0.9, 0.2, lower=-1, upper=1)[:2]]
    ['pass', 'fail']
    """
    Tolerance(lower, upper, "custom", r=r or 0, in_tolerance_probability=in_tolerance_probability)
    if max_pfa is not None:
        Tolerance(lower, upper, "specific-risk", max_pfa=max_pfa)

    def decide(rule: Rule, statement: str) -> Assessment:
        own_r, own_pfa = r if "r" in rule.needs else None, max_pfa if "max_pfa" in rule.needs else None
        tolerance = Tolerance(lower, upper, rule.name, statement, own_r, own_pfa, in_tolerance_probability)
        return assess(value, U, tolerance, k=k, dof=dof)

    verdicts = []
    for rule in RULES.values():
        try:
            binary = decide(rule, "binary")
        except ToleranceError as lack:
            verdicts.append(Verdict(rule, None, None, str(lack)))
        else:
            has_zones = rule.allows_non_binary and not ("r" in rule.needs and (r or 0) < 0)
            verdicts.append(Verdict(rule, binary, decide(rule, "non-binary") if has_zones else None))
    return verdicts
