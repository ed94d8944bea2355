import pytest
from rest_framework.test import APIClient

from labsite.services.tokens import create_token


@pytest.fixture
def bearer():
    """bearer(user) is a client that sends a real token."""

    def authorise(user, **options):
        secret = create_token(user=user, name="Tests", **options)[1]
        return APIClient(HTTP_AUTHORIZATION=f"Bearer {secret}")

    return authorise
