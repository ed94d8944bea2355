"""A webhook's form, and the filters of its log."""

import django_filters
from django import forms
from django.utils.translation import gettext_lazy as _

from instruments.records.forms import RecordForm
from labsite.models.webhooks import SUBSCRIBABLE, Delivery, Webhook, every_event


class WebhookForm(RecordForm[Webhook]):
    events = forms.MultipleChoiceField(
        label=_("Events"), choices=SUBSCRIBABLE, initial=every_event, widget=forms.CheckboxSelectMultiple
    )

    class Meta(RecordForm.Meta):
        model = Webhook
        fields = ["name", "url", "events", "active"]


class DeliveryFilters(django_filters.FilterSet):
    certificate = django_filters.CharFilter("subject", label=_("Certificate"))
    state = django_filters.ChoiceFilter(choices=Delivery.State.choices, label=_("State"), empty_label=_("Any"))
