from datetime import date
from typing import NamedTuple

import pytest

from budgets.procedures.shipped import CODES
from certificates.documents.keys import generate_key
from certificates.documents.snapshot import Snapshot
from certificates.models.certificates import CertificateFile
from certificates.services import seal_keys
from tests.certificates.factories import issued
from tests.instruments.factories import make_customer


class Issued(NamedTuple):
    snapshot: Snapshot
    pdf: bytes
    dcc: bytes


@pytest.fixture(scope="session")
def key():
    return generate_key("Test Laboratory")


@pytest.fixture
def quick_key(key, monkeypatch):
    """Spares a test the second that it takes to find two primes."""
    monkeypatch.setattr(seal_keys, "generate_key", lambda owner: key)


@pytest.fixture
def waiting(technician, reviewer, quick_key, settings):
    """A certificate whose file is not made yet."""
    settings.PUBLIC_URL = "https://lab.example"
    return issued(technician, reviewer, "weight", owner=make_customer())


@pytest.fixture
def certificate(waiting, work):
    work()
    return type(waiting).objects.get(pk=waiting.pk)


@pytest.fixture(scope="session")
def _examples():
    return {}


@pytest.fixture(params=CODES)
def example(request, _examples, db):
    """Each shipped procedure's certificate, issued through the services once in a session."""
    if request.param not in _examples:
        technician, reviewer, work, _key = map(request.getfixturevalue, ("technician", "reviewer", "work", "quick_key"))
        job = {"order_number": "PO-77", "received_on": date(2020, 2, 3), "condition": "Scratched case"}
        certificate = issued(technician, reviewer, request.param, owner=make_customer(), **job)
        work()
        file = CertificateFile.objects.get()
        _examples[request.param] = Issued(certificate.snapshot, bytes(file.pdf), bytes(file.dcc))
    return _examples[request.param]
