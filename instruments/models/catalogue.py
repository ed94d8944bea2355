"""The catalogue: kinds of instrument, and the limits of error that their makers or their class standards state."""

from dataclasses import fields
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from instruments.models.uploads import Upload
from instruments.quantities.accuracy import Row, print_row
from instruments.quantities.accuracy.checks import NUMBERS
from instruments.quantities.accuracy.names import name_key
from instruments.quantities.numbers import as_decimal, trimmed
from instruments.records.models import Record, Retirable

ROW_FIELDS = [field.name for field in fields(Row)]


def _figure(label: StrOrPromise, help_text: StrOrPromise = "") -> "models.FloatField[float | None, float | None]":
    """A float gives back every decimal of up to 15 digits, at any magnitude and on both databases."""
    return models.FloatField(label, null=True, blank=True, help_text=help_text)


class InstrumentModel(Retirable):
    maker = models.CharField(_("maker"), max_length=100, blank=True)
    name = models.CharField(_("model"), max_length=100)
    kind = models.CharField(_("kind"), max_length=100, blank=True, help_text=_("Such as “Digital multimeter”."))
    aliases = models.JSONField(_("other names"), default=list, blank=True)
    accuracy_class = models.CharField(
        _("class"),
        max_length=100,
        blank=True,
        help_text=_("For a model without a table of its own: 1.5, F1, A thin-film, K 1 or EN 837 1.6."),
    )
    source = models.TextField(
        _("source"), max_length=1000, blank=True, help_text=_("The document and edition that the table is from.")
    )
    checked = models.TextField(_("how far it was checked"), max_length=1000, blank=True)
    caution = models.TextField(
        _("caution"),
        max_length=1000,
        blank=True,
        help_text=_("What the table leaves out. Every budget that uses it shows this as a warning."),
    )
    reach_low_c = _figure(_("coefficients reach from (°C)"))
    reach_high_c = _figure(_("coefficients reach to (°C)"))
    imported_from = models.ForeignKey(
        Upload, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("imported from")
    )
    shipped = models.CharField(_("shipped as"), max_length=100, blank=True, editable=False)
    shipped_digest = models.CharField(_("shipped edition"), max_length=16, blank=True, editable=False)

    class Meta:
        verbose_name = _("instrument model")
        ordering = ["maker", "name", "pk"]

    def __str__(self) -> str:
        return f"{self.maker} {self.name}".strip()

    def get_absolute_url(self) -> str:
        return reverse("model-detail", args=[self.pk])

    def names(self) -> dict[str, str]:
        """Its own name and then its aliases, each under its key."""
        return {name_key(name): name for name in [str(self), *self.aliases]}

    def clean(self) -> None:
        if any(len(alias) > 100 for alias in self.aliases):
            raise ValidationError({"aliases": _("Use at most %(most)s characters.") % {"most": 100}})
        taken = ModelName.objects.filter(key__in=self.names()).exclude(model_id=self.pk).select_related("model").first()
        if taken:
            field = "name" if taken.key == name_key(str(self)) else "aliases"
            message = _("“%(name)s” is already a name of %(model)s. Use that model, or choose another name.")
            raise ValidationError({field: message % {"name": self.names()[taken.key], "model": taken.model}})
        low, high = self.reach_low_c, self.reach_high_c
        if (low is None) != (high is None) or not -273 < (low or 0) <= (high or 0) < 2000:
            raise ValidationError({"reach_high_c": _("Give both temperatures, the lower first, or neither.")})


class ModelName(models.Model):
    """Finds a model by any of its names, and keeps two models from sharing one."""

    key = models.CharField(max_length=600, unique=True)
    model = models.ForeignKey(InstrumentModel, models.CASCADE, related_name="+")

    def __str__(self) -> str:
        return self.key


class AccuracyRow(Record):
    """A stored `Row`. Changing one makes a new version of its model too."""

    model = models.ForeignKey(InstrumentModel, models.CASCADE, related_name="rows", verbose_name=_("model"))
    function = models.CharField(_("function"), max_length=60, blank=True)
    accuracy_class = models.CharField(_("class"), max_length=60, blank=True)
    range = _figure(_("range"))
    unit = models.CharField(_("unit"), max_length=100, blank=True)
    min_value = _figure(_("lowest value"))
    max_value = _figure(_("highest value"))
    min_frequency_hz = _figure(_("lowest frequency (Hz)"))
    max_frequency_hz = _figure(_("highest frequency (Hz)"))
    max_volt_hertz = _figure(_("highest V·Hz product"))
    interval_days = models.PositiveIntegerField(_("interval (days)"), null=True, blank=True)
    percent_of_reading = _figure(_("percent of reading"))
    percent_of_range = _figure(_("percent of range"))
    percent_of_span = _figure(_("percent of span"))
    span = _figure(_("span"))
    class_index = _figure(_("class index"))
    floor = _figure(_("fixed part"))
    counts = _figure(_("digits"))
    resolution = _figure(_("resolution"))
    at_least = _figure(_("least limit"))
    extra_percent = _figure(_("footnote: percent"))
    extra_of = models.CharField(_("footnote: of what"), max_length=20, blank=True)
    extra_above = _figure(_("footnote: above"))
    band_low_c = _figure(_("temperature band from (°C)"))
    band_high_c = _figure(_("temperature band to (°C)"))
    tc_percent_of_reading = _figure(_("percent of reading per °C"))
    tc_percent_of_range = _figure(_("percent of range per °C"))
    tc_floor = _figure(_("fixed part per °C"))
    confidence = models.CharField(_("confidence level"), max_length=20, blank=True)

    class Meta:
        verbose_name = _("accuracy row")
        ordering = ["pk"]

    def __str__(self) -> str:
        return print_row(row_of(self)) or str(_("Any function"))

    def get_absolute_url(self) -> str:
        return reverse("model-detail", args=[self.model_id]) + f"#row-{self.pk}"


def row_of(stored: Any) -> Row:
    """The figures of an AccuracyRow, or of an entry in its history."""
    values: dict[str, Any] = {name: getattr(stored, name) for name in ROW_FIELDS}
    return Row(**values | {name: trimmed(as_decimal(values[name])) for name in NUMBERS if values[name] is not None})


def values_of(row: Row) -> dict[str, Any]:
    values = {name: getattr(row, name) for name in ROW_FIELDS}
    return values | {name: float(values[name]) for name in NUMBERS if values[name] is not None}
