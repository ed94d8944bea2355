"""The one file: the printed pages, the DCC and the budgets inside them, and the seal over it all.

The libraries behind these are slow to load, and only the worker needs them.
"""

from certificates.documents import proof
from certificates.documents.keys import Key
from certificates.documents.snapshot import Snapshot
from instruments.records.pdf import Attachment

DCC_NAME = "dcc.xml"


def assemble(snapshot: Snapshot, key: Key) -> tuple[bytes, bytes]:
    """The sealed PDF, and the DCC that it carries."""
    from certificates.documents.dcc import write_dcc
    from certificates.documents.printing import Printing
    from certificates.documents.seal import seal

    dcc = write_dcc(snapshot)
    attachments = [Attachment(DCC_NAME, dcc, "Digital Calibration Certificate", "Alternative")]
    if snapshot.options.embed_budgets:
        attachments.append(Attachment(proof.NAME, proof.write_budgets(snapshot), "Uncertainty budgets and results"))
    pages, number = Printing(snapshot, self_signed=key.signer.is_self_signed).pages, snapshot.number
    del snapshot  # at 2,000 points it holds 100 MB, which the layout can use if the caller keeps no reference
    return seal(pages.pdf(attachments), key, reason=f"Certificate {number}"), dcc


def draft_pdf(snapshot: Snapshot) -> bytes:
    """With no number, no seal and nothing for a machine to read, so that it cannot pass for a certificate."""
    from certificates.documents.printing import Printing

    return Printing(snapshot.model_copy(update={"number": "", "issued_at": None, "verification_url": ""})).pdf()
