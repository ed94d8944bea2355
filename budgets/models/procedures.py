"""Procedures and their versions. A version's content is one `Definition`, stored as JSON."""

from datetime import datetime
from functools import lru_cache
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Q
from django.db.models.functions import Upper
from django.urls import reverse
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from budgets.procedures.definition import Definition, Text
from budgets.procedures.points import on_range
from instruments.models.register import Instrument
from instruments.records.errors import Refusal
from instruments.records.history import Difference
from instruments.records.models import OrderedJSONField, Record, Retirable


class Procedure(Retirable):
    """Its titles are those of its version in force, or of its draft until one is approved."""

    code = models.CharField(
        _("code"), max_length=40, help_text=_("What your quality manual calls it. Certificates print it.")
    )
    title = models.CharField(_("title"), max_length=200)
    title_it = models.CharField(_("title in Italian"), max_length=200, blank=True)
    shipped = models.CharField(_("shipped as"), max_length=40, blank=True, editable=False)

    class Meta:
        verbose_name = _("procedure")
        ordering = ["code", "pk"]
        constraints = [models.UniqueConstraint(Upper("code"), name="procedure_unique_code")]

    def __str__(self) -> str:
        return f"{self.code} · {self.shown_title}"

    def get_absolute_url(self) -> str:
        return reverse("procedure-detail", args=[self.pk])

    @property
    def shown_title(self) -> str:
        return Text(en=self.title, it=self.title_it).in_language(get_language())

    @property
    def in_force(self) -> "ProcedureVersion | None":
        """The version that a new calibration takes: the last one approved."""
        return self.versions.filter(status=ProcedureVersion.Status.APPROVED).defer("definition").first()

    @property
    def draft(self) -> "ProcedureVersion | None":
        return self.versions.filter(status=ProcedureVersion.Status.DRAFT).defer("definition").first()

    def clean(self) -> None:
        twins = Procedure.objects.alias(key=Upper("code")).filter(key=Upper(models.Value(self.code)))
        if twin := twins.exclude(pk=self.pk).first():
            raise ValidationError({"code": _("%(other)s already has this code. Choose another.") % {"other": twin}})


class DefinitionField(OrderedJSONField):
    def differences(self, old: dict[str, Any], new: dict[str, Any]) -> list[Difference]:
        from budgets.presentation.procedure_changes import changes_between  # the editor's words, which need the models

        return changes_between(Definition.model_validate(old), Definition.model_validate(new))


class VersionQuerySet(models.QuerySet["ProcedureVersion"]):
    def in_force(self) -> "VersionQuerySet":
        """The last approved version of each procedure that is not retired, by code."""
        later = ProcedureVersion.objects.filter(
            procedure=models.OuterRef("procedure"), number__gt=models.OuterRef("number"), approved_at__isnull=False
        )
        current = self.filter(~models.Exists(later), approved_at__isnull=False, procedure__retired=False)
        return current.select_related("procedure").defer("definition").order_by("procedure__code")


class ProcedureVersion(Record):
    """Only a draft can be changed, and only an approved version can be used: so a used one never changes."""

    class Status(models.TextChoices):
        DRAFT = "draft", _("Draft")
        APPROVED = "approved", _("Approved")

    procedure = models.ForeignKey(Procedure, models.PROTECT, related_name="versions", verbose_name=_("procedure"))
    number = models.PositiveIntegerField(_("number"))
    status = models.CharField(_("status"), max_length=10, choices=Status, default=Status.DRAFT)
    definition = DefinitionField(_("content"), editable=False)
    note = models.CharField(_("what changed, and why"), max_length=500, blank=True)
    # Nobody, for a version that came with Taratura.
    approved_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("approved by")
    )
    approved_at = models.DateTimeField(_("approved"), null=True, blank=True)
    shipped_digest = models.CharField(_("shipped edition"), max_length=16, blank=True, editable=False)

    objects = VersionQuerySet.as_manager()

    class Meta:
        verbose_name = _("procedure version")
        ordering = ["procedure_id", "-number"]
        constraints = [
            models.UniqueConstraint(fields=["procedure", "number"], name="one_version_a_number"),
            models.UniqueConstraint(fields=["procedure"], condition=Q(status="draft"), name="one_draft_a_procedure"),
            models.CheckConstraint(
                condition=Q(status="draft", approved_at=None) | Q(status="approved", approved_at__isnull=False),
                name="approved_version_has_a_date",
            ),
        ]

    def __str__(self) -> str:
        names = {"code": self.procedure.code, "number": self.number, "title": self.procedure.shown_title}
        return _("%(code)s, version %(number)s · %(title)s") % names

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self.pk and ProcedureVersion.objects.filter(pk=self.pk, status=self.Status.APPROVED).exists():
            raise Refusal(_("An approved version never changes. Start a new version."), code="approved")
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("procedure-version", args=[self.pk])

    @property
    def is_draft(self) -> bool:
        return self.status == self.Status.DRAFT

    @property
    def parsed(self) -> Definition:
        """Read once for each process. With `.defer("definition")`, the JSON is not even fetched again."""
        return _parsed(self, self.updated_at)

    def definition_for(self, instrument: Instrument) -> Definition:
        """What a calibration of this instrument follows: points that are a share of the span lie on its range."""
        return _on_range(self, self.updated_at, instrument.range_low, instrument.range_high, instrument.unit)


@lru_cache(maxsize=128)
def _parsed(stored: ProcedureVersion, updated_at: datetime) -> Definition:
    return Definition.model_validate(stored.definition)


@lru_cache(maxsize=256)
def _on_range(
    stored: ProcedureVersion, updated_at: datetime, low: float | None, high: float | None, unit: str
) -> Definition:
    return on_range(stored.parsed, low, high, unit)
