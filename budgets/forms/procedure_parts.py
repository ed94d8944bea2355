"""What the forms of a draft share: the version that was seen, texts in two languages, and tables of small forms."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any, ClassVar, TypeVar

from django import forms
from django.forms.formsets import BaseFormSet, formset_factory

from budgets.forms.procedures import TitledForm
from budgets.procedures.authoring.starters import fresh_key
from budgets.procedures.definition import Column, Role, Statistic, Text

P = TypeVar("P", Role, Column, Statistic)


def texts(**parts: Text) -> dict[str, str]:
    """The initial values of each pair of fields, NAME and NAME_it."""
    pairs = {name: (str(text), text.it if text.en else "") for name, text in parts.items()}
    return {
        name + suffix: value for name, pair in pairs.items() for suffix, value in zip(("", "_it"), pair, strict=True)
    }


def long_text(label: Any, **options: Any) -> forms.CharField:
    options.setdefault("required", False)
    return forms.CharField(label=label, max_length=10_000, widget=forms.Textarea({"rows": 4}), **options)


class RowForm(forms.Form):
    """One role, column or statistic. Its key never shows, and stays the same when it is renamed."""

    most: ClassVar[int]

    key = forms.RegexField(r"^[A-Za-z0-9][A-Za-z0-9_-]{0,39}\Z", required=False, widget=forms.HiddenInput)

    def text(self, name: str) -> Text:
        return Text(en=self.cleaned_data[name], it=self.cleaned_data[f"{name}_it"])


class DraftForm(TitledForm):
    """Its `tables` are formsets, each with a few spare rows, so that adding one needs no script."""

    seen_version = forms.IntegerField(widget=forms.HiddenInput, required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.tables: dict[str, BaseFormSet[Any]] = {}

    def add_table(
        self, name: str, row: type[RowForm], initial: Sequence[Mapping[str, Any]], spare: int, **options: Any
    ) -> None:
        limits: dict[str, Any] = {"max_num": row.most, "absolute_max": row.most + spare, "validate_max": True}
        table = formset_factory(row, extra=spare, can_delete=True, can_delete_extra=False, **limits)
        if self.is_bound:  # with no initial rows: a colleague's new one would make the spare row look changed
            self.tables[name] = table(self.data, prefix=name, form_kwargs=options)
        else:
            self.tables[name] = table(prefix=name, initial=[dict(each) for each in initial], form_kwargs=options)

    def is_valid(self) -> bool:
        return all([super().is_valid(), *(table.is_valid() for table in self.tables.values())])

    def unseen(self, name: str, parts: Iterable[P]) -> list[P]:
        """What a colleague added to a table since this page was opened. Saving keeps it."""
        seen = {row["key"].value() for row in self.tables[name]}
        return [part for part in parts if part.key not in seen]

    def rows(self, name: str, stem: str, taken: Collection[str]) -> Iterator[tuple[str, Any]]:
        """The rows that are filled in and kept, each with its key."""
        kept = [row for row in self.tables[name] if row.cleaned_data and not row.cleaned_data.get("DELETE")]
        used = {*taken, *(row.cleaned_data["key"] for row in kept)}
        for row in kept:
            used.add(key := row.cleaned_data["key"] or fresh_key(stem, used))
            yield key, row
