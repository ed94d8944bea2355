import pytest
from rest_framework.test import APIClient

from labsite.services.tokens import create_token
from tests.receiver import listening


@pytest.fixture
def bearer():
    """bearer(user) is a client that sends a real token."""

    def authorise(user, **options):
        secret = create_token(user=user, name="Tests", **options)[1]
        return APIClient(HTTP_AUTHORIZATION=f"Bearer {secret}")

    return authorise


@pytest.fixture
def receiver(settings):
    with listening() as server:
        settings.WEBHOOK_HOSTS = [server.host]
        yield server
