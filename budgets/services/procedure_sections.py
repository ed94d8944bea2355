"""Adding and arranging a draft's sections, and filling them with test points."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.contrib.auth.models import User
from django.http import Http404
from django.utils.translation import gettext as _

from budgets.models.procedures import ProcedureVersion
from budgets.procedures.authoring import starters
from budgets.procedures.authoring.generation import generate_points
from budgets.procedures.authoring.point_tables import (
    HEADINGS,
    KNOWN_HEADERS,
    cells_of,
    headings_of,
    keyed,
    read_points,
    rows_of_table,
)
from budgets.procedures.definition import MOST_POINTS, Definition, Point, Section, Text
from budgets.services.procedures import edit_draft
from instruments.models.catalogue import InstrumentModel
from instruments.quantities.accuracy import function_key, function_label
from instruments.records.errors import Refusal
from instruments.records.uploads import Source
from instruments.services.limits import applying_table

RECENT_EDITS = 20


def section_of(definition: Definition, key: str) -> Section:
    if section := definition.section(key):
        return section
    raise Http404(_("This version has no such section."))


def removed_section(draft: ProcedureVersion, key: str) -> Section | None:
    """As it last stood, if one of the draft's latest edits took it away."""
    for definition in draft.history.values_list("definition", flat=True)[:RECENT_EDITS]:
        if any(each["key"] == key for each in definition.get("sections", ())):
            return Definition.model_validate(definition).section(key)
    return None


def holding(definition: Definition, section: Section) -> Definition:
    """With the section put back at the end, if it is gone."""
    return (
        definition if definition.section(section.key) else definition.changed(sections=(*definition.sections, section))
    )


def started(definition: Definition, *, title: Text, starter: str, basis: str, role: str, role_name: str) -> Definition:
    """With one more section. Its standard plays `role`, or else a new role called `role_name`."""
    if starter != "checks" and not role:
        if not role_name:
            raise Refusal(_("Name the part that the standard plays, such as Calibrator."), field="role_name")
        definition = starters.with_role(definition, Text(en=role_name))
        role = definition.roles[-1].key
    elif role and not definition.role(role):
        raise Refusal(_("Choose one of the procedure's roles."), field="role")
    return starters.with_section(definition, title, starter, role=role, basis=basis)


def add_section(
    *,
    user: User,
    draft: ProcedureVersion,
    title: Text,
    starter: str,
    basis: str = "specification",
    role: str = "",
    role_name: str = "",
    version: int | None = None,
) -> ProcedureVersion:
    def change(definition: Definition) -> Definition:
        return started(definition, title=title, starter=starter, basis=basis, role=role, role_name=role_name)

    return edit_draft(user=user, draft=draft, change=change, version=version)


def move_section(*, user: User, draft: ProcedureVersion, key: str, by: int) -> ProcedureVersion:
    """One that moves above the section whose budget it shares keeps that budget, as its own."""

    def change(definition: Definition) -> Definition:
        sections = list(definition.sections)
        place = sections.index(section_of(definition, key))
        sections.insert(max(place + by, 0), sections.pop(place))
        return definition.changed(sections=sections)

    return edit_draft(user=user, draft=draft, change=change)


def remove_section(*, user: User, draft: ProcedureVersion, key: str, version: int | None = None) -> ProcedureVersion:
    def change(definition: Definition) -> Definition:
        return definition.changed(sections=[each for each in definition.sections if each.key != key])

    return edit_draft(user=user, draft=draft, change=change, version=version)


def set_points(
    *,
    user: User,
    draft: ProcedureVersion,
    key: str,
    points: Sequence[Point],
    append: bool = False,
    version: int | None = None,
    opened: Section | None = None,
) -> ProcedureVersion:
    """Points that the section does not have yet get their keys here. `opened` is put back if the section is gone."""

    def change(definition: Definition) -> Definition:
        definition = holding(definition, opened) if opened else definition
        section = section_of(definition, key)
        chosen = keyed([*(section.points if append else ()), *points], key, definition.by_key)
        if len(definition.by_key) - len(section.points) + len(chosen) > MOST_POINTS:
            raise too_many_points()
        return definition.with_section(section.changed(points=chosen))

    return edit_draft(user=user, draft=draft, change=change, version=version)


def too_many_points() -> Refusal:
    return Refusal(_("A procedure may have at most %(most)s points.") % {"most": MOST_POINTS}, code="too_large")


def points_of_model(
    model: InstrumentModel,
    *,
    days: int,
    function: str = "",
    thorough: bool = False,
    standard_model: InstrumentModel | None = None,
) -> list[Point]:
    """Of one function of its accuracy table, or of all."""
    table, source = applying_table(model), applying_table(standard_model) if standard_model else None
    if not table.rows:
        text = _("%(model)s has no accuracy table. Add its rows in the catalogue, or type the points.")
        raise Refusal(text % {"model": model}, field="model")
    if function and not {function_key(function), ""} & set(table.functions):
        known = ", ".join(map(function_label, table.functions))
        text = _("The table of %(model)s has no function “%(function)s”. Choose one of: %(functions)s.")
        raise Refusal(text % {"model": model, "function": function, "functions": known}, field="function")
    points = [
        point
        for each in ([function] if function else table.functions)
        for point in generate_points(table, each, thorough=thorough, source=source, days=days)
    ]
    if not points:
        text = _("No point came of it: no table covers these values for the procedure's interval. Type the points.")
        raise Refusal(text, field="standard_model" if standard_model else "model")
    return points


@dataclass(frozen=True)
class PointsPlan:
    headings: list[str]
    points: list[Point]
    rows: list[list[str]]
    errors: list[str]
    warnings: list[str]


def read_points_file(source: Source, section: Section) -> PointsPlan:
    table = source.table(expect=[*KNOWN_HEADERS, *(_(each.label) for each in HEADINGS)])
    if len(table) > MOST_POINTS:
        raise too_many_points()
    rows, unused = rows_of_table(section, table)
    points, wrong = read_points(section, rows)
    labels = {each.name: _(each.label) for each in HEADINGS}
    errors = [
        _("Line %(line)s, %(column)s: %(problem)s")
        % {"line": table.lines[row], "column": labels[name], "problem": text}
        for row in sorted(wrong)
        for name, text in wrong[row].items()
    ]
    errors += [
        _("Line %(line)s: %(problem)s") % {"line": table.lines[r], "problem": t} for r, t in table.misaligned.items()
    ]
    if not points and not errors:
        errors.append(_("The table has no points."))
    warnings = [*table.warnings, *map(str, table.left_out)]
    if unused:
        warnings.append(_("These columns are not used: %(columns)s.") % {"columns": ", ".join(unused[:20])})
    cells = [cells_of(point) for point in points]
    used = [each for each in headings_of(section) if any(row[each.name] for row in cells)]
    shown = [[row[each.name] for each in used] for row in cells]
    return PointsPlan([_(each.label) for each in used], points, shown, errors, warnings)


def points_table(section: Section) -> tuple[list[str], list[list[str]]]:
    """Headers and rows that `read_points_file` reads back."""
    headings = headings_of(section)
    rows = [[cells[each.name] for each in headings] for cells in map(cells_of, section.points)]
    return [_(each.label) for each in headings], rows
