"""The filter that every list of retirable records has."""

from typing import Any

import django_filters
from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _


class RetirableFilters(django_filters.FilterSet):
    """Lists what is in use, or with the box ticked what is retired."""

    retired = django_filters.BooleanFilter(label=_("Retired"), widget=forms.CheckboxInput, method="by_retirement")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.filters["retired"] = self.filters.pop("retired")  # last in the form
        self.filters["retired"].field_class = forms.BooleanField

    def by_retirement(self, rows: QuerySet[Any], name: str, retired: bool) -> QuerySet[Any]:
        return rows.filter(retired=retired)
