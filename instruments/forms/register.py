"""An instrument's form, the filters of the register, and the form of its import."""

from datetime import timedelta
from typing import Any

import django_filters
from django import forms
from django.db.models import QuerySet, Value
from django.db.models.functions import Upper
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from instruments.forms.pickers import CustomerField, ModelField
from instruments.models.catalogue import InstrumentModel
from instruments.models.register import Instrument
from instruments.records.filters import RetirableFilters
from instruments.records.forms import RecordForm
from instruments.records.import_pages import ImportForm
from instruments.services.register import search_instruments

Instruments = QuerySet[Instrument]


class InstrumentForm(RecordForm[Instrument]):
    owner = CustomerField(label=_("Owner"), required=False, help_text=_("Leave it empty for the laboratory's own."))
    model = ModelField(
        label=_("Model"),
        required=False,
        help_text=_("From the catalogue, with its accuracy table."),
        error_messages={
            "unknown": _("The catalogue has no “%(text)s”. Leave the model empty, and write it as the description.")
        },
    )

    class Meta(RecordForm.Meta):
        model = Instrument
        fields = [
            *("owner", "model", "description", "serial_number", "asset_tag"),
            *("accuracy_class", "unit", "range_low", "range_high", "resolution"),
            *("status", "location", "interval_months", "due_on", "is_standard", "drift_limit", "notes", "external_id"),
        ]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk and self.instance.certificates.filter(void_reason="").exists():
            self.fields["due_on"].disabled = True
            self.fields["due_on"].help_text = _("Set by its latest certificate.")

    def full_clean(self) -> None:
        super().full_clean()
        if faults := self.errors.get("model"):
            del faults[1:]  # one that was not found is not also missing


class CustomerFilter(django_filters.Filter):
    field_class = CustomerField


class TickFilter(django_filters.Filter):
    field_class = forms.BooleanField


class StandardFilters(RetirableFilters):
    q = django_filters.CharFilter(
        label=_("Search"), method="search", widget=forms.SearchInput({"placeholder": _("Tag, serial or model")})
    )
    status = django_filters.ChoiceFilter(label=_("Status"), choices=Instrument.Status.choices, empty_label=_("Any"))
    location = django_filters.CharFilter(label=_("Location"), method="at_location")
    due = django_filters.ChoiceFilter(
        label=_("Due"),
        method="due_within",
        empty_label=_("Any time"),
        choices=[
            ("overdue", _("Overdue")),
            ("30", _("Within 30 days")),
            ("90", _("Within 90 days")),
            ("none", _("No due date")),
        ],
    )

    def search(self, rows: Instruments, name: str, text: str) -> Instruments:
        return search_instruments(rows, text)

    def at_location(self, rows: Instruments, name: str, text: str) -> Instruments:
        """A whole name means that place alone, so that Lab 1 does not bring Lab 10."""
        exact = rows.alias(place=Upper("location")).filter(place=Upper(Value(text)))
        return exact if exact.exists() else rows.filter(location__icontains=text)

    def due_within(self, rows: Instruments, name: str, choice: str) -> Instruments:
        if choice == "none":
            return rows.filter(due_on=None)
        last = timezone.localdate() + timedelta(-1 if choice == "overdue" else int(choice))
        return rows.filter(due_on__lte=last).order_by("due_on", "pk")


class InstrumentFilters(StandardFilters):
    owner = CustomerFilter(label=_("Owner"))
    ours = TickFilter(label=_("Our own"), method="our_own")
    model = django_filters.ModelChoiceFilter(queryset=InstrumentModel.objects.all(), widget=forms.HiddenInput)

    def our_own(self, rows: Instruments, name: str, ours: bool) -> Instruments:
        return rows.filter(owner=None) if ours else rows


class InstrumentImportForm(ImportForm):
    owner = CustomerField(
        label=_("Owner"), required=False, help_text=_("For the rows that name none. Leave it empty for your own.")
    )
