"""Weights down a chain, whose figures can be followed by hand.

The outside certificate gives the 1 kg reference a deviation of +0.32 mg. Every weighing here has three equal cycles, so
an item's deviation is its reference's plus the difference that the test names.
"""

from dataclasses import replace
from datetime import timedelta
from decimal import Decimal
from types import SimpleNamespace

import pytest
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from budgets.services.example_benches import install_example
from certificates.services.recalls import start_recall
from tests.certificates.factories import issued
from tests.instruments.factories import make_customer, make_instrument


def ago(days):
    return timezone.localdate() - timedelta(days)


def weight(accuracy_class, owner=None, **values):
    usual = {"range_high": 1000, "unit": "g", "interval_months": 12, "description": f"{accuracy_class} weight"}
    standard = {} if owner else {"is_standard": True, "drift_limit": "0.2 mg"}
    return make_instrument(accuracy_class=accuracy_class, owner=owner, **usual | standard | values)


@pytest.fixture
def bench(technician):
    return install_example(user=technician, key="weight")


@pytest.fixture
def weighing(bench):
    """weighing(item, reference, mg) is the bench on which the item is that much heavier."""

    def set_up(item, reference, mg):
        zero, heavier = ["0.0000"] * 3, [str(Decimal(mg) / 1000)] * 3
        readings = {"mass-1": {"a1": zero, "a2": zero, "b1": heavier, "b2": heavier}}
        return replace(bench, instrument=item, standards=bench.standards | {"reference": reference}, readings=readings)

    return set_up


@pytest.fixture
def weigh(technician, reviewer, weighing):
    def issue(item, reference, mg, *, days_ago):
        return issued(technician, reviewer, bench=weighing(item, reference, mg), measured_on=ago(days_ago))

    return issue


@pytest.fixture
def chain(bench, weigh):
    """Reference, then our F1 (+1.32 mg, printed as 1.3), then our F2 (+3.3 mg), then a customer's M1 (+47.3 mg)."""
    reference, f1, f2 = bench.standards["reference"], weight("F1"), weight("F2")
    first = weigh(f1, reference, "1.0", days_ago=60)
    near = weigh(weight("F2", make_customer("Near Ltd")), f1, "12.0", days_ago=50)  # +13.3 mg
    second = weigh(f2, f1, "2.0", days_ago=40)
    far = weigh(weight("M1", make_customer("Far Ltd")), f2, "44.0", days_ago=30)
    return SimpleNamespace(reference=reference, f1=f1, f2=f2, first=first, near=near, second=second, far=far)


@pytest.fixture
def recall(technician, work):
    """recall(standard, errors...) has run, over the last 100 days unless `values` say otherwise."""

    def run(standard, *errors, **values):
        values = {"measured_from": ago(100), "measured_until": ago(0), "given": "deviation"} | values
        rows = [{"error": error} if isinstance(error, str) else error for error in errors]
        started = start_recall(user=technician, standard=standard, values=values, errors=rows)
        DBTaskResult.objects.filter(task_path__endswith="render_certificate").delete()  # no PDF is needed
        work()
        started.refresh_from_db()
        started.found = {each.certificate: each for each in started.certificates.all()}
        return started

    return run
