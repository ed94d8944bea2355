"""A stored budget. Each save adds a revision, which keeps the result as it was then."""

from functools import cached_property

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from instruments.models.jobs import Job
from instruments.records.models import OrderedJSONField, Retirable


class Budget(Retirable):
    """Its own fields repeat the latest revision, so that a list reads no documents."""

    title = models.CharField(_("title"), max_length=200, db_index=True)
    revision = models.PositiveIntegerField(_("revision"), default=1)
    statement = models.TextField(_("result"), help_text="Of its first output.")

    class Meta:
        verbose_name = _("budget")
        ordering = ["-updated_at", "-pk"]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("budget-detail", args=[self.pk])

    @cached_property
    def latest(self) -> "BudgetRevision":
        return self.revisions.get(number=self.revision)


class BudgetRevision(models.Model):
    budget = models.ForeignKey(Budget, models.CASCADE, related_name="revisions")
    number = models.PositiveIntegerField()
    created_at = models.DateTimeField(auto_now_add=True)
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    note = models.CharField(max_length=200, blank=True, help_text="What changed.")
    document = OrderedJSONField()
    resolved = OrderedJSONField(help_text="The document with its references looked up on that day.")
    result = OrderedJSONField()
    job = models.ForeignKey(
        Job, models.SET_NULL, null=True, blank=True, related_name="+", help_text="Its long Monte Carlo run."
    )

    class Meta:
        ordering = ["-number"]
        constraints = [models.UniqueConstraint(fields=["budget", "number"], name="one_revision_a_number")]

    def __str__(self) -> str:
        return f"{self.budget} ({self.number})"

    def get_absolute_url(self) -> str:
        return reverse("budget-revision", args=[self.budget_id, self.number])

    @property
    def awaits_monte_carlo(self) -> bool:
        return self.resolved.get("monte_carlo") is not None and not self.result["outputs"][0]["monte_carlo"]


class BudgetPrintout(models.Model):
    """A revision's PDF in one language; empty until the worker has drawn it."""

    revision = models.ForeignKey(BudgetRevision, models.CASCADE, related_name="printouts")
    language = models.CharField(max_length=10)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, blank=True, related_name="+")
    content = models.BinaryField(default=b"")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["revision", "language"], name="one_printout_a_language")]

    def __str__(self) -> str:
        return f"{self.revision} {self.language}"
