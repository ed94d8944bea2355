"""Work too long for a request, done by the worker while a page shows its progress."""

import uuid

from django.conf import settings
from django.db import models
from django.urls import reverse


class Job(models.Model):
    class State(models.TextChoices):
        WAITING = "waiting"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    created_at = models.DateTimeField(auto_now_add=True, db_index=True)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    title = models.CharField(max_length=300)
    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    starts = models.PositiveSmallIntegerField(default=0)
    progress = models.FloatField(default=0, help_text="From 0 to 1.")
    result = models.JSONField(null=True, blank=True, help_text="Its `url`, if it has one, is the page of the result.")
    errors = models.JSONField(default=list, blank=True)

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("job-detail", args=[self.pk])

    @property
    def finished(self) -> bool:
        return self.state in {self.State.DONE, self.State.FAILED}

    def report(self, progress: float) -> None:
        """Call it outside a transaction, or nobody sees it."""
        if progress - self.progress >= 0.02:
            self.progress = progress
            Job.objects.filter(pk=self.pk).update(progress=progress)
