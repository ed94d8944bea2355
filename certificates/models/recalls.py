"""A recall: what depended on a standard that was found out of tolerance (ISO/IEC 17025, 6.4.9 and 7.10)."""

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from certificates.models.certificates import Certificate
from instruments.models.jobs import Job
from instruments.models.register import Instrument
from instruments.models.standards import StandardCertificate
from instruments.records.models import Record


class Recall(Record):
    """The error is read from `found_on`, or stated in `errors`. With neither, the certificates are only listed."""

    class Given(models.TextChoices):
        ERROR = "error", _("Errors: what the standard shows, is set to or is marked with, minus the true value")
        DEVIATION = "deviation", _("Deviations or corrections: the true value minus what it shows or is marked with")
        EXCESS = "excess", _("Errors beyond its certificate: the corrected value that we used, minus the true value")

    standard = models.ForeignKey(Instrument, models.PROTECT, related_name="recalls", verbose_name=_("standard"))
    measured_from = models.DateField(_("used from"))
    measured_until = models.DateField(_("used until"))
    reason = models.TextField(_("what was found"), max_length=2000, blank=True)
    found_on = models.ForeignKey(
        StandardCertificate, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("certificate")
    )
    given = models.CharField(_("the figures are"), max_length=10, choices=Given, blank=True)
    errors = models.JSONField(_("errors found"), default=list, blank=True)
    started_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, related_name="+", verbose_name=_("started by")
    )
    job = models.ForeignKey(Job, models.SET_NULL, null=True, blank=True, editable=False, related_name="+")
    finished_at = models.DateTimeField(null=True, blank=True, editable=False)

    class Meta:
        verbose_name = _("recall")
        ordering = ["-pk"]

    def __str__(self) -> str:
        return str(_("Recall %(number)s") % {"number": self.pk})

    def get_absolute_url(self) -> str:
        return reverse("recall-detail", args=[self.pk])

    @property
    def recomputes(self) -> bool:
        return bool(self.found_on_id or self.errors)

    @property
    def has_unused_errors(self) -> bool:
        return any(row.get("unused") for row in self.errors)

    @property
    def state(self) -> str:
        if self.finished_at:
            return Job.State.DONE.value
        return Job.State.RUNNING.value if self.job and not self.job.finished else Job.State.FAILED.value

    def clean(self) -> None:
        if self.measured_from and self.measured_until and self.measured_until < self.measured_from:
            raise ValidationError({"measured_until": _("This is before the start. Check both dates.")})
        if self.errors and self.found_on:
            raise ValidationError({"found_on": _("Choose a certificate or state the errors, not both.")})
        if self.errors and not self.given:
            raise ValidationError({"given": _("Say what the figures are: the sign of every result depends on it.")})


class Outcome(models.TextChoices):
    """From the gravest down."""

    CHANGED = "changed", _("A decision changes")
    UNKNOWN = "unknown", _("To assess by hand")
    MOVED = "moved", _("A result moves by more than U")
    STANDS = "stands", _("No decision changes")
    LISTED = "listed", _("Not recomputed")


class RecalledCertificate(models.Model):
    """What a recall found for one certificate, which itself stays as it was issued."""

    recall = models.ForeignKey(Recall, models.CASCADE, related_name="certificates")
    certificate = models.ForeignKey(Certificate, models.PROTECT, related_name="+")
    depth = models.PositiveIntegerField(help_text="1 if it used the standard itself, 2 through one of ours, and so on.")
    through = models.ForeignKey(
        Certificate, models.PROTECT, null=True, related_name="+", help_text="Our certificate one link up."
    )
    outcome = models.CharField(max_length=10, choices=Outcome)
    runs = models.JSONField(default=list)
    points = models.JSONField(default=list)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["recall", "certificate"], name="one_finding_a_certificate")]

    def __str__(self) -> str:
        return f"{self.certificate}: {self.get_outcome_display()}"
