"""A procedure as people read it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.utils.safestring import SafeString
from django.utils.translation import gettext, ngettext
from django.utils.translation import gettext_lazy as _

from budgets.conformity import RULES, STATEMENTS, Description, describe
from budgets.editor.blanks import dialect_of
from budgets.editor.comparison import text_of
from budgets.editor.draft import Draft
from budgets.editor.drawing import Drawing, Form
from budgets.procedures.authoring.point_tables import Heading, cells_of, headings_of
from budgets.procedures.definition import POINT_UNIT, Band, Column, Definition, Section, Statistic, spoken
from budgets.procedures.glossary import spoken_names
from budgets.procedures.points import share_of_span
from instruments.quantities.accuracy.printing import print_interval
from instruments.quantities.amounts import format_amount

TOLERANCE_OF = {
    "reference": _("The reference value"),
    "indication": _("The indication"),
    "nominal": _("The nominal value"),
}
QUANTITIES = {"error": _("Error of indication"), "deviation": _("Deviation from the nominal value")}
ORDERS = {"by-column": _("Column by column: A A B B"), "by-round": _("Round by round: A B A B")}
STATISTIC_KINDS = {
    "pooled-s": _("Pooled standard deviation"),
    "largest-difference": _("Largest difference"),
    "curve": _("Correction curve"),
}

Fact = tuple[str, str]


def general_facts(definition: Definition) -> list[Fact]:
    room = definition.environment
    change = "" if room.temperature_change is None else f"≤ {format_amount(room.temperature_change, '°C')}"
    return [
        (gettext("Temperature"), _band(room.temperature, "°C")),
        (gettext("Change of temperature"), change),
        (gettext("Humidity"), _band(room.humidity, "%RH")),
        (gettext("The item's specification"), print_interval(definition.specification_days)),
        (gettext("A share of reading applies to"), str(TOLERANCE_OF[definition.tolerance_of])),
    ]


def _band(band: Band, unit: str) -> str:
    low, high = ("" if end is None else format_amount(end, unit) for end in (band.low, band.high))
    return f"{low} … {high}" if low and high else f"≥ {low}" if low else f"≤ {high}" if high else ""


def rule_of(definition: Definition) -> Description | None:
    rule = definition.decision_rule
    known = rule.rule in RULES and rule.statement in STATEMENTS
    return describe(rule.rule, rule.statement, r=rule.r, max_pfa=rule.max_pfa) if known else None


@dataclass(frozen=True)
class SectionView:
    definition: Definition
    section: Section

    @property
    def title(self) -> str:
        return spoken(self.section.title)

    @property
    def instructions(self) -> str:
        return spoken(self.section.instructions)

    @property
    def original(self) -> "SectionView | None":
        """The section whose columns and budget this one takes."""
        other = self.definition.section(self.section.same_as)
        return SectionView(self.definition, other) if other else None

    @cached_property
    def points(self) -> dict[str, Any]:
        """Only the columns that some point uses, and the label in one language."""
        cells = [cells_of(point) | {"label": spoken(point.label), "label_it": ""} for point in self.section.points]
        for row, point in zip(cells, self.section.points, strict=True):
            if (share := share_of_span(point)) is not None:
                row["nominal"] = gettext("%(share)s of span") % {"share": f"{(100 * share).normalize():f} %"}
        used: list[Heading] = [each for each in headings_of(self.section) if any(row[each.name] for row in cells)]
        return {
            "headings": [gettext(each.label) for each in used],
            "rows": [[row[each.name] for each in used] for row in cells],
        }

    @property
    def facts(self) -> list[Fact]:
        section = self.section
        if section.is_checks:
            return []
        tolerance = section.tolerance or gettext("The point's, else the item's table or class")
        facts = [
            (gettext("Readings"), "; ".join(map(self._column, section.columns))),
            (gettext("Order"), str(ORDERS[section.order]) if len(section.columns) > 1 else ""),
            (gettext("Result"), ", ".join(filter(None, (str(QUANTITIES[section.quantity]), section.error_unit)))),
            (gettext("Tolerance"), tolerance if section.judged else gettext("Conformity is not stated")),
            *((spoken(statistic.label), self._statistic(statistic)) for statistic in section.statistics),
        ]
        return [fact for fact in facts if fact[1]]

    def _column(self, column: Column) -> str:
        role = self.definition.role(column.read_from)
        source = spoken(role.name) if role else gettext("the item") if column.read_from == "item" else ""
        count = ngettext("%(count)s reading", "%(count)s readings", column.count) % {"count": column.count}
        return f"{spoken(column.label)} ({', '.join(filter(None, (count, source, column.unit)))})"

    def _statistic(self, statistic: Statistic) -> str:
        kind = str(STATISTIC_KINDS[statistic.kind])
        if statistic.kind == "curve":
            text = gettext("A polynomial of degree %(degree)s about %(origin)s")
            return text % {"degree": statistic.degree, "origin": format_amount(statistic.origin, "")}
        columns = filter(None, map(self.section.column, (statistic.column, statistic.less_column)))
        text = f"{kind}: {' − '.join(spoken(column.label) for column in columns)}"
        if other := self.definition.section(statistic.against_section):
            return gettext("%(statistic)s, against “%(section)s”") % {"statistic": text, "section": spoken(other.title)}
        return text

    @cached_property
    def _drawing(self) -> Drawing:
        budget = spoken_names(self.section.budget or {}, self.definition.glossary)
        return Drawing(Draft.of_document(budget, dialect_of(self.definition, self.section)))

    @property
    def model(self) -> SafeString:
        return self._drawing.model

    @property
    def reference_is_derived(self) -> bool:
        inputs = (self.section.budget or {}).get("inputs", ())
        return bool(self.section.reference) and all(each["symbol"] != self.section.reference for each in inputs)

    @property
    def options(self) -> str:
        """The budget's own settings, correlations and curves, where it has any."""
        root = self._drawing.root
        others = [form for role in ("correlations", "fits") for form in root.lists.get(role, ())]
        return "; ".join(filter(None, (_details(form, "model") for form in (root, *others))))

    @property
    def inputs(self) -> Iterator[dict[str, Any]]:
        for form in self._drawing.root.lists["inputs"]:
            typed = form.part.typed
            unit = typed.get("unit", "")
            yield {
                "symbol": typed.get("symbol", ""),
                "name": typed.get("name", ""),
                "value": f"{typed.get('value', '')} {'' if unit in (POINT_UNIT, '1') else unit}".strip(),
                "components": [
                    {
                        "name": each.part.typed.get("name", ""),
                        "kind": each.kind.label if each.kind else each.part.typed.get("kind", ""),
                        "details": _details(each, "kind", "name"),
                    }
                    for each in form.lists.get("components", ())
                ],
            }


def _details(form: Form, *apart: str) -> str:
    controls = [each for key, each in form.controls.items() if key not in apart and not each.field.is_way]
    return "; ".join(
        str(each.field.label) if each.kind == "flag" else f"{each.field.label}: {text} {each.unit}".rstrip()
        for each in controls
        if (text := text_of(each)) and (each.kind != "flag" or each.value == "yes")
    )
