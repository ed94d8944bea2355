"""The forms of a calibration, and the filters of their list."""

from typing import Any

import django_filters
from django import forms
from django.db.models import Q, QuerySet
from django.urls import reverse_lazy
from django.utils.translation import gettext_lazy as _

from budgets.models.procedures import ProcedureVersion
from budgets.procedures.definition import Definition, spoken
from certificates.models.calibrations import Calibration, Decision, Intervention, Status
from certificates.services.calibrations import DETAILS, RECEIPT, STATEMENTS, usual_standards
from instruments.forms.pickers import CustomerField, InstrumentField, StandardField
from instruments.models.register import Instrument
from instruments.records.forms import RecordForm
from instruments.services.register import search_instruments

ROLE = "standards."  # as the service names a role in a refusal
START = ["temperature_start", "humidity_start", "pressure_start"]
END = ["temperature_end", "humidity_end", "pressure_end"]


class CalibrationForm(RecordForm[Calibration]):
    """Its template draws the fields in groups."""

    def add_roles(self, definition: Definition, chosen: dict[str, int]) -> None:
        for role in definition.roles:
            self.fields[ROLE + role.key] = StandardField(
                label=spoken(role.name),
                help_text=spoken(role.requirement),
                required=False,
                initial=chosen.get(role.key),
            )

    def groups(self) -> dict[str, list[forms.BoundField]]:
        roles = [name for name in self.fields if name.startswith(ROLE)]
        groups = {"roles": roles, "start": START, "end": END, "receipt": ["customer", *RECEIPT], "texts": STATEMENTS}
        return {group: [self[name] for name in names if name in self.fields] for group, names in groups.items()}

    @property
    def standards(self) -> dict[str, Instrument]:
        chosen = self.cleaned_data.items()
        return {name.removeprefix(ROLE): standard for name, standard in chosen if name.startswith(ROLE) and standard}

    @property
    def values(self) -> dict[str, Any]:
        return {name: value for name, value in self.cleaned_data.items() if name in self.Meta.fields}

    class Meta(RecordForm.Meta):
        model = Calibration
        fields: list[str] = []


class StartForm(CalibrationForm):
    instrument = InstrumentField(label=_("Instrument"))
    procedure = forms.ModelChoiceField(
        ProcedureVersion.objects.in_force(),
        label=_("Procedure"),
        empty_label=_("Choose one"),
        widget=forms.Select(
            {
                "hx-get": reverse_lazy("calibration-new"),
                "hx-select": "#roles",
                "hx-target": "#roles",
                "hx-swap": "outerHTML",
            }
        ),
    )

    class Meta(CalibrationForm.Meta):
        fields = ["measured_on", *START, *RECEIPT]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        try:
            version = self.fields["procedure"].to_python(self["procedure"].value())
        except forms.ValidationError:
            version = None
        if version:
            self.add_roles(version.parsed, usual_standards(version))


class DetailsForm(CalibrationForm):
    customer = CustomerField(label=_("Customer"), required=False, help_text=_("Empty for the laboratory's own."))

    class Meta(CalibrationForm.Meta):
        fields = ["customer", *DETAILS, "changes", "external_id"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.add_roles(self.instance.definition, {use.role: use.instrument_id for use in self.instance.standards.all()})
        if not self.instance.replaces_id:
            del self.fields["changes"]


class ClosingForm(CalibrationForm):
    """What is known only at the end."""

    class Meta(CalibrationForm.Meta):
        fields = [*START, *END, *STATEMENTS]


class InterventionForm(RecordForm[Intervention]):
    class Meta(RecordForm.Meta):
        model = Intervention
        fields = ["kind", "description", "done_on", "done_by"]


class CommentForm(forms.Form):
    comment = forms.CharField(label=_("Reason"), max_length=2000, widget=forms.Textarea({"rows": 3, "autofocus": True}))


class ChangesForm(forms.Form):
    changes = forms.CharField(
        label=_("What changes, and why"),
        max_length=2000,
        widget=forms.Textarea({"rows": 3, "autofocus": True}),
        help_text=_("The new certificate prints this."),
    )


class SkipForm(forms.Form):
    section = forms.ChoiceField(label=_("Where"), required=False)
    reason = forms.CharField(label=_("Reason"), max_length=500, help_text=_("The certificate prints it."))

    def __init__(self, *args: Any, definition: Definition, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field = self.fields["section"]
        assert isinstance(field, forms.ChoiceField)
        field.choices = [("", _("In every section")), *((each.key, spoken(each.title)) for each in definition.sections)]


class PointForm(forms.Form):
    """Leaves out a whole point or one reading. With `undo`, takes it back."""

    WHOLE = "point"

    what = forms.ChoiceField(label=_("Leave out"))
    reason = forms.CharField(label=_("Reason"), required=False, max_length=500)
    undo = forms.BooleanField(required=False)

    def __init__(self, *args: Any, readings: list[tuple[str, str]], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field = self.fields["what"]
        assert isinstance(field, forms.ChoiceField)
        field.choices = [*readings, (self.WHOLE, _("The whole point"))]

    def clean(self) -> None:
        if self.cleaned_data.get("undo"):
            self.cleaned_data["reason"] = ""
        elif self.cleaned_data.get("reason") == "":
            self.add_error("reason", _("Give the reason: it stays on record."))


class CalibrationFilters(django_filters.FilterSet):
    q = django_filters.CharFilter(label=_("Instrument or order"), method="by_text")
    status = django_filters.ChoiceFilter(label=_("Status"), choices=Status.choices, empty_label=_("Any"))
    as_found = django_filters.ChoiceFilter(label=_("As found"), choices=Decision.choices, empty_label=_("Any"))
    customer = django_filters.Filter(label=_("Customer"))
    customer.field_class = CustomerField

    def by_text(self, rows: QuerySet[Calibration], name: str, text: str) -> QuerySet[Calibration]:
        return search_instruments(rows, text, via="instrument", also=Q(order_number=text))
