import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile


@pytest.fixture
def store(api, technician):
    """store(readings, unit) is the new series as the API shows it."""

    def create(readings, unit="V", **more):
        response = api(technician).post("/api/v1/series/", {"readings": readings, "unit": unit, **more})
        assert response.status_code == 201, response.text
        return response.json()

    return create


@pytest.fixture
def upload(api, technician):
    def send(content, name="readings.csv", url="/api/v1/series/", **more):
        return api(technician).post(url, {"file": SimpleUploadedFile(name, content), **more}, format="multipart")

    return send


@pytest.fixture
def carried():
    """What a page of an import would send on by itself: its draft, its job and its button Save."""
    return lambda response: dict(re.findall(r'name="(upload|job|save)" value="([^"]+)"', response.text))
