"""What is typed into the three calculators."""

import re
from decimal import Decimal
from itertools import pairwise
from typing import Any

from django import forms
from django.utils.translation import get_language, gettext
from django.utils.translation import gettext_lazy as _

from budgets.editor import codecs
from budgets.gum.rounding import MODES
from instruments.quantities.errors import QuantityError
from instruments.quantities.numbers import parse_number
from instruments.records.forms import NumberField

ROUNDINGS = [(name, _(label)) for name, label in MODES.items()]
TIES = [(name, label) for name, label in ROUNDINGS if name.startswith("half")]


class ReadField(forms.CharField):
    """Text, which `read` turns into figures."""

    def __init__(self, read: Any, *, rows: int = 0, example: str = "", **options: Any) -> None:
        widget = (
            forms.Textarea({"rows": rows, "placeholder": example}) if rows else forms.TextInput({"class": "number"})
        )
        super().__init__(widget=widget, max_length=5000, **options)
        self.read = read

    def clean(self, value: Any) -> Any:
        try:
            return self.read(text) if (text := super().clean(value)) else None
        except QuantityError as error:
            raise forms.ValidationError(str(error)) from error


def _numbers(text: str) -> list[Decimal]:
    return codecs.read_list(text, lambda item: parse_number(item, language=get_language()))


def _results(text: str) -> list[dict[str, Any]]:
    results = []
    for place, line in enumerate(filter(str.strip, text.splitlines()), 1):
        try:
            results.append(_result(line.strip(), str(place)))
        except QuantityError as error:
            raise QuantityError(gettext("Line %(line)s: %(detail)s") % {"line": place, "detail": error}) from error
    return results


def _result(line: str, unnamed: str) -> dict[str, Any]:
    """
    >>> [list(map(str, _result(line, "1").values())) for line in ("Lab 2 10.1 ± 0.2", "10,1;0,2")]
    [['Lab 2', '10.1', '0.2'], ['1', '10.1', '0.2']]
    """
    cells = [cell.strip() for cell in re.split(r"[\t;]|±|\+/?-", line) if cell.strip()]
    if len(cells) < 3 and not re.search(r"[\t;]", line):
        cells = [*cells[0].split(), *cells[1:]] if cells else []
        if any(codecs.is_one_number(" ".join(pair)) for pair in pairwise(cells) if len(cells) > 2):
            raise QuantityError(gettext("Part the name, the value and U with semicolons: a space may group digits."))
    if len(cells) < 2:
        raise QuantityError(gettext("Write a name, a value and its U, such as: Lab A; 10.02; 0.05"))
    value, U = (parse_number(cell, language=get_language()) for cell in cells[-2:])
    return {"name": " ".join(cells[:-2]) or unnamed, "value": value, "U": U}


class DecisionForm(forms.Form):
    value = NumberField(label=_("Value"))
    U = NumberField(label=_("Expanded uncertainty U"))
    lower = NumberField(label=_("Lower limit"), required=False)
    upper = NumberField(label=_("Upper limit"), required=False)
    k = NumberField(label=_("Coverage factor k"), required=False, help_text=_("Empty: 2."))
    dof = NumberField(label=_("Degrees of freedom"), required=False, help_text=_("Empty: a normal distribution."))
    r = NumberField(label=_("Guard band over U"), required=False, help_text=_("For the custom rule."))
    max_pfa = ReadField(
        codecs.PERCENT.read, label=_("Largest false-accept risk"), required=False, help_text=_("Empty: 2 %.")
    )
    in_tolerance_probability = ReadField(
        codecs.LEVEL.read, label=_("Items in tolerance"), required=False, help_text=_("For global risks.")
    )


class CompatibilityForm(forms.Form):
    results = ReadField(
        _results,
        rows=6,
        example="Lab A; 10.02; 0.05\nLab B; 10.09; 0.04",
        label=_("Results"),
        help_text=_("One a line: a name, the value and its U. All in one unit, and at one coverage probability."),
    )


class ResultRoundingForm(forms.Form):
    value = NumberField(label=_("Value"))
    U = NumberField(label=_("Expanded uncertainty U"))
    unit = forms.CharField(label=_("Unit"), required=False, max_length=40)
    digits = forms.IntegerField(label=_("Significant digits of U"), initial=2, min_value=1, max_value=10)
    mode = forms.ChoiceField(label=_("Rounding of U"), choices=ROUNDINGS)


class FiguresForm(forms.Form):
    number = NumberField(label=_("Number"))
    digits = forms.IntegerField(label=_("Significant figures"), initial=3, min_value=1, max_value=30)
    mode = forms.ChoiceField(label=_("Rounding"), choices=TIES)


class ArithmeticForm(forms.Form):
    operation = forms.ChoiceField(label=_("Operation"), choices=[("sum", _("Sum")), ("product", _("Product"))])
    numbers = ReadField(_numbers, rows=2, example="12.11; 18.0; -1.013", label=_("Numbers"))
    divisors = ReadField(_numbers, rows=2, label=_("Divided by"), required=False)
    mode = forms.ChoiceField(label=_("Rounding"), choices=TIES)
