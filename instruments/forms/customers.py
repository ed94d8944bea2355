"""A customer's form, and the filters of their list."""

import django_filters
from django import forms
from django.utils.translation import gettext_lazy as _

from instruments.models.customers import Customer
from instruments.records.filters import RetirableFilters
from instruments.records.forms import RecordForm


class CustomerForm(RecordForm[Customer]):
    class Meta(RecordForm.Meta):
        model = Customer
        fields = [
            *("name", "address", "country", "contact", "email"),
            *("languages", "due_date_agreed", "interval_months", "external_id"),
        ]
        widgets = {"country": forms.TextInput({"class": "number"})}

    languages = forms.ChoiceField(
        label=_("Language of certificates"),
        required=False,
        choices=[("", _("The laboratory's")), *Customer.Languages.choices],
    )

    def clean_country(self) -> str:
        return str(self.cleaned_data["country"]).upper()


class CustomerFilters(RetirableFilters):
    q = django_filters.CharFilter("name", lookup_expr="icontains", label=_("Search"))
