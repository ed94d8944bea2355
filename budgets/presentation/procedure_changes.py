"""What differs between two states of a procedure, part by part."""

from collections.abc import Hashable, Iterator

from django.utils.translation import gettext as _

from budgets.editor.blanks import dialect_of
from budgets.editor.comparison import entries_of
from budgets.presentation.procedures import SectionView, general_facts, rule_of
from budgets.procedures.authoring.point_tables import HEADINGS, cells_of
from budgets.procedures.definition import Definition, Section, Text, spoken
from budgets.procedures.points import point_name
from instruments.records.history import Difference

Line = tuple[Hashable, str, str]  # what finds the part in both, its label, and what it says


def changes_between(old: Definition, new: Definition) -> list[Difference]:
    before, after = ({key: (label, text) for key, label, text in _lines(each) if text} for each in (old, new))
    changes = []
    for key, (label, _text) in (before | after).items():
        was, now = (side[key][1] if key in side else "" for side in (before, after))
        if was != now:
            changes.append(Difference("definition", label, was, now))
    return changes


def _both(text: Text) -> str:
    return "\n".join(filter(None, (text.en, text.it)))


def _lines(definition: Definition) -> Iterator[Line]:
    yield "title", _("Title"), _both(definition.title)
    yield "method", _("Method"), _both(definition.method)
    yield from ((label, label, text) for label, text in general_facts(definition))
    rule, share = rule_of(definition), definition.decision_rule.in_tolerance_probability
    yield "rule", _("Decision rule"), f"{rule.label}. {rule.sentence}" if rule else definition.decision_rule.rule
    yield "share", _("Items in tolerance"), f"{100 * share:g} %" if share else ""
    for role in definition.roles:
        yield ("role", role.key), _("Role"), f"{_both(role.name)}\n{_both(role.requirement)}".strip()
    yield "sections", _("Sections"), "\n".join(spoken(section.title) for section in definition.sections)
    for section in definition.sections:
        for key, label, text in _of_section(definition, section):
            yield (section.key, key), f"{spoken(section.title)} › {label}", text
    for name, italian in definition.glossary.items():
        yield ("glossary", name), _("“%(name)s” in Italian") % {"name": name}, italian


def _of_section(definition: Definition, section: Section) -> Iterator[Line]:
    view = SectionView(definition, section)
    yield "title", _("Title"), _both(section.title)
    yield "instructions", _("Instructions"), _both(section.instructions)
    yield from ((("fact", label), label, text) for label, text in view.facts)
    unchecked = [spoken(column.label) for column in section.columns if not column.near_nominal]
    yield "far", _("Not compared with the nominal value"), ", ".join(unchecked)
    if view.original:
        yield "same", _("Columns and budget as in"), view.original.title
    elif section.budget:
        yield "reference", _("Reference value"), section.reference
        for key, text in entries_of(section.budget, dialect_of(definition, section)).items():
            yield key, key[1], text
    for point in section.points:
        cells = cells_of(point)
        text = "; ".join(f"{_(each.label)}: {cells[each.name]}" for each in HEADINGS if cells[each.name])
        yield ("point", point.key), point_name(point), text
