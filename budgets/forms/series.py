"""The forms of a series: its import, its description, an exclusion, and the filters of their list."""

from typing import Any

import django_filters
from django import forms
from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from budgets.models.series import Series
from budgets.services.series import has_known_unit
from instruments.forms.pickers import InstrumentField
from instruments.records.filters import RetirableFilters
from instruments.records.forms import DateInput, RecordForm, validate_unit
from instruments.records.import_pages import ImportForm


class SeriesImportForm(ImportForm):
    details = ["name", "instrument", "taken_by", "taken_on", "notes"]

    unit = forms.CharField(
        label=_("Unit"),
        required=False,
        max_length=50,
        validators=[validate_unit],
        help_text=_("Readings in another unit are converted. Leave it empty to keep theirs."),
    )
    name = forms.CharField(label=_("Name"), required=False, max_length=200)
    instrument = InstrumentField(label=_("Instrument"), required=False)
    taken_by = forms.CharField(label=_("Taken by"), required=False, max_length=200)
    taken_on = forms.DateField(label=_("Taken on"), required=False, widget=DateInput)
    notes = forms.CharField(label=_("Notes"), required=False, max_length=2000)

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.initial.update(taken_by=self.user.get_full_name(), taken_on=timezone.localdate())
        self.fields["text"].label = _("Or type or paste the readings")
        self.fields["file"].help_text = _("CSV, plain text, XLSX, XLS, ODS or LVM, up to 50 MB.")

    @property
    def values(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in self.details if self.cleaned_data[name]}


class SeriesForm(RecordForm[Series]):
    instrument = InstrumentField(label=_("Instrument"), required=False)

    class Meta(RecordForm.Meta):
        model = Series
        fields = ["name", "unit", "instrument", "taken_by", "taken_on", "notes"]
        help_texts = {"unit": _("The unit that the readings are in. Once it is set, it stays.")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if has_known_unit(self.instance.unit):
            del self.fields["unit"]


class ExclusionForm(forms.Form):
    reason = forms.CharField(label=_("Reason"), max_length=500, widget=forms.TextInput({"autofocus": True}))


class SeriesFilters(RetirableFilters):
    q = django_filters.CharFilter(label=_("Search"), method="by_text")

    def by_text(self, rows: QuerySet[Series], name: str, text: str) -> QuerySet[Series]:
        tags = Q(instrument__serial_number__iexact=text) | Q(instrument__asset_tag__iexact=text)
        return rows.filter(Q(name__icontains=text) | Q(taken_by__icontains=text) | tags)
