"""How each entry of a budget was read, in words: from the figure as it was stated to its standard uncertainty."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from budgets.presentation.figures import amount, divisor, figure, percent, with_unit


@dataclass(frozen=True)
class Entry:
    stated: Mapping[str, Any]  # the resolved component
    found: Mapping[str, Any]  # its contribution in the result
    unit: str  # of its input

    def typed(self, key: str) -> str:
        given = self.stated[key]
        return given if isinstance(given, str) else with_unit(figure(given, None), self.unit)

    def size(self, value: float) -> str:
        return amount(value, self.unit)


def how_read(entry: Entry) -> str:
    describe = _BY_KIND.get(entry.stated.get("kind", ""), _limits)
    sentences = [describe(entry)]
    if entry.stated.get("correction"):
        sentences.append(_("Correction %(amount)s.") % {"amount": entry.typed("correction")})
    if entry.stated.get("factor") not in (None, 1):
        sentences.append(_("Factor %(factor)s.") % {"factor": entry.stated["factor"]})
    return " ".join(filter(None, sentences))


def _spread(entry: Entry) -> str:
    stated, s = entry.stated, entry.size(entry.found["stated"])
    n = len(stated["values"]) if "values" in stated else int(stated["n"])
    if stated.get("pooled_s") is not None:
        text = ngettext("%(n)s reading, pooled s = %(s)s.", "%(n)s readings, pooled s = %(s)s.", n)
    else:
        text = ngettext("%(n)s reading, s = %(s)s.", "%(n)s readings, s = %(s)s.", n)
    use = _("u = s, for a single reading.") if entry.found["divisor"] == 1 else f"u = s ÷ √{n}."
    return f"{text % {'n': n, 's': s}} {use}"


def _groups(entry: Entry) -> str:
    count = {"count": len(entry.stated.get("values") or entry.stated["means"])}
    if entry.stated.get("between") == "pool":
        return _("%(count)s groups, all their readings pooled.") % count
    return _("%(count)s groups. u = s of their means ÷ √%(count)s.") % count


def _residual(entry: Entry) -> str:
    facts = {"number": int(entry.stated.get("fit", 0)) + 1, "n": entry.stated.get("n", 1)}
    return _("The residual s of curve %(number)s ÷ √%(n)s.") % facts


def _certificate(entry: Entry) -> str:
    if entry.stated.get("U") is None:
        return _("Given as a standard uncertainty.")
    facts = {"U": entry.size(entry.found["stated"]), "k": divisor(entry.found["divisor"])}
    if level := entry.stated.get("probability"):
        return _("U = %(U)s at %(level)s, ÷ %(k)s.") % (facts | {"level": percent(level)})
    return _("U = %(U)s ÷ %(k)s.") % facts


def _limits(entry: Entry) -> str:
    facts = {"size": entry.size(entry.found["stated"]), "divisor": divisor(entry.found["divisor"])}
    return _("Half-width %(size)s ÷ %(divisor)s.") % facts


def _resolution(entry: Entry) -> str:
    return _("Step %(step)s.") % {"step": entry.typed("step")} + " " + _limits(entry)


def _accuracy_class(entry: Entry) -> str:
    facts = {"index": entry.stated["index"], "scale": entry.typed("full_scale")}
    return _("Class %(index)s of %(scale)s.") % facts + " " + _limits(entry)


def _specification(entry: Entry) -> str:
    stated, terms = entry.stated, []
    if share := stated.get("percent_of_reading"):
        terms.append(_("%(share)s of reading") % {"share": percent(share / 100)})
    if share := stated.get("percent_of_range"):
        terms.append(_("%(share)s of %(range)s") % {"share": percent(share / 100), "range": entry.typed("range")})
    if counts := stated.get("counts"):
        terms.append(f"{figure(counts, None)} × {entry.typed('step')}")
    if terms and stated.get("floor"):
        terms.append(entry.typed("floor"))
    return f"{' + '.join(terms)}. {_limits(entry)}" if terms else _limits(entry)


_BY_KIND: dict[str, Callable[[Entry], str]] = {
    "readings": _spread,
    "summary": _spread,
    "groups": _groups,
    "residual": _residual,
    "normal": _certificate,
    "student": _certificate,
    "resolution": _resolution,
    "class": _accuracy_class,
    "accuracy": _specification,
}
