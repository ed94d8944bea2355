import pytest

from budgets.models.procedures import ProcedureVersion
from budgets.services.example_benches import install_example
from budgets.services.procedures import new_version


@pytest.fixture
def bench(technician):
    return install_example(user=technician, key="multimeter")


@pytest.fixture
def in_force(lab):
    return lambda code="DMM-1": ProcedureVersion.objects.in_force().get(procedure__code=code)


@pytest.fixture
def revise(technician, in_force):
    """revise(code) is the next version of a shipped procedure, as a draft."""
    return lambda code="DMM-1": new_version(user=technician, procedure=in_force(code).procedure)
