"""The forms of a model, of a row of its table, and of a question to that table."""

from typing import Any, cast

import django_filters
from django import forms
from django.db.models import Q, QuerySet
from django.utils import translation
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from instruments.models.catalogue import InstrumentModel, ModelName
from instruments.quantities.accuracy import Row, SpecificationError, Table, function_label
from instruments.quantities.accuracy.entry import read_rows, reads_back, row_texts
from instruments.quantities.accuracy.names import name_key
from instruments.records.filters import RetirableFilters
from instruments.records.forms import RecordForm
from instruments.records.import_pages import ImportForm


class NamesField(forms.CharField):
    """A list, typed with commas between."""

    def prepare_value(self, value: Any) -> Any:
        return ", ".join(value) if isinstance(value, list) else value

    def clean(self, value: Any) -> list[str]:
        return [name.strip() for name in super().clean(value).split(",") if name.strip()]


class InstrumentModelForm(RecordForm[InstrumentModel]):
    aliases = NamesField(
        label=_("Other names"),
        required=False,
        max_length=1000,
        help_text=_("With commas between. Budgets and imports find the model by any of them."),
    )

    class Meta(RecordForm.Meta):
        model = InstrumentModel
        fields = [
            "maker", "name", "kind", "aliases", "accuracy_class", "source", "checked", "caution",
            "reach_low_c", "reach_high_c",
        ]  # fmt: skip


def search_models(models: QuerySet[Any], _name: str, words: str) -> QuerySet[Any]:
    for word in words.split()[:8]:
        named = ModelName.objects.filter(key__contains=name_key(word)).values("model")
        models = models.filter(Q(pk__in=named) | Q(kind__icontains=word))
    return models


class ModelFilters(RetirableFilters):
    q = django_filters.CharFilter(label=_("Search"), method=search_models)


class TableImportForm(ImportForm):
    add = forms.BooleanField(
        label=_("Keep the rows that are there"), required=False, help_text=_("Otherwise the file replaces the table.")
    )


def _text(label: StrOrPromise, *, help_text: StrOrPromise = "", required: bool = False) -> forms.CharField:
    widget = forms.TextInput({"autocomplete": "off"})
    return forms.CharField(label=label, required=required, max_length=400, help_text=help_text, widget=widget)


class RowForm(forms.Form):
    function = _text(_("Function"), help_text=_("Such as DC voltage or Pressure."))
    range = _text(_("Range"), help_text=_("Such as 10 V. Leave it empty if each instrument has its own."))
    resolution = _text(_("Resolution"), help_text=_("The size of one digit on this range."))
    specification = _text(
        _("Specification"),
        required=True,
        help_text=_(
            "As printed: “0.05 % rdg + 2 digits”, “12 ppm + 20 µV”, “class 1”, “0.25 % of span”, or "
            "“3 % below a fifth of full scale and 1.5 % above”."
        ),
    )
    confidence = _text(_("Confidence level"), help_text=_("Such as k=2, or a percentage. Empty: taken as rectangular."))
    interval_days = _text(_("Time since calibration"), help_text=_("Such as 90 days or 1 year. Empty: any."))
    min_value = _text(_("Lowest value"), help_text=_("Empty: zero."))
    max_value = _text(_("Highest value"), help_text=_("With any over-range. Empty: the range."))
    min_frequency_hz = _text(_("Lowest frequency"))
    max_frequency_hz = _text(_("Highest frequency"))
    band_low_c = _text(_("Temperature from (°C)"))
    band_high_c = _text(_("Temperature to (°C)"))
    coefficient = _text(_("Added for each °C outside"), help_text=_("Written like a specification."))
    unit = _text(_("Unit of bare numbers"), help_text=_("Empty: that of the range."))
    accuracy_class = _text(_("Only for class"), help_text=_("Where the model comes in several."))
    span = _text(_("Span"), help_text=_("Empty: lowest to highest value."))
    max_volt_hertz = _text(_("Highest V·Hz product"))
    seen_version = forms.IntegerField(widget=forms.HiddenInput, required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["function"].widget.attrs["list"] = "functions"
        self.rows: list[Row] = []

    @staticmethod
    def initial_for(row: Row) -> dict[str, Any]:
        texts = row_texts(row)
        if not reads_back(texts, row):
            with translation.override("en"):
                texts = row_texts(row)
        if reads_back(labelled := texts | {"function": function_label(row.function)}, row):
            return dict(labelled)
        return dict(texts)

    def clean(self) -> None:
        if self.errors:
            return
        texts = {name: text for name, text in self.cleaned_data.items() if isinstance(text, str)}
        try:
            self.rows = read_rows(texts, language=translation.get_language())
        except SpecificationError as error:
            self.add_error(error.field if error.field in self.fields else "specification", str(error))


class LimitForm(forms.Form):
    """Asks only what this table's limits depend on."""

    function = forms.ChoiceField(label=_("Function"), required=False)
    accuracy_class = forms.ChoiceField(label=_("Class"), required=False)
    value = _text(_("Reading"), required=True)
    lower = _text(_("Scale from"))
    range = _text(_("Range"))
    frequency = _text(_("Frequency"))
    days = _text(_("Days since calibration"))
    temperature = _text(_("Temperature (°C)"))

    def __init__(self, data: Any, table: Table) -> None:
        super().__init__(data, initial={"days": "365", "temperature": "23"})
        rows = table.rows
        on_scale = any(row.needs_range for row in rows)
        wanted = {
            "function": len(table.functions) > 1,
            "accuracy_class": bool(table.classes) and not table.accuracy_class,
            "value": True,
            "lower": on_scale,
            "range": on_scale or any(row.range for row in rows),
            "frequency": any(row.has_frequencies for row in rows),
            "days": any(row.interval_days for row in rows),
            "temperature": any(row.band_low_c is not None for row in rows),
        }
        functions, classes = (cast(forms.ChoiceField, self.fields[name]) for name in ("function", "accuracy_class"))
        functions.choices = [(key, function_label(key)) for key in table.functions]
        classes.choices = [(name, name) for name in table.classes]
        if on_scale:
            self.fields["range"].label = _("Scale to")
        else:
            self.fields["range"].widget.attrs["placeholder"] = _("automatic")
        self.fields = {name: field for name, field in self.fields.items() if wanted[name]}
