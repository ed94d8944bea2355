"""An issued certificate. Its snapshot, its file and its status events are tables of their own, all insert-only."""

from datetime import datetime
from typing import Self

from django.conf import settings
from django.db import models
from django.db.models import Exists, OuterRef, Q, Subquery
from django.urls import reverse
from django.utils.functional import cached_property
from django.utils.translation import gettext_lazy as _

from certificates.documents.snapshot import Snapshot
from certificates.models.insert_only import InsertOnly, InsertOnlyQuerySet
from instruments.records.narrowing import are_many, ids_of


class Status(models.TextChoices):
    VALID = "valid", _("Valid")
    REPLACED = "replaced", _("Replaced")
    WITHDRAWN = "withdrawn", _("Withdrawn")


class CertificateQuerySet(InsertOnlyQuerySet["Certificate"]):
    def valid(self) -> Self:
        """Neither replaced nor withdrawn."""
        return self.filter(~Exists(StatusEvent.objects.filter(certificate=OuterRef("pk"))))

    def having_status(self, status: str) -> Self:
        if status == Status.VALID:
            return self.valid()
        events = StatusEvent.objects.filter(status=status).order_by()
        test = Exists(events.filter(certificate=OuterRef("pk")))
        ended = self.filter(test) if are_many(events.values("pk")) else self.filter(pk__in=events.values("certificate"))
        return ended.filter(replacement=None) if status == Status.WITHDRAWN else ended

    def with_state(self) -> Self:
        """Fills `status` and `sha256` in the same query, without loading a snapshot or a file."""
        last = StatusEvent.objects.filter(certificate=OuterRef("pk")).order_by("-pk").values("status")[:1]
        return self.annotate(
            status=models.functions.Coalesce(Subquery(last), models.Value(Status.VALID.value)),
            sha256=models.F("file__sha256"),
        )

    def changed_since(self, moment: datetime) -> Self:
        """Issued, rendered, replaced or withdrawn since then."""
        rendered = CertificateFile.objects.filter(stored_at__gte=moment).values("certificate")
        ended = StatusEvent.objects.filter(at__gte=moment).order_by().values("certificate")
        issued = ids_of(Certificate, issued_at__gte=moment)
        if not are_many(ids := issued.union(rendered, ended, all=True)):
            return self.filter(pk__in=ids)
        later = (Exists(each.filter(certificate=OuterRef("pk"))) for each in (rendered, ended))
        return self.filter(Q(*later, issued_at__gte=moment, _connector=Q.OR))


class Certificate(InsertOnly):
    """What a list shows is copied here from the snapshot, so that later edits change nothing."""

    calibration = models.OneToOneField("certificates.Calibration", models.PROTECT, related_name="certificate")
    serial = models.PositiveBigIntegerField(unique=True, help_text="The count inside the number.")
    number = models.CharField(_("number"), max_length=80, unique=True)
    token = models.CharField(max_length=32, unique=True, help_text="The unguessable part of the verification link.")
    issued_at = models.DateTimeField(_("issued"), db_index=True)
    issued_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    replaces = models.OneToOneField("self", models.PROTECT, null=True, blank=True, related_name="replacement")
    customer_name = models.TextField(_("customer"))
    item = models.TextField(_("item"))
    serial_number = models.TextField(_("serial number"), blank=True)
    decision = models.CharField(_("decision"), max_length=16, blank=True, help_text="As left; empty if none is stated.")
    due_on = models.DateField(_("due"), null=True, blank=True, help_text="Only where the customer agreed to one.")

    objects = CertificateQuerySet.as_manager()  # type: ignore[assignment, misc, unused-ignore]

    class Meta:
        verbose_name = _("certificate")
        ordering = ["-serial"]
        indexes = [models.Index(fields=["issued_by", "issued_at"], name="certificate_by_reviewer")]

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("certificate-detail", args=[self.pk])

    @property
    def verification_path(self) -> str:
        return reverse("certificate-verify", args=[self.token])

    @cached_property
    def status(self) -> str:
        return self.events.order_by("-pk").values_list("status", flat=True).first() or Status.VALID.value

    @property
    def status_label(self) -> str:
        return str(Status(self.status).label)

    @cached_property
    def sha256(self) -> str | None:
        """Of the PDF; None until it is rendered."""
        return CertificateFile.objects.filter(certificate=self).values_list("sha256", flat=True).first()

    @cached_property
    def snapshot(self) -> Snapshot:
        """Megabytes for a long calibration: never ask for it in a list."""
        return CertificateSnapshot.objects.get(certificate=self).read()


class CertificateSnapshot(InsertOnly):
    certificate = models.OneToOneField(Certificate, models.PROTECT, primary_key=True, related_name="+")
    json = models.TextField(help_text="Text, since PostgreSQL's jsonb would rewrite its numbers and reorder its keys.")

    def __str__(self) -> str:
        return f"Snapshot of {self.certificate}"

    def read(self) -> Snapshot:
        return Snapshot.model_validate_json(self.json)


class CertificateFile(InsertOnly):
    certificate = models.OneToOneField(Certificate, models.PROTECT, primary_key=True, related_name="file")
    stored_at = models.DateTimeField(db_index=True)
    sha256 = models.CharField(max_length=64, db_index=True)
    seal_key = models.ForeignKey("certificates.SealKey", models.PROTECT, related_name="+")
    # Last, so that SQLite reads the columns above without walking through these.
    dcc = models.BinaryField()
    pdf = models.BinaryField()

    def __str__(self) -> str:
        return f"File of {self.certificate}"


class StatusEvent(InsertOnly):
    """The end of a certificate's validity. One that was withdrawn can still be replaced."""

    certificate = models.ForeignKey(Certificate, models.PROTECT, related_name="events")
    status = models.CharField(max_length=10, choices=Status.choices[1:])
    at = models.DateTimeField(db_index=True)
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    reason = models.TextField(_("reason"))

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["certificate", "status"], name="one_event_of_each_status")]
        indexes = [
            models.Index(fields=["status", "at"], name="status_event_by_status"),
            models.Index(fields=["by", "at"], name="status_event_by_reviewer"),
        ]

    def __str__(self) -> str:
        return f"{self.certificate} {self.status}"


class RenderFailure(models.Model):
    """Why a certificate has no file yet. It goes when the rendering is tried again."""

    certificate = models.OneToOneField(Certificate, models.PROTECT, primary_key=True, related_name="failure")
    message = models.TextField()

    def __str__(self) -> str:
        return self.message


class Preview(models.Model):
    """A draft's PDF, kept as long as the job that makes it."""

    job = models.OneToOneField("instruments.Job", models.CASCADE, primary_key=True, related_name="+")
    snapshot = models.TextField(blank=True, help_text="Emptied once it is rendered.")
    pdf = models.BinaryField(default=bytes)

    def __str__(self) -> str:
        return str(self.job)
