"""Making, checking and revoking API tokens. Only a token's hash is stored."""

import hashlib
import secrets
from datetime import datetime

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from instruments.records.access import Access, require
from instruments.records.changes import lock, save_record, store
from instruments.records.errors import Refusal
from labsite.models.tokens import Token


def create_token(
    *, user: User, name: str, read_only: bool = False, expires_at: datetime | None = None
) -> tuple[Token, str]:
    """The record, and the token itself, which cannot be had again. It acts as `user`."""
    require(user, Access.READ)
    if expires_at and expires_at <= timezone.now():
        raise Refusal(_("This moment has passed. Choose a later one, or none."), field="expires_at")
    secret = f"tar_{secrets.token_hex(32)}"
    token = Token(user=user, digest=_digest(secret), prefix=secret[:10])
    values = {"name": name, "read_only": read_only, "expires_at": expires_at}
    return save_record(token, user=user, values=values), secret


@transaction.atomic
def revoke_token(*, user: User, token: Token) -> Token:
    require(user, Access.READ if token.user_id == user.pk else Access.ADMINISTER)
    token = lock(token)
    if token.revoked_at:
        return token
    token.revoked_at = timezone.now()
    return store(token, user=user)


def use_token(secret: str) -> Token | None:
    """The token, if it is in force. Its use is noted once a day, so that reading does not write."""
    in_force = Token.objects.filter(revoked_at=None, user__is_active=True)
    token = in_force.select_related("user").filter(digest=_digest(secret)).first()
    if token is None or token.expired:
        return None
    if token.last_used_on != timezone.localdate():
        Token.objects.filter(pk=token.pk).update(last_used_on=timezone.localdate())
    return token


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()  # 256 random bits need neither salt nor a slow hash
