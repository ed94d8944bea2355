"""A resolved document and its result, ready to be shown. Each part is worked out when a template first asks."""

import re
from base64 import b64encode
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from budgets.conformity import Description, describe
from budgets.gum import model_mathml
from budgets.presentation import facts
from budgets.presentation.figures import amount, degrees, estimate, figure
from budgets.presentation.table import Group, Json, Row, Source, grouped, rows_of

MOST_PLOTS = 6  # of one kind: each takes a tenth of a second


@dataclass(frozen=True)
class Plot:
    name: str
    svg: str

    @property
    def printable(self) -> bytes:
        """In the PDF's own fonts."""
        return re.sub(r"'DejaVu Sans'[^;\"]*", "Text, Signs", self.svg).encode(errors="replace")

    @property
    def uri(self) -> str:
        """For an <img>, since the pages' policy forbids the inline styles that matplotlib writes."""
        return "data:image/svg+xml;base64," + b64encode(self.svg.encode(errors="replace")).decode()


def _plot(sheet: "Sheet", index: int, name: str, *facts: Any) -> Plot | None:
    if not sheet.plotted or index >= MOST_PLOTS:
        return None
    from budgets.presentation import plots

    svg = getattr(plots, name)(*facts)
    return Plot(f"{name}-{index}.svg", svg) if svg else None


@dataclass(frozen=True)
class Output:
    sheet: "Sheet"
    index: int
    stated: Json
    found: Json

    @cached_property
    def rows(self) -> list[Row]:
        return list(rows_of(self.sheet.document, self.sheet.result, self.found, self.sheet.sources))

    @property
    def groups(self) -> list[Group]:
        return grouped(self.rows)

    @property
    def largest(self) -> list[Row]:
        return sorted((row for row in self.rows if row.share), key=lambda row: -abs(row.share))[:6]

    @property
    def statement(self) -> str:
        return str(self.found["statement"]).replace("(-", "(−").replace(") ", ")\u00a0")

    @property
    def estimate(self) -> str:
        return estimate(self.found["value"], self.found["u"], self.found["unit"])

    @property
    def u(self) -> str:
        return amount(self.found["u"], self.found["unit"])

    @property
    def dof(self) -> str:
        return degrees(self.found["dof"])

    @property
    def coverage(self) -> str:
        return facts.coverage_text(self.found)

    @property
    def facts(self) -> list[facts.Fact]:
        return list(facts.uncertainty_facts(self.found))

    @property
    def monte_carlo_facts(self) -> list[tuple[str, str]]:
        return list(facts.monte_carlo_facts(self.found))

    @property
    def conformity_facts(self) -> list[tuple[str, str]]:
        return list(facts.conformity_facts(self.found))

    @property
    def rule(self) -> Description:
        stated = self.stated["tolerance"]
        rule, statement = stated.get("rule") or "simple", stated.get("statement") or "binary"
        return describe(rule, statement, r=stated.get("r"), max_pfa=stated.get("max_pfa"))

    @cached_property
    def histogram(self) -> Plot | None:
        return _plot(self.sheet, self.index, "histogram", self.found)

    @cached_property
    def zones(self) -> Plot | None:
        return _plot(self.sheet, self.index, "zones", self.found)


@dataclass(frozen=True)
class Fit:
    sheet: "Sheet"
    index: int
    stated: Json
    found: Json

    @property
    def coefficients(self) -> list[dict[str, Any]]:
        by_symbol = {each["symbol"]: each for each in self.sheet.result["inputs"]}
        found = [by_symbol[each["symbol"]] for each in self.stated["coefficients"]]
        return [
            {
                "symbol": each["symbol"],
                "estimate": estimate(each["value"], each["u"], each["unit"]),
                "u": amount(each["u"], each["unit"]),
                "correlations": [_correlation(r) for r in row],
            }
            for each, row in zip(found, self.found["correlation"], strict=True)
        ]

    @property
    def residual_s(self) -> str:
        s = self.found["residual_s"]
        return "–" if s is None else amount(s, self.stated["coefficients"][0].get("unit"))

    @property
    def dof(self) -> str:
        return degrees(self.found["dof"])

    @cached_property
    def plot(self) -> Plot | None:
        return _plot(self.sheet, self.index, "curve", self.stated, self.found)


@dataclass(frozen=True)
class Sheet:
    document: Json
    result: Json
    sources: Sequence[Source | None]
    plotted: bool

    @property
    def model(self) -> SafeString:
        return mark_safe(model_mathml(self.document["model"]))

    @cached_property
    def outputs(self) -> list[Output]:
        stated = self.document.get("outputs") or [{}]
        return [Output(self, i, *pair) for i, pair in enumerate(zip(stated, self.result["outputs"], strict=True))]

    @cached_property
    def fits(self) -> list[Fit]:
        pairs = zip(self.document.get("fits") or (), self.result["fits"], strict=True)
        return [Fit(self, index, *pair) for index, pair in enumerate(pairs)]

    @property
    def warnings(self) -> list[str]:
        return list(dict.fromkeys(self._place(each["path"]) + each["message"] for each in self.result["warnings"]))

    @property
    def messages(self) -> list[str]:
        """The warnings in the engine's words alone, for a page that has some of its own."""
        return [each["message"] for each in self.result["warnings"]]

    def _place(self, path: str) -> str:
        """What a warning is about, unless it names that itself."""
        match path.split("."):
            case ["inputs", index, "components", number, *_rest]:
                stated = self.document["inputs"][int(index)]
                name = stated["components"][int(number)].get("name")
                return f"{stated['symbol']} › {name}: " if name else f"{stated['symbol']}: "
            case [("inputs" | "outputs") as role, index, _key, *_rest]:
                return f"{self.result[role][int(index)]['symbol']}: "
            case ["fits", index] | ["fits", index, "x0"]:
                return _("Curve %(number)s") % {"number": int(index) + 1} + ": "
        return ""

    @property
    def input_correlations(self) -> list[tuple[str, str, str]]:
        return [(*each["between"], figure(each["r"], None)) for each in self.document.get("correlations") or ()]

    @property
    def output_correlations(self) -> list[tuple[str, str, str]]:
        return [(*each["between"], _correlation(each["r"])) for each in self.result["correlations"]]

    @property
    def is_correlated(self) -> bool:
        """Then the contributions do not add in quadrature, which a reader who checks them must be told."""
        components = [each for stated in self.document.get("inputs") or () for each in stated.get("components") or ()]
        ties = [(key, each[key]) for each in components for key in ("set", "source") if each.get(key)]
        return bool(self.document.get("correlations") or self.document.get("fits") or len(set(ties)) < len(ties))

    @property
    def has_plots(self) -> bool:
        outputs = self.result["outputs"]
        return bool(self.fits) or any(each.get("monte_carlo") or each.get("conformity") for each in outputs)


def _correlation(r: float | None) -> str:
    return "–" if r is None else f"{r:z.3f}".replace("-", "−")


def present(document: Json, result: Json, *, sources: Sequence[Source | None] = (), plotted: bool = True) -> Sheet:
    """`document` is resolved, and `sources` are in the order of the contributions."""
    return Sheet(document, result, sources, plotted)
