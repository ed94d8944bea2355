"""A section's settings: its texts, its columns of readings, its tolerance and its statistics."""

from itertools import takewhile
from typing import Any

from django import forms
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from budgets.forms.procedure_parts import DraftForm, RowForm, long_text, texts
from budgets.models.procedures import ProcedureVersion
from budgets.presentation.procedures import ORDERS, QUANTITIES, STATISTIC_KINDS
from budgets.procedures.authoring.faults import section_errors
from budgets.procedures.authoring.point_tables import with_decimal_point
from budgets.procedures.definition import LONGEST_PRINTED, MOST_READINGS, Column, Definition, Section, Statistic, spoken
from instruments.quantities.numbers import as_decimal
from instruments.records.errors import Refusal
from instruments.records.forms import NumberField, validate_unit

NONE = ("", "–")
OF_MEASUREMENTS = ("same_as", "order", "quantity", "error_unit", "judged", "tolerance")


def _choose(form: forms.Form, name: str, choices: list[tuple[str, Any]]) -> None:
    field = form.fields[name]
    assert isinstance(field, forms.ChoiceField)
    field.choices = choices


class ColumnForm(RowForm):
    most = 12

    label = forms.CharField(label=_("Heading"), max_length=LONGEST_PRINTED)
    label_it = forms.CharField(label=_("In Italian"), max_length=LONGEST_PRINTED, required=False)
    count = forms.IntegerField(label=_("Readings"), min_value=1, max_value=MOST_READINGS, initial=1)
    read_from = forms.ChoiceField(label=_("Read from"), required=False, initial="item")
    unit = forms.CharField(
        label=_("Unit, if not the point's"), max_length=40, required=False, validators=[validate_unit]
    )
    near_nominal = forms.BooleanField(label=_("Warn if far from nominal"), required=False, initial=True)

    def __init__(self, *args: Any, definition: Definition, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        roles = [(role.key, spoken(role.name)) for role in definition.roles]
        _choose(self, "read_from", [("item", _("The item")), *roles, ("", _("Something else"))])


class StatisticForm(RowForm):
    most = 10

    label = forms.CharField(label=_("Name"), max_length=LONGEST_PRINTED)
    label_it = forms.CharField(label=_("In Italian"), max_length=LONGEST_PRINTED, required=False)
    kind = forms.ChoiceField(label=_("Kind"), choices=[NONE, *STATISTIC_KINDS.items()])
    column = forms.ChoiceField(label=_("Of the column"), required=False)
    less_column = forms.ChoiceField(label=_("Less the column"), required=False)
    against_section = forms.ChoiceField(label=_("Against the section"), required=False)
    degree = forms.IntegerField(label=_("Degree of the curve"), min_value=1, max_value=5, initial=1)
    origin = NumberField(label=_("Origin of the curve"), min_value=-(10**30), max_value=10**30, initial=0)

    def __init__(self, *args: Any, definition: Definition, section: Section, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in ("column", "less_column"):
            _choose(self, name, [NONE, *((column.key, spoken(column.label)) for column in section.columns)])
        others = [each for each in definition.sections if not each.is_checks and each.key != section.key]
        _choose(self, "against_section", [NONE, *((each.key, spoken(each.title)) for each in others)])

    def statistic(self, key: str) -> Statistic:
        used = {
            "pooled-s": ("column",),
            "largest-difference": ("column", "less_column", "against_section"),
            "curve": ("degree", "origin"),
        }[self.cleaned_data["kind"]]
        return Statistic(
            key=key, label=self.text("label"), **{name: self.cleaned_data[name] for name in ("kind", *used)}
        )


class SectionForm(DraftForm):
    instructions = long_text(_("Instructions"), help_text=_("The technician sees them above the readings."))
    instructions_it = long_text(_("Instructions in Italian"))
    same_as = forms.ChoiceField(label=_("Columns and budget"), required=False)
    order = forms.ChoiceField(label=_("Order of the readings"), choices=list(ORDERS.items()))
    quantity = forms.ChoiceField(label=_("The result is the"), choices=list(QUANTITIES.items()))
    error_unit = forms.CharField(
        label=_("Unit of the error"),
        max_length=40,
        required=False,
        validators=[validate_unit],
        help_text=_("Empty: each point's own. For a relative error, percent or ppm."),
    )
    judged = forms.BooleanField(label=_("State conformity"), required=False)
    tolerance = forms.CharField(
        label=_("Tolerance"),
        max_length=LONGEST_PRINTED,
        required=False,
        help_text=_("As a data sheet prints it, for points without their own. Empty: the item's table or class."),
    )

    def __init__(self, *args: Any, draft: ProcedureVersion, section: Section, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        definition, self.section = draft.parsed, section
        self.initial.update(
            texts(title=section.title, instructions=section.instructions) | {"seen_version": draft.version}
        )
        if section.is_checks:
            self.fields = {name: field for name, field in self.fields.items() if name not in OF_MEASUREMENTS}
            return
        self.initial.update(section.model_dump(include=set(OF_MEASUREMENTS)))
        earlier = takewhile(lambda each: each.key != section.key, definition.sections)
        shared = [
            (each.key, _("As in “%(section)s”") % {"section": spoken(each.title)}) for each in earlier if each.budget
        ]
        _choose(self, "same_as", [("", _("Its own")), *shared])
        columns = [each.model_dump() | texts(label=each.label) for each in section.columns]
        self.add_table("columns", ColumnForm, columns, spare=1, definition=definition)
        statistics = [
            each.model_dump() | texts(label=each.label) | {"origin": as_decimal(each.origin)}
            for each in section.statistics
        ]
        self.add_table("statistics", StatisticForm, statistics, spare=1, definition=definition, section=section)

    def applied(self, definition: Definition) -> Definition:
        section = definition.section(self.section.key) or self.section
        section = section.changed(title=self.text("title"), instructions=self.text("instructions"))
        if section.is_checks:
            return definition.with_section(section)
        columns = list(self.rows("columns", "column", [each.key for each in section.columns]))
        known = [statistic.key for each in definition.sections for statistic in each.statistics]
        statistics = list(self.rows("statistics", "statistic", known))
        of_column = ("count", "read_from", "unit", "near_nominal")
        section = section.changed(
            **{name: self.cleaned_data[name] for name in OF_MEASUREMENTS}
            | {"tolerance": with_decimal_point(self.cleaned_data["tolerance"], get_language())},
            columns=[
                Column(key=key, label=row.text("label"), **{name: row.cleaned_data[name] for name in of_column})
                for key, row in columns
            ]
            + self.unseen("columns", section.columns),
            statistics=[row.statistic(key) for key, row in statistics] + self.unseen("statistics", section.statistics),
        )
        changed = definition.with_section(section)
        self._refuse_faults(changed, {"columns": columns, "statistics": statistics})
        return changed

    def _refuse_faults(self, definition: Definition, rows: dict[str, list[tuple[str, Any]]]) -> None:
        errors = list(section_errors(definition, definition.section(self.section.key) or self.section))
        for attr, text in errors:
            table, *place = attr.split(".")
            if place and int(place[0]) < len(rows[table]):
                rows[table][int(place[0])][1].add_error(place[1], text)
            else:
                self.add_error(attr if attr in self.fields else None, text)
        if errors:
            raise Refusal(_("Not saved yet. Mend what is marked below."))
