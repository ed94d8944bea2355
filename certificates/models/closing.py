"""Once its certificate is issued, a calibration and its parts refuse every change, by instance or by queryset."""

from collections.abc import Iterable
from typing import Any, ClassVar, Self, TypeVar

from django.apps import apps
from django.db import models
from django.utils.translation import gettext as _

from instruments.records.errors import Refusal
from instruments.records.models import Record

M = TypeVar("M", bound=models.Model)


def _refuse_if_issued(calibrations: Any) -> None:
    """`calibrations` are ids, in a list or a subquery."""
    if apps.get_model("certificates.Calibration").objects.filter(pk__in=calibrations, status="issued").exists():
        message = _("Its certificate is issued, so this calibration cannot change. Replace the certificate instead.")
        raise Refusal(message, code="issued")


class ClosedOnIssueQuerySet(models.QuerySet[Any]):
    def update(self, **values: Any) -> int:
        _refuse_if_issued(self.values(self.model.calibration_field()))
        if moved_to := values.get("calibration", values.get("calibration_id")):
            _refuse_if_issued([getattr(moved_to, "pk", moved_to)])
        return super().update(**values)

    def delete(self) -> tuple[int, dict[str, int]]:
        _refuse_if_issued(self.values(self.model.calibration_field()))
        return super().delete()

    def bulk_create(self, objs: Iterable[Any], *args: Any, **kwargs: Any) -> list[Any]:
        records = list(objs)
        _refuse_if_issued({getattr(record, self.model.calibration_field()) for record in records})
        return super().bulk_create(records, *args, **kwargs)


class ClosedOnIssueManager(models.Manager[M]):
    def get_queryset(self) -> models.QuerySet[M]:
        return ClosedOnIssueQuerySet(self.model, using=self._db)


class ClosedOnIssue(Record):
    objects: ClassVar[ClosedOnIssueManager[Self]] = ClosedOnIssueManager()

    class Meta:
        abstract = True
        base_manager_name = "objects"  # which related managers write through

    def save(self, *args: Any, **kwargs: Any) -> None:
        self._refuse_if_closed()
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        self._refuse_if_closed()
        return super().delete(*args, **kwargs)

    @classmethod
    def calibration_field(cls) -> str:
        return "calibration_id" if hasattr(cls, "calibration_id") else "pk"

    def _refuse_if_closed(self) -> None:
        field = self.calibration_field()
        _refuse_if_issued([getattr(self, field)])
        if self.pk and field != "pk":
            _refuse_if_issued(type(self).objects.filter(pk=self.pk).values(field))
