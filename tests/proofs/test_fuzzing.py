"""Schemathesis, seeded, sends every operation good and bad input: no 500, and no answer that breaks the schema.

TARATURA_FUZZ=SEED,EXAMPLES tries others, and more of them.
"""

import os
import random
import re
from contextlib import suppress
from itertools import product
from unittest import SkipTest

import pytest
import schemathesis
from django.contrib.auth.models import User
from django.core.wsgi import get_wsgi_application
from django.db import connection, transaction
from django_tasks_db.models import DBTaskResult
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st
from hypothesis.errors import Unsatisfiable
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.core.failures import FailureGroup
from schemathesis.specs.openapi import checks

from labsite.demo import make_demo
from labsite.services.tokens import create_token
from labsite.services.webhooks import save_webhook, send_test

pytestmark = pytest.mark.slow

SEED, EXAMPLES = map(int, os.environ.get("TARATURA_FUZZ", "1,8").split(","))
CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_headers_conformance,
    checks.response_schema_conformance,
]
EXTREMES = [None, True, 0, -1, 1, 0.5, 1e308, 5e-324, 10**30, "", " ", "0", "1e999", "NaN", "é" * 300, [], [[]], {}]
EXTREMES += ["0001-01-01", "9999-12-31", "9999-12-31T23:59:59-23:00", {"": None}]
SHARES = 2  # so that two cores can take one each


@pytest.fixture
def call(db, receiver, work, monkeypatch):
    """Sends a case to the demo lab, undoes what it did, and returns the faults. Only the receiver may be called."""
    make_demo(password="a password for tests")
    DBTaskResult.objects.filter(pk__in=DBTaskResult.objects.order_by("enqueued_at").values("pk")[1:]).delete()
    manager = User.objects.get(username="manager")
    send_test(user=manager, webhook=save_webhook(user=manager, values={"name": "LIMS", "url": receiver.url}))
    work()
    headers = {"Authorization": f"Bearer {create_token(user=manager, name='Tests')[1]}"}

    monkeypatch.setattr("django.conf.settings.API_REQUESTS_A_MINUTE", 0)
    monkeypatch.setattr(connection, "close_if_unusable_or_obsolete", lambda: None)  # it holds the test's transaction

    def send(case):
        with transaction.atomic():
            response = case.call(headers=headers)
            transaction.set_rollback(True)
        try:
            case.validate_response(response, checks=CHECKS)
        except FailureGroup as group:
            sent = f"{case.formatted_path} {case.query or ''} {case.body!r:.400}"
            return response, {
                each.title: f"{' '.join(each.message.split()):.300} for {sent}" for each in group.exceptions
            }
        return response, {}

    send.headers = headers
    return send


def known_places(client, headers, path):
    """Values for the path that exist, since made-up ones would only ever meet a 404."""
    listed = client.get(path.partition("{id}")[0], headers=headers) if "{id}" in path else None
    ids = [row["id"] for row in listed.json()["results"]] if listed and listed.status_code == 200 else []
    known = {"id": ids[:1] + ids[1:][-4:], "key": ["dcv", "dcv-1"], "run": ["as-found"], "kind": ["csv", "xlsx"]}
    names = re.findall(r"{(\w+)}", path)
    return [dict(zip(names, each, strict=True)) for each in product(*(known.get(name) or [1] for name in names))]


def examples_of(operation):
    body = operation.definition.raw.get("requestBody", {}).get("content", {}).get("application/json", {})
    return [{"body": each["value"], "media_type": "application/json"} for each in body.get("examples", {}).values()]


def spoilt(value, chance):
    """With one part changed: a body that is nearly right gets further than a random one."""
    if not value or not isinstance(value, dict | list) or chance.random() < 0.1:
        return chance.choice(EXTREMES)
    changed, key = value.copy(), chance.choice(list(value) if isinstance(value, dict) else range(len(value)))
    changed[key] = spoilt(value[key], chance)
    return changed


def fuzz(operation, places, call):
    faults, chance = {}, random.Random(f"{SEED} {operation.label}")

    def status_of(case):
        response, found = call(case)
        faults.update(found)
        return response.status_code

    @seed(SEED)
    @settings(
        max_examples=EXAMPLES,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(data=st.data())
    def generate(mode, data):
        case = data.draw(operation.as_strategy(generation_mode=mode))
        if places[0] and chance.random() < 0.8:
            case.path_parameters.update(chance.choice(places))
            case.headers.pop("If-Match", None)
        status_of(case)

    examples = examples_of(operation)
    tried = [(status_of(operation.Case(path_parameters=p, **each)), p) for p in places for each in examples or [{}]]
    places = [place for status, place in tried if status < 300] or places
    for example in examples * 2 * EXAMPLES:
        body = spoilt(example["body"], chance)
        status_of(operation.Case(path_parameters=chance.choice(places), **example | {"body": body}))
    for mode in GenerationMode:
        with suppress(Unsatisfiable, SkipTest):  # an operation with no input has no bad input
            generate(mode)
    return [f"{operation.label}: {title}: {text}" for title, text in faults.items()]


@pytest.mark.parametrize("share", range(SHARES))
def test_no_operation_breaks_or_breaks_the_schema(call, client, share):
    schema = schemathesis.openapi.from_dict(client.get("/api/v1/schema/", headers=call.headers).json())
    schema.app = get_wsgi_application()
    operations = [result.ok() for result in schema.get_all_operations()][share::SHARES]
    faults = [fault for each in operations for fault in fuzz(each, known_places(client, call.headers, each.path), call)]
    assert len(operations) > 50
    assert not faults, "\n".join(faults)
