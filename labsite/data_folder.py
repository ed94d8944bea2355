"""Where a lab's database, secret and seal key are kept."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
# A wheel holds templates/, static/ and locale/ inside this package; a checkout has them beside it.
IS_CHECKOUT = not (PACKAGE / "templates").is_dir()
ASSETS = PACKAGE.parent if IS_CHECKOUT else PACKAGE


def data_folder() -> Path:
    default = ASSETS / "data" if IS_CHECKOUT else "~/.local/share/taratura"
    return Path(os.environ.get("TARATURA_DATA") or default).expanduser().resolve()


def prepare_data_folder() -> None:
    data_folder().mkdir(mode=0o700, parents=True, exist_ok=True)
    if not os.environ.get("TARATURA_SECRET_KEY"):
        keep_secret("secret-key", secrets.token_urlsafe(50))


def keep_secret(name: str, proposal: str) -> str:
    """The secret stored under this name. The first proposal wins, also among processes that start together."""
    path = data_folder() / name
    if not path.exists():
        with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft, suppress(FileExistsError):
            draft.write(proposal)
            draft.flush()
            os.link(draft.name, path)
    return path.read_text().strip()


def secret_key() -> str:
    """The configured or stored key. A command that needs no lab gets a throwaway one."""
    path = data_folder() / "secret-key"
    if configured := os.environ.get("TARATURA_SECRET_KEY"):
        return configured
    return path.read_text().strip() if os.access(path, os.R_OK) else secrets.token_urlsafe(50)


def replace_secret_key(secret: str) -> None:
    if not os.environ.get("TARATURA_SECRET_KEY"):
        with tempfile.NamedTemporaryFile("w", dir=data_folder(), delete=False) as draft:
            draft.write(secret)
        Path(draft.name).replace(data_folder() / "secret-key")
