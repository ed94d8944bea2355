"""Whom the lab calibrates for, and what was agreed with them."""

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.dispatch import Signal
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from instruments.records.models import KnownOutside, Retirable, unique_external_id

# Sent with `rule` before a customer is saved. The decision rules live in an app above, which raises ValidationError.
checking_rule = Signal()


class Customer(KnownOutside, Retirable):
    class Languages(models.TextChoices):
        ENGLISH = "en", _("English")
        ITALIAN = "it", _("Italian")
        BOTH = "it+en", _("Italian and English")

    name = models.CharField(_("name"), max_length=200, db_index=True)
    address = models.TextField(_("address"), max_length=500, blank=True, help_text=_("As certificates print it."))
    country = models.CharField(
        _("country"),
        max_length=2,
        blank=True,
        validators=[RegexValidator("^[A-Z]{2}$", _("Write the two capital letters of the country, such as IT or GB."))],
        help_text=_("Two letters, such as IT or GB, for the digital certificate."),
    )
    contact = models.CharField(_("contact person"), max_length=200, blank=True)
    email = models.EmailField(_("email"), blank=True)
    languages = models.CharField(_("language of certificates"), max_length=5, choices=Languages, blank=True)
    decision_rule = models.JSONField(_("agreed decision rule"), null=True, blank=True)
    due_date_agreed = models.BooleanField(
        _("agreed to a due date on certificates and labels"),
        default=False,
        help_text=_("ISO/IEC 17025 (7.8.4.3) allows one only where the customer has agreed."),
    )
    interval_months = models.PositiveSmallIntegerField(
        _("agreed interval (months)"),
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(600)],
        help_text=_("For their instruments that have no interval of their own."),
    )

    class Meta:
        verbose_name = _("customer")
        ordering = ["name", "pk"]
        constraints = [unique_external_id("customer")]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("customer-detail", args=[self.pk])

    def clean(self) -> None:
        self.decision_rule = self.decision_rule or None
        if self.decision_rule:
            try:
                checking_rule.send(Customer, rule=self.decision_rule)
            except ValidationError as error:
                raise ValidationError({"decision_rule": error.messages}) from error
