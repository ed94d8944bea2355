"""The demo's chain of two links with a recall down it, and standards that are due."""

from dataclasses import replace
from datetime import timedelta
from decimal import Decimal
from typing import Any

from django.utils import timezone

from budgets.services.example_benches import ISSUER, ExampleBench
from certificates.services.recalls import start_recall
from instruments.models.register import Instrument
from instruments.quantities.corrections import Given, Line
from instruments.services.register import save_instrument
from instruments.services.standards import record_certificate
from labsite.demo.work import Work

WORKING_WEIGHT = {
    "description": "Working standard weight, 1 kg",
    "serial_number": "DEMO-F1",
    "asset_tag": "STD-20",
    "accuracy_class": "F1",
    "range_high": 1000,
    "unit": "g",
    "drift_limit": "0.5 mg",
}


def add_traceability(work: Work) -> None:
    bench = work.bench("weight", "workshop", "DEMO-W3", accuracy_class="F2")
    reference, working = bench.standards["reference"], _standard(work, WORKING_WEIGHT)
    work.issue(work.measure(replace(bench, instrument=working), days_ago=40))
    heavier = _heavier(bench, Decimal("0.0108"))
    work.issue(work.measure(replace(heavier, standards=bench.standards | {"reference": working}), days_ago=30))

    today = timezone.localdate()
    reason = "An exercise: what if the 1 kg piece had been just outside its class?"
    start_recall(
        user=work.technician,
        standard=reference,
        values={
            "measured_from": today - timedelta(150),
            "measured_until": today,
            "given": "deviation",
            "reason": reason,
        },
        errors=[{"error": "+1.7 mg", "low": "1 kg", "high": "1 kg"}],
    )
    _resistor(work, "STD-21", "100", due_in=12)
    _resistor(work, "STD-22", "10000", due_in=-9)


def _heavier(bench: ExampleBench, grams: Decimal) -> ExampleBench:
    columns = bench.readings["mass-1"]
    of_item = {name: [str(Decimal(text) + grams) for text in columns[name]] for name in ("b1", "b2")}
    return replace(bench, readings={"mass-1": columns | of_item})


def _standard(work: Work, values: dict[str, Any]) -> Instrument:
    return save_instrument(user=work.technician, values=values | {"is_standard": True, "interval_months": 12})


def _resistor(work: Work, tag: str, ohms: str, *, due_in: int) -> None:
    nominal, due_on = Decimal(ohms), timezone.localdate() + timedelta(due_in)
    values = {"description": f"Standard resistor, {ohms} Ω", "serial_number": f"DEMO-R{ohms}", "asset_tag": tag}
    standard = _standard(work, values | {"drift_limit": "3 ppm per year", "location": "Electrical bench"})
    for years, ppm in ((2, 9), (1, 11)):
        day, value, U = due_on - timedelta(365 * years), (nominal * ppm).scaleb(-6), (nominal * 2).scaleb(-6)
        facts = {"issuer": ISSUER, "number": f"DEMO-R{ohms}-{day.year}", "method": "exact"}
        record_certificate(
            user=work.technician,
            standard=standard,
            values=facts | {"calibrated_on": day, "due_on": day + timedelta(365)},
            lines=[Line(function="resistance", nominal=nominal, unit="Ω", given=Given.DEVIATION, value=value, U=U)],
        )
