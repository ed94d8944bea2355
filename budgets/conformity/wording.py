"""A decision rule in words and inequalities, as ISO/IEC 17025, 7.8.6 asks of a certificate."""

from dataclasses import dataclass

from budgets.conformity.decision import DECISIONS
from budgets.conformity.rules import RULES
from instruments.quantities.messages import _
from instruments.quantities.numbers import format_number

_WITHIN = "TL ≤ y ≤ TU"
_ZONES = {
    "pass": "TL + w ≤ y ≤ TU − w",
    "conditional-pass": _WITHIN,
    "conditional-fail": "TL − w ≤ y ≤ TU + w",
}


@dataclass(frozen=True, slots=True)
class Description:
    label: str
    sentence: str
    inequalities: tuple[str, ...]  # a line for each decision, then one that says what the letters are


def describe(
    rule: str, statement: str = "binary", *, r: float | None = None, max_pfa: float | None = None, decimal: str = "."
) -> Description:
    """In the current language.

    >>> describe("custom", r=0.5).inequalities[:2]
    ('Pass: TL + w ≤ y ≤ TU − w', 'Fail: otherwise')
    >>> describe("simple").inequalities[0]
    'Pass: TL ≤ y ≤ TU'
    """
    entry = RULES[rule]
    figures = {
        "r": "r" if r is None else format_number(float(r), decimal=decimal),
        "max_pfa": "PFA" if max_pfa is None else f"{format_number(100.0 * max_pfa, decimal=decimal)} %",
    }
    sentences = [_(entry.sentence) % figures]
    is_banded = rule != "simple"
    zones = [f"{_(DECISIONS['pass'])}: {_ZONES['pass'] if is_banded else _WITHIN}"]
    if statement == "non-binary":
        sentences.append(
            _(
                "Within a guard band's width of a limit, it is a conditional pass inside the tolerance and a "
                "conditional fail outside it."
            )
        )
        zones += [
            _("%(decision)s: otherwise, if %(zone)s") % {"decision": _(DECISIONS[name]), "zone": _ZONES[name]}
            for name in ("conditional-pass", "conditional-fail")
        ]
    zones.append(_("%(decision)s: otherwise") % {"decision": _(DECISIONS["fail"])})
    formula = _(entry.guard_band_formula).replace(".", decimal) % figures
    if is_banded:
        legend = _("y is the result, TL and TU are the tolerance limits, and %(formula)s.") % {"formula": formula}
    else:
        legend = _("y is the result, and TL and TU are the tolerance limits.")
    return Description(_(entry.label), " ".join(sentences), (*zones, legend))
