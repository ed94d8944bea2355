import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from django.contrib.auth.models import User
from django.db import connections
from django.test import Client
from django_tasks_db.models import DBTaskResult
from rest_framework.test import APIClient

from certificates.models.laboratory import Laboratory
from labsite.roles import give_role
from tests.browser import PASSWORD, chromium, page, paste, sign_in  # noqa: F401
from tests.insert_only import flush_past_the_triggers  # noqa: F401
from tests.receiver import receiver  # noqa: F401


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if {"db", "transactional_db", "live_server"} & set(item.fixturenames) or item.get_closest_marker("django_db"):
            item.add_marker("database")


@pytest.fixture(scope="session")
def reference_files():
    """The folder of other people's files, which the project may not hold."""
    folder = os.environ.get("TARATURA_REFERENCE_FILES")
    if not folder:
        pytest.skip("TARATURA_REFERENCE_FILES is unset")
    return Path(folder)


@pytest.fixture
def lab(db):
    return Laboratory.objects.create(name="Test Laboratory", address="1 Example Street", time_zone="Europe/Rome")


@pytest.fixture
def make_user(lab):
    def make(role, username=None):
        user = User.objects.create_user(username or role, password=PASSWORD, first_name=(username or role).title())
        give_role(user, role)
        return user

    return make


@pytest.fixture
def viewer(make_user):
    return make_user("viewer")


@pytest.fixture
def technician(make_user):
    return make_user("technician")


@pytest.fixture
def reviewer(make_user):
    return make_user("reviewer")


@pytest.fixture
def manager(make_user):
    return make_user("manager")


@pytest.fixture
def pages():
    """pages(user) is a client logged in to the pages."""

    def log_in(user):
        client = Client()
        client.force_login(user)
        return client

    return log_in


@pytest.fixture
def api():
    """api(user) is a client of the API."""

    def authenticate(user):
        client = APIClient()
        client.force_authenticate(user)
        return client

    return authenticate


@pytest.fixture
def work(db, request):
    """work() does all that waits for the worker, and raises what a task raises."""

    def run():
        while waiting := DBTaskResult.objects.ready().first():
            waiting.claim("tests")
            task = waiting.task_result
            waiting.set_successful(task.task.call(*task.args, **task.kwargs))

    def run_beside_the_browser():
        with ThreadPoolExecutor(1) as thread:  # sealing needs an event loop, and Playwright holds this thread's
            try:
                thread.submit(run).result()
            finally:
                thread.submit(connections.close_all)

    return run_beside_the_browser if "chromium" in request.fixturenames else run
