"""Starting a procedure: from nothing, from a copy or from a file. And the filters of their list."""

from typing import Any

import django_filters
from django import forms
from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from budgets.models.procedures import Procedure
from budgets.procedures.authoring.exchange import LARGEST_FILE, DefinitionError, read_file
from budgets.procedures.authoring.starters import BASES, STARTERS
from budgets.procedures.definition import LONGEST_PRINTED, Definition, Text, spoken
from instruments.forms.pickers import ModelField
from instruments.records.filters import RetirableFilters
from instruments.records.forms import RecordForm


def code_field(**options: Any) -> forms.CharField:
    options.setdefault("help_text", _("What your quality manual calls it. Certificates print it."))
    return forms.CharField(label=_("Code"), max_length=40, **options)


class TitledForm(forms.Form):
    title = forms.CharField(label=_("Title"), max_length=LONGEST_PRINTED)
    title_it = forms.CharField(label=_("Title in Italian"), max_length=LONGEST_PRINTED, required=False)

    def text(self, name: str) -> Text:
        return Text(en=self.cleaned_data[name], it=self.cleaned_data.get(f"{name}_it", ""))


class StarterForm(TitledForm):
    """A new section."""

    starter = forms.ChoiceField(
        label=_("How it is measured"),
        choices=[(name, _(text)) for name, text in STARTERS.items()],
        initial="applied",
        widget=forms.RadioSelect,
    )
    basis = forms.ChoiceField(
        label=_("How the standard is known"),
        choices=[(name, _(text)) for name, text in BASES.items()],
        initial="specification",
        widget=forms.RadioSelect,
    )
    role = forms.ChoiceField(label=_("The standard's role"), required=False)
    role_name = forms.CharField(
        label=_("Name of the standard's role"),
        max_length=LONGEST_PRINTED,
        required=False,
        help_text=_("Such as Calibrator or Gauge blocks. Each calibration chooses the standard that plays it."),
    )

    def __init__(self, *args: Any, definition: Definition | None = None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if definition and definition.roles:
            choices = [
                *((role.key, spoken(role.name)) for role in definition.roles),
                ("", _("A new role, named below")),
            ]
            self.fields["role"] = forms.ChoiceField(label=self.fields["role"].label, choices=choices, required=False)
            self.initial["role"] = definition.roles[0].key
        else:
            del self.fields["role"]
            self.initial["role_name"] = _("Reference standard")

    @property
    def start(self) -> dict[str, Any]:
        return {name: self.cleaned_data.get(name, "") for name in ("starter", "basis", "role", "role_name")}


class NewProcedureForm(StarterForm):
    code = code_field()
    method = forms.CharField(
        label=_("Method"),
        max_length=10_000,
        widget=forms.Textarea({"rows": 3}),
        initial=_("The error of indication is found by direct comparison with a reference standard."),
        help_text=_("A sentence or two. Certificates print it."),
    )
    field_order = ["code", "title", "title_it", "method"]


class CopyForm(TitledForm):
    code = code_field()
    model = ModelField(
        label=_("For this model"),
        required=False,
        help_text=_("Its accuracy table then gives the test points, one for each range. Empty: they stay as they are."),
    )
    standard_model = ModelField(
        label=_("Only what this standard covers"),
        required=False,
        help_text=_("Leaves out the points that its model is not specified for."),
    )
    field_order = ["code"]


class ImportProcedureForm(forms.Form):
    file = forms.FileField(label=_("File"), help_text=_("One that was exported from a procedure's page."))
    code = code_field(required=False, help_text=_("Empty: the code that it was exported under."))

    def clean_file(self) -> tuple[str, Definition]:
        try:
            return read_file(self.cleaned_data["file"].read(LARGEST_FILE + 1))
        except DefinitionError as error:
            raise forms.ValidationError(str(error)) from error


class CodeForm(RecordForm[Procedure]):
    class Meta(RecordForm.Meta):
        model = Procedure
        fields = ["code"]


def search_procedures(rows: QuerySet[Procedure], name: str, text: str) -> QuerySet[Procedure]:
    return rows.filter(Q(code__icontains=text) | Q(title__icontains=text) | Q(title_it__icontains=text))


class ProcedureFilters(RetirableFilters):
    q = django_filters.CharFilter(label=_("Search"), method=search_procedures)
