"""The bench of a dry run."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from budgets.procedures.bench import Environment
from budgets.procedures.definition import Band, Definition, spoken
from budgets.services.dry_runs import Trial, set_up_trial
from instruments.forms.pickers import InstrumentField, StandardField
from instruments.quantities.numbers import as_decimal
from instruments.records.forms import NumberField


class DryRunForm(forms.Form):
    instrument = InstrumentField(label=_("Item"))
    temperature = NumberField(label=_("Temperature (°C)"), min_value=-100, max_value=200)
    humidity = NumberField(label=_("Humidity (%RH)"), min_value=0, max_value=100)
    pressure = NumberField(label=_("Air pressure (hPa)"), min_value=1, max_value=10_000, initial=1013)

    def __init__(self, *args: Any, definition: Definition, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.roles = {f"role-{role.key}": role for role in definition.roles}
        self.fields |= {name: StandardField(label=spoken(role.name)) for name, role in self.roles.items()}
        self.order_fields(["instrument", *self.roles])
        room = definition.environment
        self.initial.update({"temperature": _within(room.temperature, 23), "humidity": _within(room.humidity, 45)})

    def trial(self, definition: Definition) -> Trial:
        typed = self.cleaned_data
        return set_up_trial(
            definition,
            instrument=typed["instrument"],
            standards={role.key: typed[name] for name, role in self.roles.items()},
            environment=Environment(
                **{name: (float(typed[name]),) for name in ("temperature", "humidity", "pressure")}
            ),
        )

    @property
    def chosen(self) -> dict[str, str]:
        """What makes this bench again, as a query."""
        return {name: str(getattr(value, "pk", value)) for name, value in self.cleaned_data.items()}


def _within(band: Band, usual: float) -> object:
    if band.low is not None and band.high is not None:
        usual = (band.low + band.high) / 2
    elif band.low is not None or band.high is not None:
        usual = min(usual, band.high) if band.high is not None else max(usual, band.low or 0)
    return as_decimal(usual)
