"""Saving, copying and restoring budgets. Only a document that can be evaluated is stored."""

from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from budgets.gum import BudgetError, evaluate
from budgets.models.budgets import Budget, BudgetRevision
from budgets.services.evaluation import is_long, resolve_in_lab, run_evaluation, without_monte_carlo
from instruments.models.jobs import Job
from instruments.records.access import Access, require
from instruments.records.changes import lock, store
from instruments.services.jobs import start_job


def save_budget(
    *, user: User, document: Any, budget: Budget | None = None, note: str = "", version: int | None = None
) -> Budget:
    """Adds a revision, unless it would be the same as the last. Raises BudgetError."""
    require(user, Access.RECORD)
    resolved = resolve_in_lab(document)
    waits = is_long(resolved)
    # Outside the transaction: it may take seconds, and on SQLite every other writer would wait.
    result = evaluate(without_monte_carlo(resolved) if waits else resolved, plots=True)
    with transaction.atomic():
        if budget is None:
            budget = Budget(revision=0)
        else:
            budget = lock(budget, version)
            latest = budget.latest
            if (latest.document, latest.resolved) == (document, resolved) and not (note or _has_failed(latest)):
                return budget
        first = result["outputs"][0]
        budget.title = " ".join((document.get("title") or "").split() or document["model"].split())[:200]
        budget.statement = f"{first['symbol']} = {first['statement']}"
        budget.revision += 1
        store(budget, user=user, reason=note)
        revision = budget.latest = budget.revisions.create(
            number=budget.revision, author=user, note=note[:200], document=document, resolved=resolved, result=result
        )
        if waits:
            revision.job = start_job(finish_revision, user=user, title=_("Monte Carlo"), revision_id=revision.pk)
            revision.save(update_fields=["job"])
    return budget


def copy_budget(*, user: User, revision: BudgetRevision) -> Budget:
    title = _("%(title)s (copy)") % {"title": revision.document.get("title") or revision.budget.title}
    note = _("Copied from revision %(number)s of %(title)s") % {"number": revision.number, "title": revision.budget}
    return save_budget(user=user, document=revision.document | {"title": title}, note=note)


def restore_revision(*, user: User, revision: BudgetRevision, version: int | None = None) -> Budget:
    """Saves its document as the next revision, with the references as they stand today."""
    if revision.number == revision.budget.revision:
        note = _("Evaluated again")
    else:
        note = _("Restored from revision %(number)s") % {"number": revision.number}
    return save_budget(user=user, document=revision.document, budget=revision.budget, note=note, version=version)


def is_outdated(revision: BudgetRevision) -> bool:
    """Whether a series, table or certificate that it points at would now give other figures."""
    if revision.document.get("inputs", []) == revision.resolved["inputs"]:
        return False
    try:
        return _figures(resolve_in_lab(revision.document)) != _figures(revision.resolved)
    except BudgetError:
        return True


def finish_revision(job: Job, *, revision_id: int) -> dict[str, Any]:
    revisions = BudgetRevision.objects.filter(pk=revision_id)
    if not (revision := revisions.first()):
        return {}
    revisions.update(result=run_evaluation(job, resolved=revision.resolved, plots=True))
    revision.printouts.all().delete()
    return {"url": revision.get_absolute_url()}


def _has_failed(revision: BudgetRevision) -> bool:
    return revision.awaits_monte_carlo and (revision.job is None or revision.job.finished)


def _figures(resolved: dict[str, Any]) -> list[dict[str, Any]]:
    """The words are left out: they follow the reader's language."""
    words = {"name", "note", "caution", "source", "origin"}
    components = (each for stated in resolved["inputs"] for each in stated.get("components") or ())
    return [{key: value for key, value in each.items() if key not in words} for each in components]
