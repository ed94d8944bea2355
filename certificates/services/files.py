"""What can be downloaded of a certificate: its PDF, its DCC and its label."""

import re
from collections.abc import Sequence
from typing import Literal

from django.contrib.auth.models import User
from django.http import HttpResponse
from django.utils.translation import gettext as _

from certificates.documents.labels import label_sheets
from certificates.models.certificates import Certificate, CertificateFile, CertificateSnapshot, Status
from instruments.records.access import Access, require
from instruments.records.downloads import download
from instruments.records.errors import Refusal

Kind = Literal["pdf", "dcc"]
TYPES = {"pdf": ("application/pdf", "pdf"), "dcc": ("application/xml", "xml")}
MOST_LABELS = 96


def file_download(certificate: Certificate, kind: Kind) -> HttpResponse | None:
    """The stored bytes, never rendered again. None while the worker has not made them."""
    content = CertificateFile.objects.filter(certificate=certificate).values_list(kind, flat=True).first()
    if content is None:
        return None
    media_type, extension = TYPES[kind]
    name = re.sub(r"[^A-Za-z0-9._-]+", "-", certificate.number).strip("-.")
    return download(bytes(content), f"{name}.{extension}", media_type)


def label_download(*, user: User, certificates: Sequence[Certificate], start: int = 1) -> HttpResponse:
    require(user, Access.READ)
    if not 0 < len(certificates) <= MOST_LABELS:
        raise Refusal(_("Choose from 1 to %(most)s certificates.") % {"most": MOST_LABELS}, field="id")
    if ended := [each.number for each in certificates if each.status != Status.VALID]:
        message = _("A certificate that is replaced or withdrawn has no label. Leave out %(numbers)s.")
        raise Refusal(message % {"numbers": ", ".join(ended)}, field="id", code="not-valid")
    snapshots = (CertificateSnapshot.objects.get(certificate=each).read() for each in certificates)
    return download(label_sheets(snapshots, start=start), "labels.pdf", "application/pdf")
