"""The certificates of the lab's reference standards."""

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from instruments.models.register import Instrument
from instruments.models.uploads import Upload
from instruments.quantities.corrections import Certificate, Line, Method
from instruments.records.models import Record


class StandardCertificate(Record):
    """Never deleted, since calibrations rest on it: a wrong one is mended, which its history shows, or made void.

    Its points are one value, a list of `Line.stored()`, so that they change together with its version.
    """

    METHODS = [
        (Method.LINEAR.value, _("Interpolated between neighbouring points")),
        (Method.FIT.value, _("From a curve fitted to the points")),
        (Method.EXACT.value, _("Only at the points themselves")),
    ]

    standard = models.ForeignKey(Instrument, models.PROTECT, related_name="certificates", verbose_name=_("standard"))
    issuer = models.CharField(_("issued by"), max_length=200)
    number = models.CharField(_("certificate number"), max_length=100, db_index=True)
    accreditation = models.CharField(
        _("issuer's accreditation"), max_length=200, blank=True, help_text=_("The body and the number, if it has one.")
    )
    calibrated_on = models.DateField(_("calibrated on"))
    due_on = models.DateField(
        _("valid until"), null=True, blank=True, help_text=_("If left empty, the standard's interval sets it.")
    )
    method = models.CharField(_("corrections are taken"), max_length=10, choices=METHODS, default=Method.LINEAR.value)
    degree = models.PositiveSmallIntegerField(
        _("degree of the curve"), default=1, validators=[MinValueValidator(0), MaxValueValidator(5)]
    )
    adjusted = models.BooleanField(_("the standard was adjusted or repaired"), default=False)
    points = models.JSONField(_("points"), default=list, blank=True)
    file = models.ForeignKey(Upload, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("file"))
    points_file = models.ForeignKey(
        Upload, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("points read from")
    )
    notes = models.TextField(_("notes"), max_length=2000, blank=True)
    # The id of one of our own certificates. No foreign key, since that app is above this one.
    issued_certificate_id = models.BigIntegerField(_("our certificate"), null=True, blank=True, unique=True)
    void_reason = models.CharField(_("void because"), max_length=500, blank=True)

    class Meta:
        verbose_name = _("standard's certificate")
        ordering = ["-calibrated_on", "-pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["standard", "issuer", "number"],
                condition=Q(void_reason=""),
                name="one_valid_certificate_a_number",
            )
        ]

    def __str__(self) -> str:
        return f"{self.number} ({self.issuer})"

    def get_absolute_url(self) -> str:
        return reverse("standard-certificate-detail", args=[self.pk])

    @property
    def is_void(self) -> bool:
        return bool(self.void_reason)

    @property
    def lines(self) -> list[Line]:
        return [Line.from_stored(point) for point in self.points]

    def plain(self) -> Certificate:
        """As budgets take it. Its key is its id, and a point's key is the N of the anchor #point-N on its page."""
        lines = self.lines
        return Certificate(
            key=str(self.pk),
            number=self.number,
            issuer=self.issuer,
            calibrated_on=self.calibrated_on,
            due_on=self.due_on,
            points=tuple(line.point() for line in lines if not line.as_found),
            as_found=tuple(line.point() for line in lines if line.as_found),
            method=Method(self.method),
            degree=self.degree,
            adjusted=self.adjusted,
            void=self.is_void,
        )

    def clean(self) -> None:
        if self.calibrated_on and self.calibrated_on > timezone.localdate():
            raise ValidationError({"calibrated_on": _("This day is still to come. Check the date.")})
        if self.calibrated_on and self.due_on and self.due_on < self.calibrated_on:
            raise ValidationError({"due_on": _("This is before the calibration. Check both dates.")})
        twins = StandardCertificate.objects.filter(standard=self.standard_id, issuer=self.issuer, number=self.number)
        if not self.is_void and twins.filter(void_reason="").exclude(pk=self.pk).exists():
            raise ValidationError({"number": _("This certificate is already recorded for the standard.")})
