"""Fields that choose one instrument, customer or model by typing, without listing them all."""

from collections.abc import Mapping
from typing import Any, ClassVar, TypeVar

from django import forms
from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from instruments.models.catalogue import InstrumentModel, ModelName
from instruments.models.customers import Customer
from instruments.models.register import Instrument
from instruments.quantities.accuracy.names import name_key
from instruments.records.models import Retirable
from instruments.services.register import search_instruments

R = TypeVar("R", bound=Retirable)
SUGGESTIONS = 12


class Typed(str):
    """What stands in the box when no suggestion was taken."""


class Picker(forms.TextInput):
    """A text box called NAME_text, beside a hidden NAME that holds the id. static/js/picker.js offers suggestions."""

    template_name = "instruments/picker.html"
    field: "PickField[Any]"

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        context = super().get_context(name, value, attrs)
        chosen = None if isinstance(value, Typed) else self.field.by_id(value)
        text = str(chosen) if chosen else value if isinstance(value, Typed) else ""
        return context | {"chosen": chosen, "text": text, "source": reverse("choices", args=[self.field.kind])}

    def value_from_datadict(self, data: Mapping[str, Any], files: Any, name: str) -> Any:
        return data.get(name) or Typed(data.get(f"{name}_text", "").replace("\0", "").strip()[:300])


class PickField(forms.ModelChoiceField[R]):
    """Text that was typed and not picked is accepted where it can mean only one record."""

    widget = Picker
    kind: ClassVar[str]

    def __init__(self, queryset: QuerySet[R] | None = None, **kwargs: Any) -> None:
        super().__init__(self.every() if queryset is None else queryset, **kwargs)
        self.widget.field = self

    @classmethod
    def every(cls) -> QuerySet[R]:
        raise NotImplementedError

    @classmethod
    def matching(cls, among: QuerySet[R], text: str) -> QuerySet[R]:
        raise NotImplementedError

    @classmethod
    def names(cls, record: R) -> list[str]:
        """What names it in full."""
        return [str(record)]

    @classmethod
    def note(cls, record: R) -> str:
        """What tells a suggestion from its namesakes."""
        return ""

    @classmethod
    def suggestions(cls, text: str) -> list[R]:
        return list(cls.matching(cls.every().filter(retired=False), text)[:SUGGESTIONS])

    def by_id(self, value: Any) -> R | None:
        text = str(value)
        return self.every().filter(pk=text).first() if text.isascii() and text.isdigit() and len(text) < 19 else None

    def has_changed(self, initial: Any, data: Any) -> bool:
        return (isinstance(data, Typed) and bool(data)) or super().has_changed(initial, data)

    def to_python(self, value: Any) -> R | None:
        if not value or not isinstance(value, Typed):
            return super().to_python(value)
        assert self.queryset is not None
        found = list(self.matching(self.queryset.filter(retired=False), value)[:50])
        named = [record for record in found if value.casefold() in map(str.casefold, self.names(record))]
        if len(named or found) == 1:
            return (named or found)[0]
        if found:
            raise forms.ValidationError(_("Several match “%(text)s”. Choose one from the list.") % {"text": value})
        unknown = self.error_messages.get("unknown") or _("Nothing matches “%(text)s”. Check it, or add it first.")
        raise forms.ValidationError(unknown % {"text": value})


class InstrumentField(PickField[Instrument]):
    kind = "instruments"

    @classmethod
    def every(cls) -> QuerySet[Instrument]:
        return Instrument.objects.select_related("model", "owner")

    @classmethod
    def matching(cls, among: QuerySet[Instrument], text: str) -> QuerySet[Instrument]:
        return search_instruments(among, text)

    @classmethod
    def names(cls, record: Instrument) -> list[str]:
        return [str(record), record.asset_tag, record.serial_number]

    @classmethod
    def note(cls, record: Instrument) -> str:
        serial = record.serial_number if record.asset_tag else ""
        return " · ".join(filter(None, [serial, str(record.owner or _("Our own"))]))


class StandardField(InstrumentField):
    kind = "standards"

    @classmethod
    def every(cls) -> QuerySet[Instrument]:
        return super().every().filter(is_standard=True)

    @classmethod
    def note(cls, record: Instrument) -> str:
        return _("Overdue") if record.is_overdue else record.range_text


class CustomerField(PickField[Customer]):
    kind = "customers"

    @classmethod
    def every(cls) -> QuerySet[Customer]:
        return Customer.objects.all()

    @classmethod
    def matching(cls, among: QuerySet[Customer], text: str) -> QuerySet[Customer]:
        return among.filter(name__icontains=text)

    @classmethod
    def note(cls, record: Customer) -> str:
        return ", ".join(record.address.splitlines())


class ModelField(PickField[InstrumentModel]):
    kind = "models"

    @classmethod
    def every(cls) -> QuerySet[InstrumentModel]:
        return InstrumentModel.objects.all()

    @classmethod
    def matching(cls, among: QuerySet[InstrumentModel], text: str) -> QuerySet[InstrumentModel]:
        named = ModelName.objects.filter(key__contains=name_key(text)).values("model")
        return among.filter(Q(pk__in=named) | Q(kind__icontains=text))

    @classmethod
    def names(cls, record: InstrumentModel) -> list[str]:
        return list(record.names().values())

    @classmethod
    def note(cls, record: InstrumentModel) -> str:
        return record.kind


FIELDS: dict[str, type[PickField[Any]]] = {
    field.kind: field for field in (InstrumentField, StandardField, CustomerField, ModelField)
}
