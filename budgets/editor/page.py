"""The editor's page. Each edit posts the whole form, and static/js/editor merges the answer into the page."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect, render, resolve_url
from django_htmx.http import HttpResponseClientRedirect

from budgets.editor.draft import Draft
from budgets.editor.drawing import Drawing
from budgets.editor.fields import Dialect
from budgets.gum import BudgetError
from budgets.presentation import Sheet
from instruments.models.jobs import Job
from instruments.records.access import PageRequest
from instruments.records.errors import StaleEdit
from instruments.records.history import changes_of, differences_since

Document = dict[str, Any]


@dataclass(frozen=True)
class Preview:
    """What comes of the document as it stands."""

    errors: Sequence[Mapping[str, Any]] = ()
    sheet: Sheet | None = None
    notes: Mapping[str, str] = field(default_factory=dict)  # by the path of an input or a component
    unfinished: bool = False  # a thorough preview would show more
    too_long: bool = False  # its Monte Carlo run is for the worker
    job: Job | None = None


def seen_version(request: PageRequest) -> int | None:
    """The `version` that the page was opened with."""
    text = request.POST.get("seen_version", "")
    return int(text) if text.isascii() and text.isdigit() and len(text) < 10 else None


def editor_page(
    request: PageRequest,
    document: Mapping[str, Any] | None,
    *,
    save: Callable[[Document], Any],
    preview: Callable[[Document, bool], Preview],
    dialect: Dialect | None = None,
    template: str = "budgets/editor/page.html",
    version: int | None = None,
    **context: Any,
) -> HttpResponse:
    """`save` returns where to go. `preview` is called after each edit, and again thoroughly once the typing pauses."""
    dialect, action = dialect or Dialect(), request.POST.get("action", "")
    is_fresh = request.method != "POST"
    draft = Draft.of_document(document or {}, dialect) if is_fresh else Draft.of_post(request.POST, dialect)
    draft.act(action)
    edited, version = draft.document(), seen_version(request) or version
    refusals: Sequence[Mapping[str, Any]] = ()
    if action == "save" and not draft.has_errors:
        try:
            url = resolve_url(save(edited))
            return HttpResponseClientRedirect(url) if request.htmx else redirect(url)
        except BudgetError as error:
            refusals = error.errors
        except ValidationError as error:
            context["refusals"] = error.messages
        except StaleEdit as stale:
            version = stale.current.version
            differences = differences_since(stale.current, stale.started_from)
            context["conflict"] = {"last": changes_of(stale.current, limit=1)[0], "differences": differences}
    shown = preview(edited, action in ("thorough", "run") and not draft.has_errors)
    draft.show(refusals or shown.errors, shown.notes)
    context |= {
        "frame": "budgets/editor/fragment.html" if request.htmx else "base.html",
        "editor": Drawing(draft, insistent=action == "save"),
        "preview": Preview() if draft.has_errors else shown,
        "seen_version": version,
    }
    return render(request, template, context)
