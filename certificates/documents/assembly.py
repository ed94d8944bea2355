"""The one file: the printed pages, the DCC and the budgets inside them, and the seal over it all."""

from certificates.documents.keys import Key
from certificates.documents.snapshot import Snapshot


def assemble(snapshot: Snapshot, key: Key) -> tuple[bytes, bytes]:
    raise NotImplementedError


def draft_pdf(snapshot: Snapshot) -> bytes:
    raise NotImplementedError
