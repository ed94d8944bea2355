"""The base of every record that people edit."""

import json
from typing import Any, ClassVar

from django.db import models
from django.utils.translation import gettext_lazy as _
from simple_history.models import HistoricalRecords


class OrderedJSONField(models.JSONField):
    """JSON that comes back as it was stored. PostgreSQL's jsonb would sort the keys and rewrite the numbers."""

    def db_type(self, connection: Any) -> str:
        return "text"

    def get_db_prep_value(self, value: Any, connection: Any, prepared: bool = False) -> str:
        return json.dumps(value, cls=self.encoder, allow_nan=False)


class IndexedHistory(HistoricalRecords):
    def get_meta_options(self, model: type[models.Model]) -> dict[str, Any]:
        """For the audit trail's filters."""
        indexes = [models.Index(fields=[name, "history_date"]) for name in ("history_user", "history_type")]
        return {**super().get_meta_options(model), "indexes": indexes}


class Record(models.Model):
    """Keeps who changed it, when, and the old values. `version` rises with each change (see `changes.save_record`)."""

    created_at = models.DateTimeField(_("created"), auto_now_add=True)
    updated_at = models.DateTimeField(_("updated"), auto_now=True, db_index=True)
    version = models.PositiveIntegerField(_("version"), default=1, editable=False)
    history: ClassVar[Any] = IndexedHistory(inherit=True)

    class Meta:
        abstract = True


class Retirable(Record):
    """A record that others may depend on: it leaves the lists and choices, and stays in the database."""

    retired = models.BooleanField(_("retired"), default=False)

    class Meta:
        abstract = True


class KnownOutside(models.Model):
    """A record that a LIMS knows by an id of its own."""

    external_id = models.CharField(
        _("external id"),
        max_length=100,
        blank=True,
        db_index=True,
        help_text=_("What your LIMS calls it, if you use one."),
    )

    class Meta:
        abstract = True


def unique_external_id(table: str) -> models.UniqueConstraint:
    return models.UniqueConstraint(
        fields=["external_id"],
        condition=~models.Q(external_id=""),
        name=f"{table}_unique_external_id",
        violation_error_code="unique",
    )
