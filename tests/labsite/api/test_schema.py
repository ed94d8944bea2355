"""The API's description of itself, and the habits that every operation shares."""

import json
import re

import pytest
from django.core.management import call_command
from jsonschema import Draft202012Validator

from labsite.api import reference
from labsite.models.webhooks import Delivery
from labsite.services.webhooks import announce, save_webhook
from tests.certificates.factories import issued

# What never changes once it is made, or is too short to need it.
WITHOUT_UPDATED_SINCE = {"/api/v1/budget-examples/", "/api/v1/laboratory/history/", "/api/v1/seal-keys/"}


@pytest.fixture(scope="module")
def schema():
    return reference.schema()


def operations(schema):
    for path, methods in (schema["paths"] | schema["webhooks"]).items():
        yield from ((f"{method.upper()} {path}", operation) for method, operation in methods.items())


def faults(schema, part, value):
    validator = Draft202012Validator(part | {"components": schema["components"]})
    return [f"{error.json_path}: {error.message[:200]}" for error in validator.iter_errors(value)]


def test_it_is_valid_and_has_no_warning(db, tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "schema.yaml")


def test_every_json_body_has_an_example_that_fits(schema):
    found = {}
    for name, operation in operations(schema):
        if body := operation.get("requestBody", {}).get("content", {}).get("application/json"):
            examples = [example["value"] for example in body.get("examples", {}).values()]
            found[name] = [f for each in examples for f in faults(schema, body["schema"], each)] if examples else "none"
    for name, component in schema["components"]["schemas"].items():
        found[name] = [fault for each in component.get("examples", []) for fault in faults(schema, component, each)]
    assert {name: fault for name, fault in found.items() if fault} == {}


def test_names_follow_one_pattern(schema):
    odd = []
    for name, operation in operations(schema):
        filters = {each["name"] for each in operation.get("parameters", []) if each["in"] == "query"}
        odd += [(name, each) for each in filters if re.fullmatch(r"search|query|(?!updated).*_since|.*_to", each)]
        path = name.split()[1]
        if operation.get("operationId", "").endswith("_list") and "{" not in path:
            odd += [(name, "updated_since")] * ("updated_since" not in filters and path not in WITHOUT_UPDATED_SINCE)
    assert not odd, odd


def test_a_webhook_is_as_the_schema_says(schema, manager, technician, receiver):
    save_webhook(user=manager, values={"name": "LIMS", "url": receiver.url})
    announce(issued(technician, manager, "weight"), "issued")
    described = schema["webhooks"]["certificate"]["post"]["requestBody"]["content"]["application/json"]["schema"]
    assert faults(schema, described, json.loads(Delivery.objects.get().body)) == []


def test_the_reference_sends_a_browser_to_the_login(db, client):
    assert client.get("/api/v1/docs/", headers={"Accept": "text/html"}).url == "/login/?next=/api/v1/docs/"
