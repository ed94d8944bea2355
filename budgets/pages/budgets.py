"""The pages of stored budgets: their list, a revision, and its files."""

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.utils.translation import gettext as _

from budgets.editor.comparison import differences_between
from budgets.forms.budgets import BudgetFilters
from budgets.gum import BudgetError
from budgets.models.budgets import Budget, BudgetRevision
from budgets.presentation import present
from budgets.presentation.sources import sources_of
from budgets.services.budget_files import document_file, file_name, request_pdf, stored_pdf, workbook_file
from budgets.services.budgets import copy_budget, is_outdated, restore_revision
from instruments.records.access import Access, PageRequest, needs
from instruments.records.downloads import TABLE_TYPES, download
from instruments.records.errors import Refusal
from instruments.records.pages import act_and_return, list_page, record_routes

REVISIONS_LISTED = 50


def _revision(pk: int, number: int | None) -> BudgetRevision:
    budget = get_object_or_404(Budget, pk=pk)
    return get_object_or_404(budget.revisions.select_related("author", "job"), number=number or budget.revision)


@needs(Access.READ)
def budget_list(request: PageRequest) -> HttpResponse:
    sorts = {"title": "title", "updated": "updated_at"}
    return list_page(request, "budgets/budgets/list.html", Budget.objects.all(), filters=BudgetFilters, sorts=sorts)


@needs(Access.READ)
def budget_detail(request: PageRequest, pk: int, number: int | None = None) -> HttpResponse:
    revision = _revision(pk, number)
    budget = revision.budget
    before = budget.revisions.filter(number=revision.number - 1).values_list("document", flat=True).first()
    listed = budget.revisions.filter(number__lte=revision.number + REVISIONS_LISTED // 2).select_related("author")
    context = {
        "budget": budget,
        "revision": revision,
        "sheet": present(revision.resolved, revision.result, sources=sources_of(revision.result)),
        "outdated": revision.number == budget.revision and is_outdated(revision),
        "revisions": listed.defer("document", "resolved", "result")[:REVISIONS_LISTED],
        "differences": differences_between(before, revision.document) if before else [],
    }
    return render(request, "budgets/budgets/detail.html", context)


@needs(Access.RECORD, post_only=True)
def budget_reuse(request: PageRequest, pk: int, number: int, as_copy: bool) -> HttpResponse:
    revision = _revision(pk, number)

    def act() -> Budget:
        try:
            if as_copy:
                return copy_budget(user=request.user, revision=revision)
            return restore_revision(user=request.user, revision=revision)
        except BudgetError as error:
            raise Refusal(" ".join(each["detail"] for each in error.errors)) from error

    done = _("This is the copy.") if as_copy else _("It is saved as a new revision.")
    return act_and_return(request, act, back=revision, done=done)


@needs(Access.READ)
def budget_export(request: PageRequest, pk: int, number: int, kind: str) -> HttpResponse:
    revision = _revision(pk, number)
    name = file_name(revision, kind)
    if kind == "json":
        return download(document_file(revision, resolved="resolved" in request.GET), name, "application/json")
    if kind == "xlsx":
        return download(workbook_file(revision), name, TABLE_TYPES[kind])
    if kind != "pdf":
        raise Http404
    if pdf := stored_pdf(revision):
        return download(pdf, name, "application/pdf")
    return redirect("budget-pdf", pk, number)


@needs(Access.READ)
def budget_pdf(request: PageRequest, pk: int, number: int) -> HttpResponse:
    """Asks again until the worker has drawn it."""
    revision = _revision(pk, number)
    job = None if stored_pdf(revision) else request_pdf(user=request.user, revision=revision)
    template = "budgets/budgets/pdf_progress.html" if request.htmx else "budgets/budgets/pdf.html"
    return render(request, template, {"revision": revision, "job": job})


REVISION = "budgets/<int:pk>/revisions/<int:number>/"
urlpatterns = [
    path("budgets/", budget_list, name="budget-list"),
    path("budgets/<int:pk>/", budget_detail, name="budget-detail"),
    path(REVISION, budget_detail, name="budget-revision"),
    path(REVISION + "copy/", budget_reuse, {"as_copy": True}, name="budget-copy"),
    path(REVISION + "restore/", budget_reuse, {"as_copy": False}, name="budget-restore"),
    path(REVISION + "export.<slug:kind>", budget_export, name="budget-export"),
    path(REVISION + "pdf/", budget_pdf, name="budget-pdf"),
    *record_routes(Budget, "budgets", "budget"),
]
