"""Customers in the API."""

from typing import Any

from rest_framework import serializers

from instruments.models.customers import Customer
from instruments.records.api import RECORD_FIELDS, RecordFilters, RecordViewSet
from instruments.services.customers import save_customer


class CustomerSerializer(serializers.ModelSerializer[Customer]):
    decision_rule = serializers.DictField(
        required=False,
        allow_null=True,
        help_text="In place of each procedure's. The keys of a budget's `tolerance` without its limits, such as "
        '`{"rule": "ilac-g8-2009", "statement": "non-binary"}`. Null where none is agreed.',
    )

    class Meta:
        model = Customer
        fields = [
            *RECORD_FIELDS,
            *("external_id", "name", "address", "country", "contact", "email", "languages"),
            *("decision_rule", "due_date_agreed", "interval_months", "retired"),
        ]


class CustomerFilters(RecordFilters):
    class Meta:
        model = Customer
        fields = ["external_id", "name", "retired"]


class CustomerViewSet(RecordViewSet[Customer]):
    """Whom the lab calibrates for."""

    queryset = Customer.objects.all()
    serializer_class = CustomerSerializer
    filterset_class = CustomerFilters

    def save(self, record: Customer | None, values: dict[str, Any]) -> Customer:
        return save_customer(user=self.user, customer=record, values=values, version=self.seen_version)
