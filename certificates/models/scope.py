"""The laboratory's scope: its calibration and measurement capabilities (ILAC P14), one row a range."""

import math
from collections.abc import Iterator

from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from instruments.quantities.accuracy import function_key, function_label
from instruments.quantities.accuracy.printing import print_extent, share
from instruments.quantities.amounts import format_amount
from instruments.quantities.errors import QuantityError
from instruments.quantities.numbers import as_decimal
from instruments.quantities.units import parse_unit
from instruments.records.models import Record

FIGURES = ("low", "high", "low_frequency_hz", "high_frequency_hz", "absolute", "percent_of_value")


class Cmc(Record):
    """An expanded uncertainty below which the laboratory never reports. Amounts are in `unit`."""

    class Combination(models.TextChoices):
        SUM = "sum", _("Added")
        QUADRATURE = "quadrature", _("In quadrature")
        LARGER = "larger", _("Whichever is greater")

    function = models.CharField(
        _("quantity"),
        max_length=60,
        blank=True,
        help_text=_("The function as your procedures name it, such as DC voltage. Empty: all that is in this unit."),
    )
    unit = models.CharField(_("unit"), max_length=100)
    low = models.FloatField(_("from"))
    high = models.FloatField(_("to"))
    either_sign = models.BooleanField(_("holds for negative values of the same size too"), default=False)
    low_frequency_hz = models.FloatField(_("lowest frequency"), null=True, blank=True)
    high_frequency_hz = models.FloatField(_("highest frequency"), null=True, blank=True)
    absolute = models.FloatField(_("absolute part"), null=True, blank=True)
    percent_of_value = models.FloatField(_("relative part (%)"), null=True, blank=True)
    combination = models.CharField(
        _("how the two parts combine"), max_length=10, choices=Combination, default=Combination.SUM
    )
    remark = models.CharField(_("remark"), max_length=200, blank=True)

    class Meta:
        verbose_name = _("CMC")
        ordering = ["function", "pk"]

    def __str__(self) -> str:
        return ", ".join(filter(None, [self.quantity, self.extent, self.band]))

    def get_absolute_url(self) -> str:
        return reverse("cmc-list") + f"#cmc-{self.pk}"

    @property
    def quantity(self) -> str:
        return function_label(self.function) if self.function else gettext("Anything in %(unit)s") % {"unit": self.unit}

    @property
    def extent(self) -> str:
        extent = print_extent(as_decimal(self.low), as_decimal(self.high), self.unit)
        return f"±({extent})" if self.either_sign else extent

    @property
    def band(self) -> str:
        if self.low_frequency_hz is None or self.high_frequency_hz is None:
            return ""
        return print_extent(as_decimal(self.low_frequency_hz), as_decimal(self.high_frequency_hz), "Hz")

    @property
    def formula(self) -> str:
        absolute = format_amount(self.absolute, self.unit) if self.absolute else ""
        if not self.percent_of_value:
            return absolute
        relative = gettext("%(share)s of value") % {"share": share(as_decimal(self.percent_of_value))}
        if not absolute:
            return relative
        if self.combination == self.Combination.LARGER:
            return gettext("%(terms)s or %(amount)s, whichever is greater") % {"terms": relative, "amount": absolute}
        if self.combination == self.Combination.QUADRATURE:
            return f"√(({relative})² + ({absolute})²)"
        return f"{relative} + {absolute}"

    def place(self) -> tuple[str, float, float]:
        """Orders a scope as a schedule of accreditation prints it."""
        return self.quantity, self.low * parse_unit(self.unit).factor, self.low_frequency_hz or 0

    def at(self, value: float) -> float:
        """
        >>> Cmc(absolute=3.0, percent_of_value=2.0, combination="quadrature").at(-200)
        5.0
        """
        parts = self.absolute or 0.0, abs(value) * (self.percent_of_value or 0.0) / 100
        if self.combination == self.Combination.QUADRATURE:
            return math.hypot(*parts)
        return max(parts) if self.combination == self.Combination.LARGER else sum(parts)

    def clean(self) -> None:
        self.function = function_key(self.function)
        try:
            self.unit = self.unit and (parse_unit(self.unit).symbol or "1")
        except QuantityError as error:
            raise ValidationError({"unit": str(error)}) from error
        # A figure that is missing or is no number has a message of its own already.
        if self.low is None or self.high is None or any(isinstance(getattr(self, name), str) for name in FIGURES):
            return
        for field, message in self._faults():
            raise ValidationError({field: message})

    def _faults(self) -> Iterator[tuple[str, str]]:
        for name in FIGURES:
            number = getattr(self, name)
            if number and not 1e-20 <= abs(number) <= 1e20:
                yield name, gettext("This is too large or too small. Check its exponent.")
            if number and number < 0 and name not in ("low", "high"):
                yield name, gettext("This cannot be negative.")
        if self.low > self.high:
            yield "high", gettext("The highest value is below the lowest.")
        if self.either_sign and (self.low < 0 or parse_unit(self.unit).scale):
            yield "either_sign", gettext("Leave this off, and give the range from its lowest value to its highest.")
        band = [edge for edge in (self.low_frequency_hz, self.high_frequency_hz) if edge is not None]
        if len(band) == 1 or band != sorted(band) or (not band and self.function.startswith("ac-")):
            yield "high_frequency_hz", gettext("Give both ends of the frequency band, the lower first.")
        if not self.absolute and not self.percent_of_value:
            yield "absolute", gettext("Give an absolute part, a relative part, or both.")
