"""The runs of software validation that a manager has made."""

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from instruments.records.models import OrderedJSONField


class ValidationRun(models.Model):
    """Never edited or deleted: a failed run is evidence too."""

    created_at = models.DateTimeField(db_index=True)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    job_key = models.UUIDField(unique=True, help_text="A job that is run twice stores one record.")
    passed = models.BooleanField()
    examples = models.PositiveIntegerField()
    failed = models.PositiveIntegerField(help_text="How many of the examples failed.")
    versions = OrderedJSONField()
    report = OrderedJSONField()
    pdf = models.BinaryField()

    def __str__(self) -> str:
        return _("Validation %(number)s") % {"number": self.pk}

    def get_absolute_url(self) -> str:
        return reverse("validation-detail", args=[self.pk])

    @property
    def file_name(self) -> str:
        return f"validation-{timezone.localdate(self.created_at)}.pdf"
