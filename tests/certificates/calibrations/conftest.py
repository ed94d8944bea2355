import pytest

from budgets.services.example_benches import install_example
from tests.certificates.factories import measured, started, submitted
from tests.instruments.factories import make_customer


@pytest.fixture
def bench(technician):
    return install_example(user=technician, key="multimeter", owner=make_customer("Example Electronics"))


@pytest.fixture
def empty(technician, bench):
    return started(technician, bench=bench)


@pytest.fixture
def complete(technician, bench):
    return measured(technician, bench=bench)


@pytest.fixture
def waiting(technician, bench):
    return submitted(technician, bench=bench)


@pytest.fixture
def type_in(pages, technician):
    """type_in(calibration, point, texts) does what the grid does, and returns its answer."""

    def send(calibration, point, texts, *, how="entered", user=technician, seen=None, language="en", **more):
        cells = [
            {"point": point, "column": "reading", "index": index, "text": text, "seen": seen}
            for index, text in enumerate(texts)
            if text is not None
        ]
        url = f"{calibration.get_absolute_url()}as-found/cells/"
        return (
            pages(user).post(url, {how: cells} | more, "application/json", headers={"Accept-Language": language}).json()
        )

    return send
