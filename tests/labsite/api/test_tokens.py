from datetime import timedelta
from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse
from django.utils import timezone
from rest_framework.test import APIClient

from labsite.models.idempotency import KeptAnswer
from labsite.models.tokens import Token

CUSTOMERS = "/api/v1/customers/"


def test_the_command_prints_only_a_token_that_acts_as_its_user(technician):
    call_command("token", "technician", stdout=(printed := StringIO()))
    (secret,) = printed.getvalue().splitlines()
    account = APIClient().get("/api/v1/account/", HTTP_AUTHORIZATION=f"Bearer {secret}").json()
    assert (account["username"], account["role"]) == ("technician", "technician")


def test_the_command_names_the_users_there_are(technician):
    with pytest.raises(CommandError, match="The users are: technician"):
        call_command("token", "nobody")


def test_a_token_is_shown_once_and_stored_nowhere(viewer, pages, bearer):
    on_page = pages(viewer).post(reverse("token-new"), {"name": "Reports", "days": 30}).context["secret"]
    client = bearer(viewer)
    first, repeat = (client.post("/api/v1/tokens/", {"name": "A"}, HTTP_IDEMPOTENCY_KEY="k").json() for _ in range(2))
    assert repeat == first | {"token": None}
    stored = str([*Token.objects.values(), *Token.history.values(), bytes(KeptAnswer.objects.get().body)])
    stored += pages(viewer).get(reverse("account")).text
    assert on_page not in stored
    assert first["token"] not in stored


@pytest.mark.parametrize("end", ["revoked", "expired", "deactivated"])
def test_a_token_stops(technician, manager, bearer, api, end):
    client = bearer(technician)
    assert client.get(CUSTOMERS).status_code == 200
    if end == "revoked":
        api(manager).post(f"/api/v1/tokens/{Token.objects.get().pk}/revoke/")
    elif end == "expired":
        Token.objects.update(expires_at=timezone.now())
    else:
        api(manager).patch(f"/api/v1/users/{technician.pk}/", {"active": False})
    response = client.get(CUSTOMERS)
    assert (response.status_code, response["WWW-Authenticate"]) == (401, "Bearer")


def test_a_read_only_token_reads_and_cannot_write_or_make_a_better_one(manager, bearer):
    client = bearer(manager, read_only=True)
    assert client.get(CUSTOMERS).status_code == 200
    for url in (CUSTOMERS, "/api/v1/tokens/"):
        assert client.post(url, {"name": "A"}).json()["errors"][0]["code"] == "read_only_token"


def test_an_expiring_token_cannot_make_a_lasting_one(viewer, bearer):
    client = bearer(viewer, expires_at=timezone.now() + timedelta(days=1))
    assert client.post("/api/v1/tokens/", {"name": "A"}).json()["errors"][0]["attr"] == "expires_at"


def test_a_colleagues_token_can_be_neither_seen_nor_revoked(reviewer, technician, bearer, api, pages):
    bearer(technician)
    token = Token.objects.get()
    assert api(reviewer).get("/api/v1/tokens/").json()["results"] == []
    assert api(reviewer).post(f"/api/v1/tokens/{token.pk}/revoke/").status_code == 404
    assert pages(reviewer).post(reverse("token-revoke", args=[token.pk])).status_code == 403
