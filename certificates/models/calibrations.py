"""A calibration: one instrument taken through one version of a procedure, and the job around it."""

from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from budgets.models.procedures import ProcedureVersion
from budgets.procedures.definition import Definition
from budgets.procedures.outcomes import Entry
from certificates.models.closing import ClosedOnIssue
from instruments.models.customers import Customer
from instruments.models.register import Instrument
from instruments.records.models import KnownOutside, unique_external_id

# What no room is outside of, so that °F typed for °C, or kPa for hPa, is caught.
ROOM = {"temperature": (-40, 60, "°C"), "humidity": (0, 100, "%RH"), "pressure": (500, 1200, "hPa")}
ROOM_FIELDS = [f"{quantity}_{moment}" for moment in ("start", "end") for quantity in ROOM]


class Status(models.TextChoices):
    DRAFT = "draft", _("Draft")
    RETURNED = "returned", _("Returned")
    SUBMITTED = "submitted", _("Submitted")
    ISSUED = "issued", pgettext_lazy("of a calibration", "Issued")
    CANCELLED = "cancelled", _("Cancelled")


class Run(models.TextChoices):
    AS_FOUND = "as-found", _("As found")
    AS_LEFT = "as-left", _("As left")


class Decision(models.TextChoices):
    PASS = "pass", _("Pass")
    CONDITIONAL_PASS = "conditional-pass", _("Conditional pass")
    CONDITIONAL_FAIL = "conditional-fail", _("Conditional fail")
    FAIL = "fail", _("Fail")


class Calibration(KnownOutside, ClosedOnIssue):
    instrument = models.ForeignKey(
        Instrument, models.PROTECT, related_name="calibrations", verbose_name=_("instrument")
    )
    procedure_version = models.ForeignKey(
        ProcedureVersion, models.PROTECT, related_name="calibrations", verbose_name=_("procedure")
    )
    customer = models.ForeignKey(
        Customer, models.PROTECT, null=True, blank=True, related_name="calibrations", verbose_name=_("customer")
    )
    status = models.CharField(_("status"), max_length=10, choices=Status, default=Status.DRAFT)
    technician = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        related_name="+",
        verbose_name=_("technician"),
        help_text=_("Who started it or, once it is submitted, who submitted it."),
    )
    comment = models.TextField(
        _("comment"), max_length=2000, blank=True, help_text=_("Why it was returned or cancelled.")
    )

    order_number = models.CharField(_("customer's order number"), max_length=100, blank=True, db_index=True)
    received_on = models.DateField(_("received on"), null=True, blank=True)
    condition = models.CharField(_("condition on receipt"), max_length=500, blank=True)
    accessories = models.CharField(_("accessories"), max_length=500, blank=True)
    location = models.CharField(
        _("on-site location"), max_length=300, blank=True, help_text=_("Leave it empty for work in the laboratory.")
    )

    measured_on = models.DateField(_("measured on"))
    temperature_start = models.FloatField(_("initial temperature (°C)"), null=True, blank=True)
    humidity_start = models.FloatField(_("initial humidity (%RH)"), null=True, blank=True)
    pressure_start = models.FloatField(_("initial air pressure (hPa)"), null=True, blank=True)
    temperature_end = models.FloatField(_("final temperature (°C)"), null=True, blank=True)
    humidity_end = models.FloatField(_("final humidity (%RH)"), null=True, blank=True)
    pressure_end = models.FloatField(_("final air pressure (hPa)"), null=True, blank=True)

    # The item's [low, high, unit] when the first reading was entered. Points that are a share of it then stay put.
    span = models.JSONField(_("range"), null=True, blank=True, editable=False)

    deviations = models.TextField(_("deviations from the method"), max_length=2000, blank=True)
    external_results = models.TextField(
        _("results from external providers"), max_length=2000, blank=True, help_text=_("Which results, and from whom.")
    )
    remarks = models.TextField(_("remarks"), max_length=2000, blank=True)

    replaces = models.ForeignKey(
        "self", models.PROTECT, null=True, blank=True, related_name="replacements", verbose_name=_("replaces")
    )
    changes = models.TextField(_("what changed, and why"), max_length=2000, blank=True)

    # Written on submission and on issue, for lists. Empty while it is open, or where conformity is not stated.
    as_found = models.CharField(_("as found"), max_length=20, choices=Decision, blank=True)
    as_left = models.CharField(_("as left"), max_length=20, choices=Decision, blank=True)
    limited = models.BooleanField(_("limited calibration"), default=False)

    class Meta(ClosedOnIssue.Meta):
        verbose_name = _("calibration")
        ordering = ["-pk"]
        constraints = [
            unique_external_id("calibration"),
            models.UniqueConstraint(
                fields=["replaces"], condition=~Q(status=Status.CANCELLED), name="one_replacement_a_calibration"
            ),
        ]
        indexes = [
            models.Index(fields=["status", "id"], name="calibration_by_status"),
            models.Index(fields=["measured_on", "id"], name="calibration_by_day"),
            models.Index(fields=["as_found", "id"], name="calibration_by_decision"),
            models.Index(fields=["as_left", "id"], name="calibration_by_last_decision"),
        ]

    def __str__(self) -> str:
        return str(_("Calibration %(number)s") % {"number": self.pk})

    def get_absolute_url(self) -> str:
        return reverse("calibration-detail", args=[self.pk])

    @property
    def definition(self) -> Definition:
        item = self.instrument
        if self.span:
            item = Instrument(range_low=self.span[0], range_high=self.span[1], unit=self.span[2])
        return self.procedure_version.definition_for(item)

    @property
    def is_open(self) -> bool:
        return self.status in (Status.DRAFT, Status.RETURNED)

    @property
    def runs(self) -> list[Run]:
        """An item that was neither adjusted nor repaired is left as it was found."""
        return [Run.AS_FOUND, Run.AS_LEFT] if self.interventions.all() else [Run.AS_FOUND]

    def room(self, quantity: str) -> tuple[float | None, float | None]:
        return getattr(self, f"{quantity}_start"), getattr(self, f"{quantity}_end")

    def clean(self) -> None:
        errors: dict[str, Any] = {}
        for field in ROOM_FIELDS:
            low, high, unit = ROOM[field.partition("_")[0]]
            if isinstance(value := getattr(self, field), float) and not low <= value <= high:
                message = _("Give a number from %(low)s to %(high)s, in %(unit)s.")
                errors[field] = message % {"low": low, "high": high, "unit": unit}
        if self.measured_on and self.measured_on > timezone.localdate():
            errors["measured_on"] = _("This day is still to come. Check the date.")
        if self.measured_on and self.received_on and self.received_on > self.measured_on:
            errors["received_on"] = _("This is after the measurement. Check both dates.")
        if self.replaces_id and not self.changes.strip():
            errors["changes"] = _("Say what changed and why: the new certificate prints it.")
        if errors:
            raise ValidationError(errors)


class CalibrationStandard(ClosedOnIssue):
    calibration = models.ForeignKey(Calibration, models.CASCADE, related_name="standards")
    role = models.CharField(_("role"), max_length=40)
    instrument = models.ForeignKey(Instrument, models.PROTECT, related_name="uses", verbose_name=_("standard"))

    class Meta(ClosedOnIssue.Meta):
        verbose_name = _("standard in a calibration")
        constraints = [models.UniqueConstraint(fields=["calibration", "role"], name="one_standard_a_role")]

    def __str__(self) -> str:
        return f"{self.role}: {self.instrument}"


class Intervention(ClosedOnIssue):
    """An adjustment or a repair, which is no part of the calibration itself (VIM 3.11)."""

    class Kind(models.TextChoices):
        ADJUSTMENT = "adjustment", _("Adjustment")
        REPAIR = "repair", _("Repair")

    calibration = models.ForeignKey(Calibration, models.CASCADE, related_name="interventions")
    kind = models.CharField(_("kind"), max_length=10, choices=Kind, default=Kind.ADJUSTMENT)
    description = models.TextField(_("what was done"), max_length=1000)
    done_on = models.DateField(_("done on"))
    done_by = models.CharField(_("done by"), max_length=200, blank=True)

    class Meta(ClosedOnIssue.Meta):
        verbose_name = _("adjustment or repair")
        ordering = ["done_on", "pk"]

    def __str__(self) -> str:
        return f"{self.get_kind_display()}: {self.description}"


class PointEntry(ClosedOnIssue):
    """What was entered at one test point of one run."""

    calibration = models.ForeignKey(Calibration, models.CASCADE, related_name="entries")
    run = models.CharField(_("run"), max_length=10, choices=Run)
    point = models.CharField(_("point"), max_length=40)
    readings = models.JSONField(_("readings"), default=dict, blank=True)
    passed = models.BooleanField(_("passed"), null=True, blank=True)
    skipped = models.CharField(_("skipped because"), max_length=500, blank=True)

    class Meta(ClosedOnIssue.Meta):
        verbose_name = _("test point")
        constraints = [models.UniqueConstraint(fields=["calibration", "run", "point"], name="one_entry_a_point")]

    def __str__(self) -> str:
        return f"{self.point} ({self.get_run_display()})"

    @property
    def entry(self) -> Entry:
        return Entry(readings=self.readings, passed=self.passed, skipped=self.skipped)

    @property
    def has_results(self) -> bool:
        return self.passed is not None or any(cell.get("text") for cells in self.readings.values() for cell in cells)
