"""The worker's part: a certificate's one file, and the preview of a draft."""

import hashlib
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django_tasks import task

from certificates.documents.assembly import assemble, draft_pdf
from certificates.documents.keys import UnusableKey
from certificates.documents.printable import unprintable
from certificates.documents.snapshot import Snapshot
from certificates.models.certificates import Certificate, CertificateFile, CertificateSnapshot, Preview, RenderFailure
from certificates.services.seal_keys import key_in_use
from certificates.signals import certificate_changed
from instruments.models.jobs import Job
from instruments.records.access import Access, require
from instruments.records.errors import Refusal
from instruments.records.pdf import PdfError
from instruments.services.jobs import start_job


@task
def render_certificate(certificate_id: int) -> None:
    """Safe to run twice, even at once: the first file to be stored is the only one that anybody sees."""
    certificate = Certificate.objects.with_state().get(pk=certificate_id)
    if certificate.sha256:
        return
    try:
        stored_key, key = key_in_use()
        pdf, dcc = assemble(CertificateSnapshot.objects.get(certificate=certificate).read(), key)
    except Exception as error:
        explained = isinstance(error, PdfError | UnusableKey)
        message = str(error) if explained else _("It stopped on an unexpected error. The server's log has it.")
        RenderFailure.objects.update_or_create(certificate=certificate, defaults={"message": message})
        raise
    with transaction.atomic():
        Certificate.objects.select_for_update(no_key=True).get(pk=certificate_id)
        RenderFailure.objects.filter(certificate=certificate).delete()
        if CertificateFile.objects.filter(certificate=certificate).exists():
            return
        digest = hashlib.sha256(pdf).hexdigest()
        CertificateFile.objects.create(
            certificate=certificate, stored_at=timezone.now(), sha256=digest, seal_key=stored_key, dcc=dcc, pdf=pdf
        )
        certificate = Certificate.objects.with_state().get(pk=certificate_id)
        certificate_changed.send(Certificate, certificate=certificate, event="issued")


@transaction.atomic
def render_again(*, certificate: Certificate, user: User) -> None:
    """For a certificate whose file could not be made, once the cause is mended."""
    require(user, Access.REVIEW)
    if CertificateFile.objects.filter(certificate=certificate).exists():
        raise Refusal(_("This certificate has its PDF, which is made only once."), code="rendered")
    RenderFailure.objects.filter(certificate=certificate).delete()
    render_certificate.enqueue(certificate.pk)


@transaction.atomic
def start_preview(*, snapshot: Snapshot, user: User) -> Job:
    """The job's result has the draft's PDF as `url`, for a browser, and as `pdf`, in the API."""
    require(user, Access.READ)
    if problems := unprintable(snapshot):
        raise Refusal(" ".join(problems), code="unprintable")
    job = start_job(render_preview, user=user, title=_("Draft certificate for %(item)s") % {"item": snapshot.item.name})
    Preview.objects.create(job=job, snapshot=snapshot.model_dump_json())
    return job


def render_preview(job: Job) -> dict[str, Any]:
    preview = Preview.objects.get(job=job)
    if preview.snapshot:
        try:
            preview.pdf = draft_pdf(Snapshot.model_validate_json(preview.snapshot))
        except PdfError as error:
            raise Refusal(str(error)) from error
        preview.snapshot = ""
        preview.save()
    return {
        "url": reverse("certificate-preview", args=[job.pk]),
        "pdf": reverse("api:certificate-preview", args=[job.pk]),
    }
