"""Files as they were handed in, kept in the database so that one backup holds them."""

from django.conf import settings
from django.db import models
from django.urls import reverse


class Upload(models.Model):
    """Until a record comes of it, it is a draft that only its sender sees, and that is cleared after some days."""

    created_at = models.DateTimeField(auto_now_add=True)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    name = models.CharField(max_length=200)
    size = models.PositiveIntegerField(help_text="In bytes.")
    sha256 = models.CharField(max_length=64)
    pasted = models.BooleanField(default=False, help_text="Typed or pasted text, kept as UTF-8.")
    draft = models.BooleanField(default=False)
    choices = models.JSONField(default=dict, blank=True, help_text="How it was read.")

    class Meta:
        indexes = [models.Index(fields=["created_at"], condition=models.Q(draft=True), name="draft_uploads")]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("upload-download", args=[self.pk])

    def read(self) -> bytes:
        return bytes(UploadContent.objects.get(upload=self).data)


class UploadContent(models.Model):
    """Apart from the upload, so that no join or list loads it."""

    upload = models.OneToOneField(Upload, models.CASCADE, primary_key=True, related_name="+")
    data = models.BinaryField()

    def __str__(self) -> str:
        return str(self.upload)
