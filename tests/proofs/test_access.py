"""Every route refuses whom it should. The lists here are the policy, stated apart from the code that enforces it."""

import re

import pytest
from django.contrib.auth.models import User
from django.test import Client
from rest_framework.test import APIClient

from instruments.records.access import Access
from labsite.services.tokens import create_token
from tests.proofs.routes import routes

PUBLIC = {"login", "first-start", "healthz", "certificate-verify", "api:verification-detail"}
ANYONE_LOGGED_IN = {"logout", "language"}
LEVELS = [Access.READ, Access.RECORD, Access.REVIEW, Access.ADMINISTER]
ROLES = {"no role": 0, "viewer": 1, "technician": 2, "reviewer": 3}  # how many of the levels each has
AT_LEAST = {
    Access.ADMINISTER: r"\w+ (/api/v1)?/(people|users|webhook|audit-trail|validation)"
    r"|(POST|PUT|PATCH|DELETE) /api/v1/(laboratory|cmcs|seal-keys)/|POST /laboratory/.*(new|edit|delete|generate)/",
    Access.REVIEW: r"POST .*/(approve|return|withdraw|render)/$",
    Access.RECORD: r"(PUT|PATCH|DELETE) |POST .*/(edit|delete|retire|submit|cancel|void|restore|replace|cells)/$",
}
OWN_ACCOUNT = {"api:account-password", "api:token-list", "api:token-revoke"}
CALCULATIONS = r"/api/v1/(evaluate|calculators)/|.*/(preview|pdf|dry-run)/$"


def send(client, route):
    return client.generic(route.method, route.url, "{}", "application/json")


def with_token(user, **options):
    return APIClient(HTTP_AUTHORIZATION=f"Bearer {create_token(user=user, name='Tests', **options)[1]}")


def guarded():
    return [route for route in routes() if route.name not in PUBLIC | ANYONE_LOGGED_IN]


def test_every_route_states_an_access_that_is_high_enough():
    assert [str(route) for route in guarded() if route.access is None] == []
    assert [
        str(route)
        for route in guarded()
        for least, pattern in AT_LEAST.items()
        if re.match(pattern, str(route)) and LEVELS.index(route.access) < LEVELS.index(least)
    ] == []


def test_a_viewer_may_post_only_calculations_and_their_own_account():
    open_posts = [
        route for route in guarded() if route.is_api and route.method != "GET" and route.access == Access.READ
    ]
    assert [str(r) for r in open_posts if r.name not in OWN_ACCOUNT and not re.match(CALCULATIONS, r.url)] == []


def test_an_anonymous_caller_passes_only_the_public_routes(lab):
    def refused(route):
        response = send(Client(), route)
        return response.status_code == 401 or (not route.is_api and response.get("Location", "").startswith("/login/"))

    assert [str(route) for route in routes() if route.name not in PUBLIC and not refused(route)] == []


@pytest.mark.parametrize("role", ROLES)
def test_a_role_is_refused_all_that_is_above_it(make_user, pages, role):
    user = make_user(role if ROLES[role] else "viewer")
    api = with_token(user)
    if not ROLES[role]:
        user.groups.clear()
    session = pages(User.objects.get(pk=user.pk))
    above = [route for route in guarded() if LEVELS.index(route.access) >= ROLES[role]]
    assert above
    assert [str(route) for route in above if send(api if route.is_api else session, route).status_code != 403] == []


def test_a_read_only_token_changes_nothing(manager):
    client = with_token(manager, read_only=True)
    writes = [r for r in guarded() if r.is_api and r.method != "GET" and not re.match(CALCULATIONS, r.url)]
    assert [str(route) for route in writes if send(client, route).status_code != 403] == []


def test_no_route_breaks_on_a_record_that_is_not_there(manager, pages):
    client = pages(manager)
    client.raise_request_exception = False
    assert [str(route) for route in guarded() if send(client, route).status_code >= 500] == []
