"""The register: one record for each instrument, whether a customer's or the lab's own."""

import calendar
from datetime import date
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Q
from django.db.models.functions import Coalesce, Upper
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from instruments.models.catalogue import InstrumentModel
from instruments.models.customers import Customer
from instruments.models.search_keys import SearchKey, keys_of
from instruments.quantities.corrections import parse_drift_limit
from instruments.quantities.errors import QuantityError
from instruments.quantities.numbers import format_number
from instruments.quantities.units import parse_unit
from instruments.records.models import KnownOutside, Retirable, unique_external_id

# NULLs never clash in a unique index, so the lab counts as the owner 0.
OWNER = Coalesce("owner", 0, output_field=models.BigIntegerField())
# What has no due date sorts last. The day is in the template, since SQLite matches no index to a parameter.
DUE = models.Func("due_on", template="COALESCE(%(expressions)s, '9999-12-31')", output_field=models.DateField())


class Instrument(KnownOutside, Retirable):
    class Status(models.TextChoices):
        IN_SERVICE = "in-service", _("In service")
        IN_CALIBRATION = "in-calibration", _("In calibration")
        IN_REPAIR = "in-repair", _("In repair")
        OUT_OF_SERVICE = "out-of-service", _("Out of service")
        LOST = "lost", _("Lost")

    owner = models.ForeignKey(
        Customer, models.PROTECT, null=True, blank=True, related_name="instruments", verbose_name=_("owner")
    )
    model = models.ForeignKey(
        InstrumentModel, models.PROTECT, null=True, blank=True, related_name="instruments", verbose_name=_("model")
    )
    description = models.CharField(
        _("description"), max_length=200, blank=True, help_text=_("Needed only if it has no model in the catalogue.")
    )
    serial_number = models.CharField(_("serial number"), max_length=100, blank=True)
    asset_tag = models.CharField(_("asset tag"), max_length=100, blank=True)
    accuracy_class = models.CharField(
        _("class"),
        max_length=100,
        blank=True,
        help_text=_("Unless its model has a table: 1.5, F1, EN 837 1.6, or a limit such as 0.25 % of span."),
    )
    unit = models.CharField(_("unit"), max_length=40, blank=True, help_text=_("Of its range and resolution."))
    range_low = models.FloatField(_("range from"), null=True, blank=True)
    range_high = models.FloatField(_("range to"), null=True, blank=True)
    resolution = models.FloatField(_("resolution"), null=True, blank=True)
    status = models.CharField(_("status"), max_length=20, choices=Status, default=Status.IN_SERVICE)
    location = models.CharField(_("location"), max_length=200, blank=True)
    interval_months = models.PositiveSmallIntegerField(
        _("interval (months)"), null=True, blank=True, validators=[MinValueValidator(1), MaxValueValidator(600)]
    )
    due_on = models.DateField(_("due"), null=True, blank=True)
    is_standard = models.BooleanField(_("reference standard"), default=False)
    drift_limit = models.CharField(
        _("drift limit"),
        max_length=100,
        blank=True,
        help_text=_("For a standard: 0.05 mg between calibrations is “0.05 mg”; a rate is “5 ppm per year”."),
    )
    notes = models.TextField(_("notes"), max_length=2000, blank=True)

    class Meta:
        verbose_name = _("instrument")
        ordering = ["-pk"]
        constraints = [
            unique_external_id("instrument"),
            models.UniqueConstraint(
                Upper("asset_tag"), OWNER, condition=~Q(asset_tag=""), name="instrument_unique_asset_tag"
            ),
            models.UniqueConstraint(
                Upper("serial_number"), "model", OWNER, condition=~Q(serial_number=""), name="instrument_unique_serial"
            ),
            models.CheckConstraint(condition=Q(is_standard=False) | Q(owner=None), name="standard_is_the_labs_own"),
        ]
        indexes = [
            models.Index(Upper("asset_tag"), "id", name="instrument_by_asset_tag"),
            models.Index(Upper("serial_number"), "id", name="instrument_by_serial"),
            models.Index(Upper("location"), "id", name="instrument_by_location"),
            models.Index(fields=["status", "id"], name="instrument_by_status"),
            models.Index(fields=["due_on", "id"], name="instrument_by_due_date"),
            models.Index(DUE, "id", name="instrument_by_due_date_order"),
            models.Index(fields=["due_on", "id"], condition=Q(is_standard=True), name="standard_by_due_date"),
            models.Index(fields=["id"], condition=Q(is_standard=True), name="standards"),
            models.Index(fields=["id"], condition=Q(retired=True), name="retired_instruments"),
        ]

    def __str__(self) -> str:
        return f"{self.name} · {self.mark}" if self.mark else self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        super().save(*args, **kwargs)
        SearchKey.objects.filter(instrument=self).delete()
        SearchKey.objects.bulk_create(self.search_keys())

    def get_absolute_url(self) -> str:
        return reverse("instrument-detail", args=[self.pk])

    @property
    def name(self) -> str:
        return str(self.model) if self.model else self.description

    @property
    def mark(self) -> str:
        """What tells it from others of its kind."""
        return self.asset_tag or self.serial_number

    @property
    def range_text(self) -> str:
        if self.range_high is None:
            return ""
        return f"{format_number(self.range_low or 0)} … {format_number(self.range_high)} {self.unit}"

    @property
    def is_overdue(self) -> bool:
        return self.due_on is not None and not self.retired and self.due_on < timezone.localdate()

    def due_after(self, day: date) -> date | None:
        """When it is next due if calibrated on `day`: by its own interval, else by the one agreed with its owner."""
        months = self.interval_months or (self.owner.interval_months if self.owner else None)
        if not months:
            return None
        year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
        return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))

    def search_keys(self) -> list[SearchKey]:
        """`save` stores them. Whoever creates instruments in bulk does so too."""
        keys = keys_of(self.asset_tag, self.serial_number, self.description)
        return [SearchKey(key=key, instrument_id=self.pk) for key in keys]

    def clean(self) -> None:
        if errors := self.faults() or self._twins():
            raise ValidationError(errors)

    def faults(self) -> dict[str, Any]:
        """What is wrong with it taken alone, by field. Needs no query."""
        errors = self._scale_faults()
        if not self.model_id and not self.description:
            errors["model"] = _("Choose its model, or give a description.")
        if not self.mark:
            errors["serial_number"] = _("Give a serial number or an asset tag, so that a certificate can name it.")
        if self.is_standard and self.owner:
            errors["owner"] = _("A reference standard belongs to the laboratory. Leave the owner empty.")
        try:
            if self.drift_limit:
                parse_drift_limit(self.drift_limit, language=get_language())
                # Stored with a point, so that it reads the same in every user's language.
                self.drift_limit = self.drift_limit.replace(",", ".")
                parse_drift_limit(self.drift_limit)
        except QuantityError as error:
            errors["drift_limit"] = str(error)
        return errors

    def _scale_faults(self) -> dict[str, Any]:
        errors: dict[str, Any] = {}
        figures = {name: getattr(self, name) for name in ("range_low", "range_high", "resolution")}
        if self.unit:
            try:
                self.unit = parse_unit(self.unit).symbol or "1"
            except QuantityError as error:
                errors["unit"] = str(error)
        elif any(figure is not None for figure in figures.values()):
            errors["unit"] = _("Give the unit of the range and the resolution.")
        if self.range_high is None and self.range_low is not None:
            errors["range_high"] = _("Give the upper end of the range too.")
        elif self.range_high is not None and self.range_high <= (self.range_low or 0):
            errors["range_high"] = _("The upper end must be above the lower, which is 0 when left empty.")
        if self.resolution is not None and self.resolution <= 0:
            errors["resolution"] = _("The resolution must be above zero.")
        too_large = _("This number is too large. Check its exponent.")
        return errors | {name: too_large for name, figure in figures.items() if not abs(figure or 0) < 1e100}

    def _twins(self) -> dict[str, Any]:
        others = Instrument.objects.exclude(pk=self.pk)
        message = _("%(other)s already has this. Open that record, or check what you typed.")
        rivals = {
            "asset_tag": others.filter(owner=self.owner_id),
            "serial_number": others.filter(owner=self.owner_id, model=self.model_id) if self.model_id else None,
        }
        errors = {}
        for field, among in rivals.items():
            if among is not None and (text := getattr(self, field)):
                twins = among.alias(key=Upper(field)).filter(key=Upper(models.Value(text))).order_by()
                for twin in twins[:1]:
                    errors[field] = message % {"other": twin}
        return errors
