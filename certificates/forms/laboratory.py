"""The lab's profile and what its certificates look like."""

from django import forms
from django.utils.translation import gettext_lazy as _

from certificates.models.laboratory import time_zones


def time_zone_field() -> forms.ChoiceField:
    return forms.ChoiceField(
        label=_("Time zone"),
        choices=lambda: [(zone, zone.replace("_", " ")) for zone in time_zones()],
        initial="UTC",
        widget=forms.Select({"data-time-zone": ""}),
    )
