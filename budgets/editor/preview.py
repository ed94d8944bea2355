"""What the editor shows of a stored budget's document while it is typed."""

from contextlib import suppress

from django.utils.translation import gettext as _

from budgets.editor.page import Document, Preview
from budgets.gum import BudgetError, evaluate
from budgets.gum.errors import Error
from budgets.presentation import Sheet, present
from budgets.presentation.figures import amount, degrees
from budgets.presentation.sources import sources_of
from budgets.services.evaluation import is_long, resolve_in_lab, without_monte_carlo
from instruments.models.jobs import Job


def preview_budget(document: Document, thorough: bool, *, job: Job | None = None) -> Preview:
    """`job` is the worker's run of this very document."""
    try:
        resolved = resolve_in_lab(document)
        too_long = is_long(resolved)
        if job and job.result:
            result, too_long, job = job.result, False, None
        else:
            result = evaluate(resolved if thorough and not too_long else without_monte_carlo(resolved), plots=thorough)
    except BudgetError as error:
        return _input_by_input(document, error.errors)
    sheet = present(resolved, result, sources=sources_of(result), plotted=thorough)
    has_more = sheet.has_plots or (resolved.get("monte_carlo") is not None and not too_long)
    unfinished = not job.finished if job else has_more and not thorough
    return Preview(sheet=sheet, notes=notes_of(sheet), unfinished=unfinished, too_long=too_long, job=job)


def notes_of(sheet: Sheet, *, shares: bool = True) -> dict[str, str]:
    """How each input and component was read, by its path."""
    notes, rows = {}, sheet.outputs[0].rows
    estimates = {row.symbol: row.estimate for row in rows}
    for index, found in enumerate(sheet.result["inputs"]):
        doubt = f"u = {amount(found['u'], found['unit'])}" if found["u"] else _("exact")
        notes[f"inputs.{index}"] = f"{estimates[found['symbol']]} · {doubt}"
    for row in rows:
        if row.found and row.path:
            looked_up = row.found["note"] if row.found["origin"] else ""
            figures = [f"u = {row.u}", f"ν = {degrees(row.found['dof'])}"]
            figures += [_("%(share)s of the variance") % {"share": row.share_text}] * shares
            notes[row.path] = f"{looked_up} {row.how.removesuffix('.')} → {' · '.join(figures)}".strip()
    return notes


def _input_by_input(document: Document, errors: list[Error]) -> Preview:
    """An unfinished budget still shows how its finished inputs were read."""
    notes: dict[str, str] = {}
    faulty = {".".join((error["attr"] or "").split(".")[:2]) for error in errors}
    for index, stated in enumerate(document.get("inputs") or ()):
        if (path := f"inputs.{index}") in faulty:
            continue
        alone = {"model": "y = x", "inputs": [stated | {"symbol": "x"}], "check_units": document.get("check_units")}
        with suppress(BudgetError):
            resolved = resolve_in_lab(alone)
            read = notes_of(present(resolved, evaluate(resolved)), shares=False)
            notes |= {key.replace("inputs.0", path): note for key, note in read.items()}
    return Preview(errors=errors, notes=notes)
