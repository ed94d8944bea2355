"""The form of a row of the scope, and the question whether a point lies within it."""

from typing import Any

from django import forms
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from certificates.models.scope import Cmc
from instruments.quantities.accuracy.names import FUNCTIONS, function_key
from instruments.quantities.accuracy.printing import share
from instruments.quantities.amounts import format_amount, read_amount, split_amount
from instruments.quantities.errors import QuantityError
from instruments.quantities.numbers import as_decimal
from instruments.quantities.units import parse_unit

FREQUENCIES = ("low_frequency_hz", "high_frequency_hz")


def _amount(label: StrOrPromise, help_text: StrOrPromise = "", *, required: bool = False) -> forms.CharField:
    widget = forms.TextInput({"autocomplete": "off"})
    return forms.CharField(label=label, help_text=help_text, required=required, max_length=100, widget=widget)


class _Amounts(forms.Form):
    def unit_of(self, field: str) -> str:
        """The unit that was typed after the number, which a quantity that we know to have one cannot go without."""
        try:
            if written := split_amount(self.cleaned_data[field], language=get_language())[1]:
                return parse_unit(written).symbol or "1"
            if function_key(self.cleaned_data["function"]) not in ("", *FUNCTIONS):
                return "1"
            self.add_error(field, _("Add the unit to this number."))
        except QuantityError as error:
            self.add_error(field, str(error))
        return ""

    def number(self, field: str, unit: str, *, reading: bool = False) -> float | None:
        text = self.cleaned_data.get(field)
        try:
            return float(read_amount(text, unit, language=get_language(), reading=reading)) if text else None
        except QuantityError as error:
            self.add_error(field, str(error))
            return None


class CmcForm(_Amounts):
    function = forms.CharField(
        label=_("Quantity"),
        required=False,
        max_length=60,
        widget=forms.TextInput({"list": "functions", "autocomplete": "off"}),
        help_text=Cmc._meta.get_field("function").help_text,
    )
    low = _amount(_("From"), _("Such as 100 mV."), required=True)
    high = _amount(_("To"), _("Such as 10 V."), required=True)
    either_sign = forms.BooleanField(label=_("Holds for negative values of the same size too"), required=False)
    low_frequency_hz = _amount(_("Lowest frequency"), _("Empty for DC, or where there is none."))
    high_frequency_hz = _amount(_("Highest frequency"))
    percent_of_value = _amount(_("Relative part"), _("Such as 12 ppm, or a percentage."))
    absolute = _amount(_("Absolute part"), _("Such as 20 µV."))
    combination = forms.ChoiceField(label=_("How the two combine"), choices=Cmc.Combination.choices)
    remark = forms.CharField(label=_("Remark"), required=False, max_length=200)
    seen_version = forms.IntegerField(widget=forms.HiddenInput, required=False)

    values: dict[str, Any]

    @staticmethod
    def initial_for(cmc: Cmc) -> dict[str, Any]:
        units = dict.fromkeys(("low", "high", "absolute"), cmc.unit) | dict.fromkeys(FREQUENCIES, "Hz")
        return {
            **{name: _typed(getattr(cmc, name), unit) for name, unit in units.items()},
            **{name: getattr(cmc, name) for name in ("either_sign", "combination", "remark")},
            "function": cmc.function and cmc.quantity,
            "percent_of_value": share(as_decimal(cmc.percent_of_value)) if cmc.percent_of_value else "",
        }

    def clean(self) -> None:
        if self.errors or not (unit := self.unit_of("high")):
            return
        data = self.cleaned_data
        self.values = {
            **{name: data[name] for name in ("function", "either_sign", "combination", "remark")},
            **{name: self.number(name, unit, reading=True) for name in ("low", "high")},
            **{name: self.number(name, "Hz") for name in FREQUENCIES},
            "unit": unit,
            "absolute": self.number("absolute", unit),
            "percent_of_value": self.number("percent_of_value", "%"),
        }
        # A bare 1.2e-5 may be a fraction and a bare 20 may be in µV: neither is guessed.
        for name in ("percent_of_value",) if unit == "1" else ("absolute", "percent_of_value"):
            if self.values[name] and not split_amount(data[name], language=get_language())[1]:
                self.add_error(name, _("Add the unit to this number."))


def _typed(number: float | None, unit: str) -> str:
    return "" if number is None else format_amount(number, unit)


class CmcQuestionForm(_Amounts):
    function = forms.CharField(
        label=_("Quantity"), required=False, max_length=60, widget=forms.TextInput({"list": "functions"})
    )
    value = _amount(_("Value, with its unit"), required=True)
    frequency = _amount(_("Frequency"))

    point: tuple[str, float, str, float | None]

    def clean(self) -> None:
        if not self.errors and (unit := self.unit_of("value")):
            value, frequency = self.number("value", unit) or 0.0, self.number("frequency", "Hz")
            self.point = self.cleaned_data["function"], value, unit, frequency
