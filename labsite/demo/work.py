"""The demo's customers, with a certificate from every shipped procedure and a calibration waiting at each stage."""

from dataclasses import replace
from datetime import timedelta
from decimal import Decimal
from typing import Any

from django.contrib.auth.models import User
from django.utils import timezone

from budgets.services.budgets import save_budget
from budgets.services.example_benches import ExampleBench, install_example
from budgets.validation.cases import load_cases
from certificates.models.calibrations import Calibration, Run
from certificates.services.calibrations import cancel_calibration, record_intervention
from certificates.services.example_calibrations import measure_example, start_example
from certificates.services.review import approve_calibration, return_calibration, submit_calibration
from instruments.models.customers import Customer
from instruments.services.customers import save_customer
from instruments.services.register import save_instrument

CUSTOMERS: dict[str, dict[str, Any]] = {
    "electronics": {
        "name": "Example Electronics Ltd",
        "address": "1 Sample Road\nExampleton EX1 1AA, United Kingdom",
        "country": "GB",
        "due_date_agreed": True,
        "interval_months": 12,
    },
    "workshop": {
        "name": "Officine di Esempio S.r.l.",
        "address": "Via del Campione 2\n40100 Bologna, Italia",
        "country": "IT",
        "languages": "it+en",
    },
    "pharma": {
        "name": "Sample Pharma GmbH",
        "address": "Musterstraße 3\n12345 Musterstadt, Germany",
        "country": "DE",
        "decision_rule": {"rule": "ilac-g8-2009", "statement": "non-binary"},
    },
}


class Work:
    def __init__(self, users: dict[str, User]) -> None:
        self.technician, self.reviewer = users["technician"], users["reviewer"]
        self.customers: dict[str, Customer] = {
            key: save_customer(user=self.technician, values=values) for key, values in CUSTOMERS.items()
        }

    def fill(self) -> None:
        meter = self.bench("multimeter", "electronics", external_id="DEMO-DMM", asset_tag="EE-0042")
        self.issue(self.measure(_shifted(meter, ppm=-9), days_ago=715))
        self.issue(self.measure(_shifted(meter, ppm=-4), days_ago=350))
        others = [("class-meter", "electronics"), ("calliper", "workshop"), ("pressure-gauge", "workshop")]
        others += [("weight", "pharma"), ("balance", "pharma"), ("thermometer", "pharma")]
        for days_ago, (key, customer) in zip(range(24, 0, -4), others, strict=True):
            self.issue(self.measure(self.bench(key, customer), days_ago=days_ago))
        self.issue(self.adjusted(self.bench("multimeter", "electronics", "DEMO-34402", asset_tag="EE-0043")))
        self.leave_one_at_each_stage()
        for case in load_cases():
            if case.name == "gum-h1-end-gauge":
                save_budget(user=self.technician, document=case.budget | {"title": case.title})

    def leave_one_at_each_stage(self) -> None:
        cancelled = self.start(self.bench("weight", "pharma", "DEMO-W2"), days_ago=2)
        cancel_calibration(user=self.technician, calibration=cancelled, comment="The customer withdrew the order.")
        returned = self.submit(self.measure(self.bench("calliper", "workshop", "DEMO-C151"), days_ago=1))
        return_calibration(user=self.reviewer, calibration=returned, comment="Say which jaws were worn, under remarks.")
        self.submit(self.measure(_shifted(self.bench("multimeter", "workshop", "DEMO-34403"), ppm=6), days_ago=1))
        begun = self.bench("multimeter", "pharma", "DEMO-34404")
        self.measure(replace(begun, readings=dict(list(begun.readings.items())[:5])), days_ago=0)

    def bench(self, key: str, customer: str, serial: str = "", **values: str) -> ExampleBench:
        bench = install_example(user=self.technician, key=key, owner=self.customers[customer], serial=serial)
        if not values:
            return bench
        return replace(
            bench, instrument=save_instrument(user=self.technician, instrument=bench.instrument, values=values)
        )

    def start(self, bench: ExampleBench, *, days_ago: int) -> Calibration:
        day = timezone.localdate() - timedelta(days=days_ago)
        receipt = {"received_on": day - timedelta(days=2), "order_number": f"PO-{day:%y%j}", "condition": "Good"}
        return start_example(user=self.technician, bench=bench, measured_on=day, **receipt)

    def measure(self, bench: ExampleBench, *, days_ago: int) -> Calibration:
        return measure_example(user=self.technician, calibration=self.start(bench, days_ago=days_ago), bench=bench)

    def adjusted(self, bench: ExampleBench) -> Calibration:
        """Out of tolerance as found, and within it as left."""
        calibration = self.measure(_shifted(bench, ppm=38), days_ago=3)
        values = {"description": "Gain of the DC voltage ranges adjusted.", "done_by": "Demo Technician"}
        record_intervention(user=self.technician, calibration=calibration, values=values)
        return measure_example(user=self.technician, calibration=calibration, bench=bench, run=Run.AS_LEFT)

    def submit(self, calibration: Calibration) -> Calibration:
        return submit_calibration(user=self.technician, calibration=calibration)

    def issue(self, calibration: Calibration) -> None:
        approve_calibration(user=self.reviewer, calibration=self.submit(calibration))


def _shifted(meter: ExampleBench, *, ppm: int) -> ExampleBench:
    """The multimeter with a gain error on DC voltage."""
    gain = 1 + Decimal(ppm).scaleb(-6)
    shifted = {
        key: {"reading": [str((Decimal(text) * gain).quantize(Decimal(text))) for text in columns["reading"]]}
        for key, columns in meter.readings.items()
        if key.startswith("dcv")
    }
    return replace(meter, readings=meter.readings | shifted)
