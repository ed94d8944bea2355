"""Calibrations of the shipped examples, at each stage. `values` are the calibration's."""

from budgets.services.example_benches import install_example
from certificates.services.example_calibrations import measure_example, start_example
from certificates.services.review import approve_calibration, submit_calibration
from certificates.services.worksheets import calibrations


def reloaded(calibration):
    return calibrations().get(pk=calibration.pk)


def started(technician, key="multimeter", *, bench=None, owner=None, **values):
    bench = bench or install_example(user=technician, key=key, owner=owner)
    return reloaded(start_example(user=technician, bench=bench, **values))


def measured(technician, key="multimeter", *, bench=None, owner=None, **values):
    bench = bench or install_example(user=technician, key=key, owner=owner)
    return reloaded(
        measure_example(user=technician, calibration=started(technician, bench=bench, **values), bench=bench)
    )


def submitted(technician, key="multimeter", **options):
    return reloaded(submit_calibration(user=technician, calibration=measured(technician, key, **options)))


def issued(technician, reviewer, key="multimeter", **options):
    """The certificate. Its PDF waits for the `work` fixture."""
    return approve_calibration(user=reviewer, calibration=submitted(technician, key, **options))
