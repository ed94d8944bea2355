"""The receivers of webhooks: which may be called, and one signed request to one of them."""

import hmac
import socket
import threading
import time
from base64 import b64decode, b64encode
from contextlib import closing, suppress
from http.client import HTTPConnection, HTTPSConnection
from urllib.parse import SplitResult, urlsplit

from django.conf import settings
from django.utils.translation import gettext as _

from instruments import __version__
from instruments.records.errors import Refusal

TIMEOUT_SECONDS = 10
PORTS = {"http": 80, "https": 443}


def allowed_address(url: str) -> SplitResult:
    """The address in its parts, if the operator has listed its host, or its host and port."""
    try:
        address = urlsplit(url)
        port = address.port or PORTS[address.scheme]
        plain = address.scheme in PORTS and url.isascii() and url.isprintable() and " " not in url
    except (KeyError, ValueError):
        plain = False
    if not plain or not address.hostname or address.username is not None:
        message = _("Write an address such as https://lims.example/hook, with no spaces and no password in it.")
        raise Refusal(message, field="url", code="invalid")
    host = f"[{address.hostname}]" if ":" in address.hostname else address.hostname
    if not {host, f"{host}:{port}"} & set(settings.WEBHOOK_HOSTS):
        message = _("%(host)s is not an allowed receiver. Whoever runs the server adds it to TARATURA_WEBHOOK_HOSTS.")
        raise Refusal(message % {"host": address.netloc}, field="url", code="host_not_allowed")
    return address


def signature(secret: str, message_id: str, timestamp: int, body: str) -> str:
    """Standard Webhooks, version 1: HMAC-SHA256 of the id, the time and the body."""
    digest = hmac.digest(
        b64decode(secret.removeprefix("whsec_")), f"{message_id}.{timestamp}.{body}".encode(), "sha256"
    )
    return f"v1,{b64encode(digest).decode()}"


def post(url: str, *, secret: str, message_id: str, body: str) -> int:
    """The receiver's status. http.client follows no redirect and uses no proxy, so only the listed host is reached."""
    address = allowed_address(url)
    now = int(time.time())
    headers = {
        "Content-Type": "application/json",
        "User-Agent": f"Taratura/{__version__}",
        "webhook-id": message_id,
        "webhook-timestamp": str(now),
        "webhook-signature": signature(secret, message_id, now, body),
    }
    kind = HTTPSConnection if address.scheme == "https" else HTTPConnection
    target = (address.path or "/") + (f"?{address.query}" if address.query else "")
    with closing(kind(address.hostname or "", address.port or PORTS[address.scheme], timeout=TIMEOUT_SECONDS)) as line:
        line.connect()
        # The socket's timeout starts again with each byte, so a receiver that trickles would hold the worker.
        deadline = threading.Timer(TIMEOUT_SECONDS, _hang_up, [line.sock])
        deadline.start()
        try:
            line.request("POST", target, body.encode(), headers)
            with line.getresponse() as response:
                return response.status
        finally:
            deadline.cancel()


def _hang_up(line: socket.socket) -> None:
    with suppress(OSError):
        line.shutdown(socket.SHUT_RDWR)
