"""A budget as a file: the JSON document in, and the document, a workbook or a PDF out."""

import json
from collections import Counter
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.text import slugify
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from budgets.gum.errors import refusal
from budgets.models.budgets import BudgetPrintout, BudgetRevision
from budgets.presentation import present
from budgets.presentation.printing import budget_pdf
from budgets.presentation.workbook import budget_workbook
from instruments.models.jobs import Job
from instruments.quantities.errors import QuantityError
from instruments.quantities.files import Choices
from instruments.quantities.files.decoding import decode
from instruments.records.access import Access, require
from instruments.records.errors import Refusal
from instruments.records.pdf import PdfError
from instruments.services.jobs import start_job

LARGEST_DOCUMENT = 20_000_000


def read_document_file(content: bytes | str) -> Any:
    """The document in a JSON file, which may also be a worked example or a budget as the API gives it."""
    if len(content) > LARGEST_DOCUMENT:
        raise refusal(None, _("A budget's file may have at most 20 MB."), "too_large")
    try:
        text = content if isinstance(content, str) else decode(content, Choices())
        found = json.loads(text.strip("\ufeff\x1a\x00 \t\r\n"), object_pairs_hook=_each_key_once)
    except json.JSONDecodeError as error:
        detail = _("This is not JSON: it cannot be read at line %(line)s, column %(column)s. Mend it there.")
        raise refusal(None, detail % {"line": error.lineno, "column": error.colno}) from error
    except _Repeated as error:
        raise refusal(None, _("The key “%(key)s” is given twice in one place. Keep one.") % {"key": error}) from error
    except (QuantityError, RecursionError, ValueError) as error:
        raise refusal(None, _("This is not a budget's JSON document.")) from error
    if isinstance(found, dict) and "model" not in found:
        return found.get("budget") or found.get("document") or found
    return found


class _Repeated(Exception):
    """JSON parsers keep the last of two equal keys, which would drop a figure unseen."""


def _each_key_once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(found := dict(pairs)) < len(pairs):
        raise _Repeated(Counter(key for key, _value in pairs).most_common(1)[0][0][:100])
    return found


def file_name(revision: BudgetRevision, suffix: str) -> str:
    return f"{slugify(revision.budget.title, allow_unicode=True)[:80] or 'budget'}-r{revision.number}.{suffix}"


def document_file(revision: BudgetRevision, *, resolved: bool = False) -> bytes:
    text = json.dumps(revision.resolved if resolved else revision.document, ensure_ascii=False, indent=2)
    return f"{text}\n".encode(errors="backslashreplace")


def workbook_file(revision: BudgetRevision) -> bytes:
    return budget_workbook(present(revision.resolved, revision.result), revision.budget.title)


def stored_pdf(revision: BudgetRevision) -> bytes:
    """In the current language; empty if it has not been drawn."""
    contents = revision.printouts.filter(language=get_language()).values_list("content", flat=True)
    return bytes(contents.first() or b"")


@transaction.atomic
def request_pdf(*, user: User, revision: BudgetRevision) -> Job:
    """Asking again, while the worker is at it, gives the same job."""
    require(user, Access.READ)
    printout, _is_new = BudgetPrintout.objects.get_or_create(revision=revision, language=get_language())
    job = printout.job
    if job and job.state == Job.State.FAILED:
        printout.job = None  # whoever asks next, after this refusal is told, starts afresh
    elif not job or job.user_id != user.pk:
        job = printout.job = start_job(draw_pdf, user=user, title=_("PDF of the budget"), printout_id=printout.pk)
    printout.save(update_fields=["job"])
    return job


def draw_pdf(job: Job, *, printout_id: int) -> dict[str, Any]:
    printouts = BudgetPrintout.objects.filter(pk=printout_id)
    if printout := printouts.select_related("revision__budget", "revision__author").first():
        revision = printout.revision
        try:
            printouts.update(content=budget_pdf(present(revision.resolved, revision.result), revision))
        except PdfError as error:
            raise Refusal(str(error)) from error
    return {}
