"""The filters of the audit trail."""

from datetime import date, datetime, time, timedelta
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from instruments.records.forms import DateInput
from labsite.audit.entries import Action
from labsite.audit.sources import kinds
from labsite.audit.trail import Selection
from labsite.models.people import Person

ANY = ("", _("Any"))
PLAUSIBLE = [MinValueValidator(date(1970, 1, 1)), MaxValueValidator(date(2999, 1, 1))]


class TrailFilters(forms.Form):
    first_day = forms.DateField(label=_("From"), required=False, widget=DateInput, validators=PLAUSIBLE)
    last_day = forms.DateField(label=_("To"), required=False, widget=DateInput, validators=PLAUSIBLE)
    user = forms.ModelChoiceField(Person.objects.all(), label=_("Who"), required=False, empty_label=_("Anyone"))
    kind = forms.ChoiceField(label=_("Kind"), required=False, choices=lambda: [ANY, *kinds()])
    action = forms.ChoiceField(label=_("Action"), required=False, choices=[ANY, *Action.choices])

    @property
    def selection(self) -> Selection:
        """Whole days, in the lab's time zone."""
        chosen: dict[str, Any] = self.cleaned_data
        return Selection(
            since=chosen["first_day"] and _start_of(chosen["first_day"]),
            before=chosen["last_day"] and _start_of(chosen["last_day"] + timedelta(days=1)),
            user=chosen["user"] and chosen["user"].pk,
            kind=chosen["kind"],
            action=chosen["action"],
        )


def _start_of(day: date) -> datetime:
    return timezone.make_aware(datetime.combine(day, time.min))
