"""What stops a procedure from being approved. None of it depends on an item, a standard or readings."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from budgets.conformity import RULES, Tolerance, ToleranceError
from budgets.procedures.authoring.budget_faults import budget_errors
from budgets.procedures.authoring.point_faults import point_errors, tolerance_error
from budgets.procedures.definition import Definition, Section, Statistic, spoken
from budgets.procedures.points import point_name
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.units import parse_unit

MOST_FAULTS = 100

Page = Literal["general", "sections", "section", "points", "budget"]


@dataclass(frozen=True)
class Fault:
    """`page` and `section` say where it is mended; `attr` is its dotted path in the definition."""

    text: str
    attr: str
    page: Page
    section: str = ""


def faults(definition: Definition) -> list[Fault]:
    found = [Fault(text, attr, "general") for attr, text in general_errors(definition)]
    if not definition.sections:
        found.append(Fault(_("Add a section: it holds the test points and their budget."), "sections", "sections"))
    for index, section in enumerate(definition.sections):
        for page, attr, text in _of_section(definition, section):
            text = f"{spoken(section.title)}: {text}"
            found.append(Fault(text, f"sections.{index}.{attr}".rstrip("."), page, section.key))
    return list(dict.fromkeys(found))[:MOST_FAULTS]


def general_errors(definition: Definition) -> Iterator[tuple[str, str]]:
    if not definition.method:
        yield "method", _("Describe the method in a sentence or two. Certificates print it.")
    for name in ("temperature", "humidity"):
        band = getattr(definition.environment, name)
        if band.low is not None and band.high is not None and band.low >= band.high:
            yield f"environment.{name}.high", _("The upper limit must be above the lower limit.")
    try:
        Tolerance(-1, 1, **definition.decision_rule.model_dump())
    except ToleranceError as error:
        yield f"decision_rule.{error.field}", str(error)
    yield from (("roles", _("Give every role a name.")) for role in definition.roles if not role.name)


def _of_section(definition: Definition, section: Section) -> Iterator[tuple[Page, str, str]]:
    own = list(section_errors(definition, section))
    yield from (("section", attr, text) for attr, text in own)
    if not section.points:
        yield "points", "points", _("Add its checks.") if section.is_checks else _("Add its test points.")
    rule = RULES.get(definition.decision_rule.rule)
    for index, point in enumerate(section.points):
        errors = point_errors(section, point)
        if rule and rule.needs_both_limits and section.judged and bool(point.lower) != bool(point.upper):
            errors.setdefault("upper", _("The decision rule needs both limits. Give the other, or change the rule."))
        yield from (
            ("points", f"points.{index}.{name}", f"{point_name(point)}: {text}") for name, text in errors.items()
        )
    if not section.is_checks:
        for each in budget_errors(definition, section):
            attr = each["attr"] or ""
            yield "budget", attr if attr == "reference" else f"budget.{attr}", each["detail"]


def section_errors(definition: Definition, section: Section) -> Iterator[tuple[str, str]]:
    if not section.title:
        yield "title", _("Give the section a title.")
    if section.is_checks:
        if section.statistics:
            yield "statistics", _("Checks have no readings to draw a statistic from. Remove it.")
        return
    if not section.columns:
        yield "columns", _("Add a column for the readings.")
    for attr, unit in [("error_unit", section.error_unit), *_column_units(section)]:
        try:
            parse_unit(unit)
        except QuantityError as error:
            yield attr, str(error)
    if problem := tolerance_error(section):
        yield "tolerance", problem
    for index, column in enumerate(section.columns):
        if not column.label:
            yield f"columns.{index}.label", _("Give the column a heading.")
        if column.read_from not in ("item", "") and not definition.role(column.read_from):
            yield f"columns.{index}.read_from", _("A column is read from a role that is gone. Choose another.")
    for index, statistic in enumerate(section.statistics):
        for field, text in _of_statistic(definition, section, statistic):
            yield f"statistics.{index}.{field}", text


def _column_units(section: Section) -> Iterator[tuple[str, str]]:
    return ((f"columns.{index}.unit", column.unit) for index, column in enumerate(section.columns))


def _of_statistic(definition: Definition, section: Section, statistic: Statistic) -> Iterator[tuple[str, str]]:
    name = {"statistic": spoken(statistic.label)}
    if statistic.kind == "curve":
        if 0 < len(section.points) < statistic.degree + 2:
            text = _("“%(statistic)s” needs at least %(count)s measured points.")
            yield "degree", text % (name | {"count": statistic.degree + 2})
        return
    column = section.column(statistic.column)
    if column is None:
        yield "column", _("Choose the column that “%(statistic)s” is drawn from.") % name
    elif statistic.kind == "pooled-s":
        if column.count < 2:
            yield (
                "column",
                _("“%(statistic)s” needs at least two readings a point. Ask for more in the procedure.") % name,
            )
    elif statistic.less_column and not section.column(statistic.less_column):
        yield "less_column", _("Choose the column that “%(statistic)s” subtracts.") % name
    elif not statistic.less_column and not statistic.against_section:
        yield "less_column", _("Choose the column or the section that “%(statistic)s” is a difference from.") % name
    elif statistic.against_section:
        other = definition.section(statistic.against_section)
        columns = filter(None, (statistic.column, statistic.less_column))
        if other is None or other is section or not all(map(other.column, columns)):
            yield "against_section", _("“%(statistic)s” needs another section with the same columns.") % name
