"""A series of repeated readings. They never change and none is deleted: one can only be excluded, with a reason."""

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from instruments.models.register import Instrument
from instruments.models.uploads import Upload
from instruments.records.models import Record, Retirable

CHUNK = 10_000  # readings in one row


class Series(Retirable):
    name = models.CharField(_("name"), max_length=200, db_index=True)
    unit = models.CharField(_("unit"), max_length=50, blank=True)
    instrument = models.ForeignKey(
        Instrument, models.PROTECT, null=True, blank=True, related_name="series", verbose_name=_("instrument")
    )
    taken_by = models.CharField(_("taken by"), max_length=200, blank=True)
    taken_on = models.DateField(_("taken on"), default=timezone.localdate)
    notes = models.TextField(_("notes"), max_length=2000, blank=True)
    entered_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, related_name="+", verbose_name=_("entered by")
    )
    upload = models.ForeignKey(Upload, models.PROTECT, related_name="+", verbose_name=_("original"))
    column = models.CharField(_("column"), max_length=200, blank=True)
    count = models.PositiveIntegerField(_("readings"), help_text="Excluded ones too.")
    n = models.PositiveIntegerField("n", help_text="The readings that are not excluded.")
    mean = models.FloatField(_("mean"))
    s = models.FloatField("s", null=True, blank=True, help_text="The experimental standard deviation.")

    class Meta:
        verbose_name = _("series")
        verbose_name_plural = "series"
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("series-detail", args=[self.pk])

    def clean(self) -> None:
        if self.taken_on and self.taken_on > timezone.localdate():
            raise ValidationError({"taken_on": _("This day is still to come. Check the date.")})


class SeriesChunk(models.Model):
    """The readings from number `index * CHUNK + 1` on. A million single rows would take minutes to store."""

    series = models.ForeignKey(Series, models.CASCADE, related_name="chunks")
    index = models.PositiveIntegerField()
    texts = models.TextField(help_text="With the digits as written, parted by spaces.")
    values = models.BinaryField(help_text="The same as little-endian 64-bit floats.")
    lines = models.BinaryField(help_text="Each one's line in the original, as little-endian 32-bit integers.")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["series", "index"], name="one_chunk_an_index")]

    def __str__(self) -> str:
        return f"{self.series_id}/{self.index}"


class SeriesSummary(models.Model):
    """All that a series' page shows, worked out when the series changes, so that its length does not matter."""

    series = models.OneToOneField(Series, models.CASCADE, primary_key=True, related_name="summary")
    statistics = models.JSONField()
    warnings = models.JSONField(help_text="By language.")
    outline = models.JSONField(help_text="What the run chart and the histogram draw.")
    left_out = models.JSONField(help_text="What the original held beside the readings.")

    def __str__(self) -> str:
        return str(self.series_id)


class Exclusion(Record):
    series = models.ForeignKey(Series, models.CASCADE, related_name="exclusions")
    number = models.PositiveIntegerField(_("reading"), help_text="Its place in the series, from 1.")
    reason = models.CharField(_("reason"), max_length=500)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+", verbose_name=_("excluded by"))

    class Meta:
        verbose_name = _("excluded reading")
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["series", "number"], name="one_exclusion_a_reading")]

    def __str__(self) -> str:
        return f"{self.number}: {self.reason}"
