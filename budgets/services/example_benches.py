"""A shipped procedure's made-up bench, entered in the register: for the demo laboratory and for tests."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import timedelta
from decimal import Decimal
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from budgets.models.procedures import ProcedureVersion
from budgets.procedures.bench import Environment
from budgets.procedures.outcomes import Entry, Reading
from budgets.procedures.shipped import example_bench
from instruments.models.customers import Customer
from instruments.models.register import Instrument
from instruments.quantities.corrections import Given, Line
from instruments.services.register import save_instrument
from instruments.services.standards import record_certificate
from instruments.services.tables import model_named

ISSUER = "Example Reference Laboratory (made up)"
VALID_FOR = timedelta(days=365)


@dataclass(frozen=True, kw_only=True)
class ExampleBench:
    """All that a calibration needs."""

    version: ProcedureVersion
    instrument: Instrument
    standards: dict[str, Instrument]  # by role
    environment: Environment
    readings: dict[str, dict[str, list[str]]]  # by point, then by column
    checks: dict[str, bool]

    @property
    def entries(self) -> dict[str, Entry]:
        entries = {key: Entry(passed=passed) for key, passed in self.checks.items()}
        for key, columns in self.readings.items():
            readings = {column: [Reading(text=text) for text in texts] for column, texts in columns.items()}
            entries[key] = Entry(readings=readings)
        return entries


@transaction.atomic
def install_example(*, user: User, key: str, owner: Customer | None = None, serial: str = "") -> ExampleBench:
    """What is in the register already, by its serial number, is used again."""
    bench = example_bench(key)
    item = bench["item"] | {"owner": owner, "interval_months": 12} | ({"serial_number": serial} if serial else {})
    return ExampleBench(
        version=ProcedureVersion.objects.in_force().get(procedure__shipped=key),
        instrument=_registered(item) or _register(user, item),
        standards={role: _standard(user, values) for role, values in bench["standards"].items()},
        environment=Environment(**{name: tuple(values) for name, values in bench["environment"].items()}),
        readings=bench["readings"],
        checks=bench.get("checks", {}),
    )


def _registered(values: Mapping[str, Any]) -> Instrument | None:
    twins = Instrument.objects.filter(owner=values.get("owner"), serial_number=values["serial_number"])
    return twins.select_related("model").first()


def _register(user: User, values: Mapping[str, Any]) -> Instrument:
    model = model_named(values["model"]) if "model" in values else None
    return save_instrument(user=user, values={**values, "model": model})


def _standard(user: User, values: dict[str, Any]) -> Instrument:
    series = values.pop("certificates")
    if standard := _registered(values):
        return standard
    standard = _register(user, values | {"is_standard": True, "interval_months": 12})
    for turn, days in enumerate(series["days_ago"]):
        day = timezone.localdate() - timedelta(days=days)
        certificate = {
            "issuer": ISSUER,
            "number": f"{series['number']}-{day.year}-{turn + 1:02}",
            "calibrated_on": day,
            "due_on": day + VALID_FOR,
            "method": series.get("method", "linear"),
        }
        lines = [
            Line(
                function=series["function"],
                nominal=Decimal(nominal),
                unit=series["unit"],
                given=Given(series["given"]),
                value=Decimal(found[turn]),
                U=Decimal(U),
            )
            for nominal, U, *found in series.get("points", ())
        ]
        record_certificate(user=user, standard=standard, values=certificate, lines=lines)
    standard.refresh_from_db()
    return standard
