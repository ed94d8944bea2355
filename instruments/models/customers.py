"""Whom the lab calibrates for, and what was agreed with them."""

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from instruments.records.models import KnownOutside, Retirable, unique_external_id


class Customer(KnownOutside, Retirable):
    name = models.CharField(_("name"), max_length=200, db_index=True)
    address = models.TextField(_("address"), max_length=500, blank=True, help_text=_("As certificates print it."))
    contact = models.CharField(_("contact person"), max_length=200, blank=True)
    email = models.EmailField(_("email"), blank=True)

    class Meta:
        verbose_name = _("customer")
        ordering = ["name", "pk"]
        constraints = [unique_external_id("customer")]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("customer-detail", args=[self.pk])
