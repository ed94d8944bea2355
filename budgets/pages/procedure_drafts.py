"""The editor of a draft: its method, and each section's settings and budget."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import pydantic
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import path, reverse
from django.utils.translation import gettext as _

from budgets.editor import Preview, editor_page, seen_version
from budgets.editor.blanks import dialect_of
from budgets.forms.procedure_method import MethodForm
from budgets.forms.procedure_sections import SectionForm
from budgets.forms.procedures import StarterForm
from budgets.gum import BudgetError
from budgets.gum.errors import Error, error
from budgets.models.procedures import ProcedureVersion
from budgets.pages.dry_runs import remembered_trial, sheet_of
from budgets.pages.procedures import version_or_404
from budgets.procedures.authoring.budget_faults import budget_errors
from budgets.procedures.authoring.exchange import errors_of
from budgets.procedures.definition import Definition, Section, spoken
from budgets.procedures.points import point_name
from budgets.services.procedure_sections import (
    add_section,
    holding,
    move_section,
    remove_section,
    removed_section,
    section_of,
)
from budgets.services.procedures import edit_draft
from instruments.records.access import Access, PageRequest, needs
from instruments.records.errors import StaleEdit
from instruments.records.pages import act_and_return, form_page, posted


def draft_page(view: Callable[..., HttpResponse]) -> Callable[..., Any]:
    """Hands the view its draft. What is posted to one that was approved meanwhile is refused, and stays on the page."""

    @wraps(view)
    def page(request: PageRequest, pk: int, **route: str) -> HttpResponse:
        draft = version_or_404(pk)
        if not draft.is_draft and request.method != "POST":
            messages.info(request, _("An approved version never changes. Start a new version."))
            return redirect(draft)
        return view(request, draft, **route)

    return needs(Access.RECORD)(page)


def opened_section(request: PageRequest, draft: ProcedureVersion, key: str) -> Section:
    """What is posted to a section that a colleague has just removed stays on the page, and can bring it back."""
    is_gone = request.method == "POST" and not draft.parsed.section(key)
    return (removed_section(draft, key) if is_gone else None) or section_of(draft.parsed, key)


def way_back(draft: ProcedureVersion, section: Section | None = None) -> dict[str, Any]:
    url = draft.get_absolute_url() + (f"#section-{section.key}" if section else "")
    context = {"draft": draft, "section": section, "back": url, "back_label": str(draft)}
    if section and not draft.parsed.section(section.key):
        context["conflict_note"] = _("They removed this section. Saving again puts it back, as the last one.")
    return context


@draft_page
def method_form(request: PageRequest, draft: ProcedureVersion) -> HttpResponse:
    return form_page(
        request,
        MethodForm(posted(request), draft=draft),
        lambda form: edit_draft(
            user=request.user,
            draft=draft,
            change=form.applied,
            note=form.cleaned_data["note"],
            version=form.cleaned_data["seen_version"],
        ),
        template="budgets/procedures/method_form.html",
        title=_("Method, roles and rule"),
        **way_back(draft),
    )


@draft_page
def section_new(request: PageRequest, draft: ProcedureVersion) -> HttpResponse:
    def act(form: StarterForm) -> str:
        saved = add_section(user=request.user, draft=draft, title=form.text("title"), **form.start)
        return reverse("procedure-points", args=[draft.pk, saved.parsed.sections[-1].key])

    form = StarterForm(posted(request), definition=draft.parsed)
    intro = _("A section's test points share their columns of readings and one budget.")
    return form_page(request, form, act, title=_("New section"), intro=intro, button=_("Continue"), **way_back(draft))


@draft_page
def section_form(request: PageRequest, draft: ProcedureVersion, key: str) -> HttpResponse:
    section = opened_section(request, draft, key)
    context = way_back(draft, section)

    def act(form: SectionForm) -> object:
        edit_draft(
            user=request.user,
            draft=draft,
            change=lambda old: form.applied(holding(old, section)),
            version=form.cleaned_data["seen_version"],
        )
        return context["back"]

    form = SectionForm(posted(request), draft=draft, section=section)
    title = _("Settings: %(section)s") % {"section": spoken(section.title)}
    return form_page(request, form, act, template="budgets/procedures/section_form.html", title=title, **context)


@needs(Access.RECORD, post_only=True)
def section_arrange(request: PageRequest, pk: int, key: str) -> HttpResponse:
    draft = version_or_404(pk)
    section = section_of(draft.parsed, key)

    def act() -> object:
        if "remove" in request.POST:
            return remove_section(user=request.user, draft=draft, key=key, version=seen_version(request))
        move_section(user=request.user, draft=draft, key=key, by=-1 if "up" in request.POST else 1)
        return way_back(draft, section)["back"]

    try:
        return act_and_return(request, act, back=draft)
    except StaleEdit as stale:
        messages.error(request, str(stale))
        return redirect(draft)


@draft_page
def budget_form(request: PageRequest, draft: ProcedureVersion, key: str) -> HttpResponse:
    section = opened_section(request, draft, key)
    if section.is_checks or (section.same_as and request.method != "POST"):
        return redirect(reverse("procedure-budget", args=[draft.pk, section.same_as]) if section.same_as else draft)
    budget = _Budget(request, draft, section)
    return editor_page(
        request,
        section.budget,
        save=budget.save,
        preview=budget.preview,
        dialect=dialect_of(draft.parsed, section),
        template="budgets/procedures/budget_form.html",
        version=draft.version,
        title=_("Budget: %(section)s") % {"section": spoken(section.title)},
        budget=budget,
        **way_back(draft, section),
    )


class _Budget:
    """A section's budget while it is typed. It is tried at one point, on the bench of the last dry run."""

    def __init__(self, request: PageRequest, draft: ProcedureVersion, section: Section) -> None:
        self.request, self.draft, self.section = request, draft, section
        self.reference = request.POST.get("reference", section.reference).replace("\0", "").strip()[:100]
        self.tried_at, self.problems = "", list[str]()

    def _with(self, definition: Definition, document: dict[str, Any]) -> Definition:
        definition = holding(definition, self.section)
        section = section_of(definition, self.section.key)
        budget = {"model": ""} | document
        return definition.with_section(section.changed(budget=budget, reference=self.reference, same_as=""))

    def _errors(self, document: dict[str, Any]) -> list[Error]:
        try:
            definition = self._with(self.draft.parsed, document)
        except pydantic.ValidationError as invalid:
            return [error(None, each["detail"]) for each in errors_of(invalid)]
        return budget_errors(definition, section_of(definition, self.section.key))

    def save(self, document: dict[str, Any]) -> object:
        if errors := self._errors(document):
            raise BudgetError(errors)
        version = seen_version(self.request)
        edit_draft(
            user=self.request.user, draft=self.draft, change=lambda old: self._with(old, document), version=version
        )
        return way_back(self.draft, self.section)["back"]

    def preview(self, document: dict[str, Any], thorough: bool) -> Preview:
        if errors := self._errors(document):
            return Preview(errors=errors)
        try:
            trial = remembered_trial(self.request, self.draft, self._with(self.draft.parsed, document))
        except ValidationError as unfinished:
            self.problems = unfinished.messages
            return Preview()
        if not trial or not (points := section_of(trial.definition, self.section.key).points):
            return Preview()
        point = points[len(points) // 2]
        outcome = trial.outcome(only=point.key).points[point.key]
        self.tried_at = f"{point_name(point)} · {trial.bench.item.name}"
        self.problems = [problem.text for problem in outcome.problems]
        return Preview(sheet=sheet_of(trial, outcome, plotted=False))


urlpatterns = [
    path("procedures/versions/<int:pk>/method/", method_form, name="procedure-method"),
    path("procedures/versions/<int:pk>/new-section/", section_new, name="procedure-section-new"),
    path("procedures/versions/<int:pk>/sections/<slug:key>/", section_form, name="procedure-section"),
    path("procedures/versions/<int:pk>/sections/<slug:key>/arrange/", section_arrange, name="procedure-arrange"),
    path("procedures/versions/<int:pk>/sections/<slug:key>/budget/", budget_form, name="procedure-budget"),
]
