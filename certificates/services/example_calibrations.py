"""A made-up bench taken through its procedure: for the demo laboratory and for tests."""

from typing import Any

from django.contrib.auth.models import User

from budgets.services.example_benches import ExampleBench
from certificates.models.calibrations import ROOM, Calibration, Run
from certificates.services.calibrations import start_calibration
from certificates.services.entries import PointInput, enter_points


def start_example(*, user: User, bench: ExampleBench, **values: Any) -> Calibration:
    room = {
        f"{quantity}_{moment}": value
        for quantity in ROOM
        for moment, value in zip(("start", "end"), getattr(bench.environment, quantity), strict=False)
    }
    return start_calibration(
        user=user,
        instrument=bench.instrument,
        procedure_version=bench.version,
        standards=bench.standards,
        values=room | values,
    )


def measure_example(
    *, user: User, calibration: Calibration, bench: ExampleBench, run: str = Run.AS_FOUND
) -> Calibration:
    points = [
        PointInput(point=key, run=run, readings=entry.readings, passed=entry.passed)
        for key, entry in bench.entries.items()
    ]
    enter_points(user=user, calibration=calibration, points=points)
    return calibration
