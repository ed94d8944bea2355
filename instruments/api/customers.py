"""Customers in the API."""

from typing import Any

from rest_framework import serializers

from instruments.models.customers import Customer
from instruments.records.api import RECORD_FIELDS, RecordFilters, RecordViewSet
from instruments.services.customers import save_customer


class CustomerSerializer(serializers.ModelSerializer[Customer]):
    class Meta:
        model = Customer
        fields = [*RECORD_FIELDS, "external_id", "name", "address", "contact", "email", "retired"]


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
