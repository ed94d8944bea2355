"""Idempotency-Key: a repeated POST is given the first answer, and acts only once.

The key, the work and the answer are one transaction. A crash leaves none of them, and a twin that arrives meanwhile
waits on the key's unique index and then finds the answer.
"""

import json
import re
from collections.abc import Callable
from contextlib import suppress

from django.contrib.auth.models import User
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse
from django.urls import Resolver404, resolve
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _
from rest_framework.response import Response

from instruments.records.api_policies import changes_records
from labsite.api.authentication import bearer
from labsite.errors import api_error, is_api
from labsite.models.idempotency import KeptAnswer
from labsite.services.tokens import use_token

KEY = re.compile("[ -~]{1,255}")
KEPT_HEADERS = ["Content-Type", "Content-Disposition", "ETag", "Location"]


class ShownOnce(Response):
    """An answer whose `token` must not be stored: a repeat has null there."""


class Idempotency:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        key = request.headers.get("Idempotency-Key")
        if key is None or not _acts(request) or not (user := _caller(request)):
            return self.get_response(request)
        if not KEY.fullmatch(key):
            detail = _("An Idempotency-Key is 1 to 255 ASCII characters. A UUID makes a good one.")
            return api_error(400, "invalid_idempotency_key", detail)
        answer = KeptAnswer(user=user, key=key, fingerprint=_fingerprint(request))
        with transaction.atomic():
            if not _claim(answer):
                return _replay(KeptAnswer.objects.get(user=user, key=key), answer.fingerprint)
            response = self.get_response(request)
            if response.status_code < 400:
                _keep(answer, response)
            else:
                transaction.set_rollback(True)  # nothing was done, so the key is not spent
        return response


def _acts(request: HttpRequest) -> bool:
    if request.method != "POST" or not is_api(request):
        return False
    try:
        view = resolve(request.path_info).func
    except Resolver404:
        return False
    return changes_records(getattr(view, "cls", view), getattr(view, "actions", {}).get("post"), "POST")


def _caller(request: HttpRequest) -> User | None:
    if (secret := bearer(request)) is None:
        return request.user if isinstance(request.user, User) else None
    token = use_token(secret)
    return token.user if token and not token.read_only else None


def _fingerprint(request: HttpRequest) -> str:
    """Blind to what a client may change on a retry: the order of JSON's keys, and a multipart boundary."""
    body = request.body
    if boundary := (request.content_params or {}).get("boundary"):
        body = body.replace(boundary.encode(), b"")
    else:
        with suppress(ValueError, RecursionError):
            body = json.dumps(json.loads(body), sort_keys=True).encode()
    return salted_hmac("idempotency", request.get_full_path().encode() + b"\n" + body, algorithm="sha256").hexdigest()


def _claim(answer: KeptAnswer) -> bool:
    try:
        with transaction.atomic():
            answer.save()
    except IntegrityError:
        return False
    return True


def _keep(answer: KeptAnswer, response: HttpResponse) -> None:
    answer.status = response.status_code
    answer.headers = {name: response[name] for name in KEPT_HEADERS if name in response}
    shown_once = isinstance(response, ShownOnce)
    answer.body = (
        json.dumps(json.loads(response.content) | {"token": None}).encode() if shown_once else response.content
    )
    answer.save()


def _replay(first: KeptAnswer, fingerprint: str) -> HttpResponse:
    if first.fingerprint != fingerprint:
        detail = _("This Idempotency-Key was used for another request. Give each request a key of its own.")
        return api_error(422, "idempotency_key_reused", detail)
    return HttpResponse(bytes(first.body), status=first.status, headers=first.headers | {"Idempotent-Replayed": "true"})
