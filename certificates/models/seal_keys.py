"""The keys that seal certificates. The newest is in use; of the others only the public half is kept."""

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _


class SealKey(models.Model):
    created_at = models.DateTimeField(_("installed"), auto_now_add=True)
    installed_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+")
    is_generated = models.BooleanField(help_text="Made by Taratura, not uploaded.")
    name = models.TextField(_("name"))
    issuer = models.TextField(_("issuer"))
    is_self_signed = models.BooleanField(_("self-signed"))
    valid_until = models.DateTimeField(_("valid until"))
    fingerprint = models.CharField(_("fingerprint"), max_length=64, help_text="SHA-256 of the X.509 certificate.")
    pem = models.TextField(help_text="The X.509 certificate: the public half.")
    locked = models.BinaryField(default=bytes, help_text="PKCS#12, encrypted with the installation's secret.")

    class Meta:
        verbose_name = _("seal key")
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name
