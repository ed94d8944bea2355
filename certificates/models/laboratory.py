"""The laboratory that this installation serves: one row."""

import re
from datetime import date
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from certificates.documents.countries import country_of, is_country
from instruments.records.fonts import missing_glyphs, name_characters
from instruments.records.models import Record

PLACEHOLDER = re.compile(r"\{(?:(year)|number(?::([1-9]))?)\}")
PICTURES = ("logo", "accreditation_mark")
TEXTS = [
    name + suffix for name in ("accreditation", "introduction", "traceability", "footer") for suffix in ("", "_it")
]


@cache
def time_zones() -> list[str]:
    return sorted(zone for zone in available_timezones() if zone == "UTC" or re.match("(?!Etc)[A-Z][a-z]+/", zone))


def validate_time_zone(name: str) -> None:
    if name not in time_zones():
        raise ValidationError(_("Name a time zone such as Europe/Rome."), code="invalid")


def validate_number_pattern(pattern: str) -> None:
    counters = [found for found in PLACEHOLDER.finditer(pattern) if not found[1]]
    if len(counters) != 1 or not re.fullmatch(r"[A-Za-z0-9 ._/#-]*", PLACEHOLDER.sub("", pattern)):
        message = _("Write {number} once, or {number:4} for four digits; add {year}, letters, digits and . _ / # -.")
        raise ValidationError(message, code="invalid")


class Laboratory(Record):
    class Languages(models.TextChoices):
        ENGLISH = "en", _("English")
        ITALIAN = "it", _("Italian")
        BOTH = "it+en", _("Italian and English")

    id = models.PositiveSmallIntegerField(primary_key=True, default=1, editable=False)
    name = models.CharField(_("name"), max_length=200)
    address = models.TextField(_("address"), max_length=500)
    country = models.CharField(
        _("country"),
        max_length=2,
        blank=True,
        validators=[RegexValidator("^[A-Z]{2}$", _("Write the two capital letters of the country, such as IT or GB."))],
        help_text=_("Two letters, such as IT or GB, for the digital certificate."),
    )
    email = models.EmailField(_("email"), blank=True)
    phone = models.CharField(_("telephone"), max_length=50, blank=True)
    website = models.CharField(_("web site"), max_length=100, blank=True)
    time_zone = models.CharField(_("time zone"), max_length=64, default="UTC", validators=[validate_time_zone])
    is_demo = models.BooleanField(_("demonstration"), default=False, editable=False)
    self_approval = models.BooleanField(
        _("reviewers may approve their own readings"),
        default=False,
        help_text=_("For a lab of one person. Turn it off once a colleague can review."),
    )

    number_pattern = models.CharField(
        _("number pattern"),
        max_length=40,
        default="{year}-{number:4}",
        validators=[validate_number_pattern],
        help_text=_("{year}-{number:4} gives 2026-0001. The count runs on from one year to the next."),
    )
    first_number = models.PositiveIntegerField(
        _("first certificate number"), default=1, validators=[MinValueValidator(1), MaxValueValidator(10**9)]
    )
    languages = models.CharField(_("language of certificates"), max_length=5, choices=Languages, default="en")
    decimal_mark = models.CharField(
        _("decimal mark"), max_length=1, choices=[(".", _("Point")), (",", _("Comma"))], default="."
    )
    logo = models.BinaryField(_("logo"), blank=True, default=bytes, help_text="PNG, as we encoded it.")
    accreditation_mark = models.BinaryField(_("accreditation mark"), blank=True, default=bytes)
    accreditation = models.TextField(
        _("accreditation"), max_length=1000, blank=True, help_text=_("The body, your number, and its statement.")
    )
    accreditation_it = models.TextField(_("accreditation, in Italian"), max_length=1000, blank=True)
    introduction = models.TextField(
        _("introduction"), max_length=2000, blank=True, help_text=_("Printed on the first page.")
    )
    introduction_it = models.TextField(_("introduction, in Italian"), max_length=2000, blank=True)
    traceability = models.TextField(
        _("traceability"), max_length=2000, blank=True, help_text=_("In place of the standard sentence.")
    )
    traceability_it = models.TextField(_("traceability, in Italian"), max_length=2000, blank=True)
    footer = models.CharField(_("footer"), max_length=300, blank=True, help_text=_("Printed on every page."))
    footer_it = models.CharField(_("footer, in Italian"), max_length=300, blank=True)
    print_budgets = models.BooleanField(_("print each point's budget and risk as an annex"), default=False)
    embed_budgets = models.BooleanField(
        _("embed the budgets in the PDF"), default=True, help_text=_("With them, anyone can recompute the results.")
    )

    class Meta:
        verbose_name = _("laboratory")
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_laboratory")]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("laboratory")

    def clean(self) -> None:
        message = _("A certificate cannot print %(characters)s. Write this in Latin, Greek or Cyrillic letters.")
        printed = {name: getattr(self, name) for name in ("name", "address", "email", "phone", "website", *TEXTS)}
        missing = {name: missing_glyphs(text) for name, text in printed.items()}
        errors = {name: message % {"characters": name_characters(each)} for name, each in missing.items() if each}
        if re.fullmatch("[A-Z]{2}", self.country) and not is_country(self.country):
            errors["country"] = _("No country has the code %(code)s. Italy is IT, the United Kingdom GB.") % {
                "code": self.country
            }
        if errors:
            raise ValidationError(errors)

    @property
    def country_code(self) -> str:
        """As it was entered, or else that of the time zone."""
        return self.country or country_of(self.time_zone)

    def today(self) -> date:
        return timezone.localdate(timezone=ZoneInfo(self.time_zone))

    def certificate_number(self, serial: int, day: date) -> str:
        """
        >>> Laboratory(number_pattern="LAT {year}/{number:4}").certificate_number(12, date(2026, 5, 1))
        'LAT 2026/0012'
        """
        return PLACEHOLDER.sub(
            lambda found: str(day.year) if found[1] else str(serial).zfill(int(found[2] or 1)), self.number_pattern
        )
