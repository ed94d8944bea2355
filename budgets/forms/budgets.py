"""The filters of the list of budgets, and the form that imports one."""

from typing import Any

import django_filters
from django import forms
from django.utils.translation import gettext_lazy as _

from instruments.records.filters import RetirableFilters


class BudgetFilters(RetirableFilters):
    q = django_filters.CharFilter("title", lookup_expr="icontains", label=_("Search"))


class BudgetImportForm(forms.Form):
    file = forms.FileField(label=_("JSON file"), required=False, widget=forms.FileInput({"accept": ".json"}))
    text = forms.CharField(label=_("Or paste the document"), required=False, widget=forms.Textarea({"rows": 8}))

    def clean(self) -> dict[str, Any]:
        if not self.errors and bool(self.cleaned_data["file"]) == bool(self.cleaned_data["text"]):
            self.add_error("file", _("Choose a file or paste a document, not both."))
        return self.cleaned_data
