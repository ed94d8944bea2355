"""Form fields that read what a lab types, and the base of a record's form."""

from decimal import Decimal
from typing import Any, TypeVar

from django import forms
from django.db import models
from django.utils.translation import get_language

from instruments.quantities.errors import QuantityError
from instruments.quantities.numbers import parse_number
from instruments.quantities.units import parse_unit
from instruments.records.models import Record

R = TypeVar("R", bound=Record)


class DateInput(forms.DateInput):
    input_type = "date"

    def __init__(self, attrs: dict[str, Any] | None = None) -> None:
        super().__init__(attrs, format="%Y-%m-%d")


class NumberField(forms.DecimalField):
    """A Decimal, typed with either decimal mark. One that could be read two ways is asked about."""

    def __init__(self, **kwargs: Any) -> None:
        kwargs.setdefault("widget", forms.TextInput({"inputmode": "decimal", "class": "number", "autocomplete": "off"}))
        super().__init__(**kwargs)

    def prepare_value(self, value: Any) -> Any:
        return f"{Decimal(str(value)).normalize():f}" if isinstance(value, Decimal | float) else value

    def to_python(self, value: Any) -> Decimal | None:  # type: ignore[override]  # the stubs inherit int
        if value is None or not str(value).strip():
            return None
        try:
            return parse_number(str(value), language=get_language())
        except QuantityError as error:
            raise forms.ValidationError(str(error), code="invalid") from error


def validate_unit(text: str) -> None:
    try:
        parse_unit(text)
    except QuantityError as error:
        raise forms.ValidationError(str(error), code="invalid") from error


def form_field(field: "models.Field[Any, Any]", **options: Any) -> forms.Field | None:
    if isinstance(field, models.DecimalField | models.FloatField):
        options.setdefault("form_class", NumberField)
    elif isinstance(field, models.DateField) and not isinstance(field, models.DateTimeField):
        options.setdefault("widget", DateInput)
    elif isinstance(field, models.TextField):
        options.setdefault("widget", forms.Textarea({"rows": 3}))
    return field.formfield(**options)


class RecordForm(forms.ModelForm[R]):
    """Carries the version that the user saw. A subclass's Meta extends `RecordForm.Meta`."""

    seen_version = forms.IntegerField(widget=forms.HiddenInput, required=False)

    class Meta:
        formfield_callback = form_field

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk:
            self.initial["seen_version"] = self.instance.version

    @property
    def values(self) -> dict[str, Any]:
        return {name: value for name, value in self.cleaned_data.items() if name != "seen_version"}

    @property
    def version(self) -> int | None:
        version: int | None = self.cleaned_data["seen_version"]
        return version
