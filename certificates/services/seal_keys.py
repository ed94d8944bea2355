"""The lab's seal key. It is in the database, encrypted with the secret, since machines share only these two."""

from contextlib import suppress
from pathlib import Path

from django.conf import settings
from django.contrib.auth.models import User
from django.db import DatabaseError, connection, transaction
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from certificates.documents.keys import Key, Signer, UnusableKey, generate_key, read_key
from certificates.models.laboratory import Laboratory
from certificates.models.seal_keys import SealKey
from instruments.records.access import Access, require
from instruments.records.errors import Refusal


@transaction.atomic
def install_key(*, user: User, data: bytes, password: str = "") -> SealKey:
    """Seals from now on with the key in this PKCS#12 file."""
    require(user, Access.ADMINISTER)
    try:
        key = read_key(data, password)
        key.require_valid(timezone.now())
    except UnusableKey as error:
        raise Refusal(str(error), field="file") from error
    _lock()
    return _store(key, user=user, is_generated=False)


@transaction.atomic
def install_generated_key(*, user: User) -> SealKey:
    require(user, Access.ADMINISTER)
    return _store(generate_key(_lock().name), user=user, is_generated=True)


def ensure_key() -> SealKey:
    """The newest key. A lab with none is given a self-signed one."""
    if stored := SealKey.objects.first():
        return stored
    with transaction.atomic():
        laboratory = _lock()
        return SealKey.objects.first() or _store(generate_key(laboratory.name), user=None, is_generated=True)


def key_in_use() -> tuple[SealKey, Key]:
    """Raises UnusableKey if it cannot seal today."""
    stored = ensure_key()
    key = _unlock(stored)
    if key is None and stored.is_generated:
        # Nobody vouches for a generated key, so a new one is as good: a lost secret need not stop the lab.
        with transaction.atomic():
            key = generate_key(_lock().name)
            stored = _store(key, user=None, is_generated=True)
    if key is None:
        raise UnusableKey(
            _("The seal key was stored under another secret. Restore that secret, or have a manager install it again.")
        )
    key.require_valid(timezone.now())
    return stored, key


def require_usable_key() -> None:
    """Before a number is spent. Opening the key is slow, so this looks only at its date."""
    stored = SealKey.objects.only("valid_until").first()
    if stored and stored.valid_until <= timezone.now():
        message = _("The seal key expired on %(day)s. Ask a manager to install a new one.")
        raise Refusal(message % {"day": timezone.localdate(stored.valid_until)}, code="seal-key")


def _lock() -> Laboratory:
    return Laboratory.objects.select_for_update(no_key=True).only("name").get()


def _store(key: Key, *, user: User | None, is_generated: bool) -> SealKey:
    SealKey.objects.update(locked=b"")
    stored = SealKey.objects.create(
        installed_by=user,
        is_generated=is_generated,
        name=key.signer.name,
        issuer=key.signer.issuer,
        is_self_signed=key.signer.is_self_signed,
        valid_until=key.signer.certificate.not_valid_after_utc,
        fingerprint=key.signer.fingerprint,
        pem=key.signer.pem,
        locked=key.as_pkcs12(_password(settings.SECRET_KEY)),
    )
    transaction.on_commit(lambda: remember_signer(stored))
    return stored


def remember_signer(stored: SealKey) -> None:
    """Copies the public half to the data folder, where `verify` finds it with no database."""
    path = settings.DATA_FOLDER / "seal-keys" / f"{stored.fingerprint}.pem"
    with suppress(OSError):  # a machine may have no folder to write to; `verify` asks the database too
        path.parent.mkdir(exist_ok=True)
        path.write_text(stored.pem)


def is_known_signer(signer: Signer) -> bool:
    """Whether this installation has sealed with that key. A database that is missing or down is no error."""
    if (settings.DATA_FOLDER / "seal-keys" / f"{signer.fingerprint}.pem").is_file():
        return True
    if connection.vendor == "sqlite" and not Path(connection.settings_dict["NAME"]).is_file():
        return False  # asking would create it
    try:
        return SealKey.objects.filter(fingerprint=signer.fingerprint).exists()
    except DatabaseError:
        return False


def _unlock(stored: SealKey) -> Key | None:
    for secret in (settings.SECRET_KEY, *settings.SECRET_KEY_FALLBACKS):
        with suppress(UnusableKey):
            return read_key(bytes(stored.locked), _password(secret))
    return None


def _password(secret: str | bytes) -> str:
    return salted_hmac("seal-key", "password", secret=secret, algorithm="sha256").hexdigest()
