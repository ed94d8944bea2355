"""A customer's form, and the filters of their list."""

import django_filters
from django.utils.translation import gettext_lazy as _

from instruments.models.customers import Customer
from instruments.records.filters import RetirableFilters
from instruments.records.forms import RecordForm


class CustomerForm(RecordForm[Customer]):
    class Meta(RecordForm.Meta):
        model = Customer
        fields = ["name", "address", "contact", "email", "external_id"]


class CustomerFilters(RetirableFilters):
    q = django_filters.CharFilter("name", lookup_expr="icontains", label=_("Search"))
