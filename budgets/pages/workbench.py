"""The pages that make a budget: the editor, the import and the gallery of examples."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import path, reverse
from django.utils.translation import gettext as _

from budgets.editor import Preview, editor_page, seen_version
from budgets.editor.preview import preview_budget
from budgets.forms.budgets import BudgetImportForm
from budgets.gum import BudgetError, evaluate
from budgets.models.budgets import Budget
from budgets.presentation import present
from budgets.services.budget_files import LARGEST_DOCUMENT, read_document_file
from budgets.services.budgets import save_budget
from budgets.services.evaluation import is_long, resolve_in_lab, start_evaluation, without_monte_carlo
from budgets.services.series_readings import stored_series
from budgets.services.starting_points import example_document, examples, gallery, series_document
from budgets.validation.cases import Case
from instruments.models.jobs import Job
from instruments.quantities.errors import QuantityError
from instruments.records.access import Access, PageRequest, needs
from instruments.records.pages import form_page, posted

MOST_SERIES = 50


@needs(Access.READ)
def budget_new(request: PageRequest) -> HttpResponse:
    """A viewer may work a budget out here, but not save it."""
    document = _starting_point(request) if request.method != "POST" else None
    return _editor(request, document, None, title=_("New budget"), back=reverse("budget-list"), back_label=_("Budgets"))


@needs(Access.RECORD)
def budget_edit(request: PageRequest, pk: int) -> HttpResponse:
    budget = get_object_or_404(Budget, pk=pk)
    document = budget.latest.document if request.method != "POST" else None
    return _editor(request, document, budget, title=_("Edit budget"), back=budget.get_absolute_url(), back_label=budget)


def _editor(request: PageRequest, document: Any, budget: Budget | None, **context: Any) -> HttpResponse:
    note = request.POST.get("note", "").replace("\0", "").strip()

    def save(edited: dict[str, Any]) -> Budget:
        return save_budget(user=request.user, document=edited, budget=budget, note=note, version=seen_version(request))

    def preview(edited: dict[str, Any], thorough: bool) -> Preview:
        return preview_budget(edited, thorough, job=_long_run(request, edited) if thorough else None)

    template, version = "budgets/budgets/editor.html", budget.version if budget else None
    context |= {"budget": budget, "note": note}
    return editor_page(request, document, save=save, preview=preview, template=template, version=version, **context)


def _long_run(request: PageRequest, document: dict[str, Any]) -> Job | None:
    """The page forgets its job at the next edit, so the one that it names is always of this document."""
    try:
        if request.POST.get("action") == "run":
            return start_evaluation(user=request.user, resolved=resolve_in_lab(document), plots=True)
        key = request.POST.get("job")
        return Job.objects.filter(user=request.user, pk=key).first() if key else None
    except (BudgetError, ValidationError):
        return None


def _starting_point(request: PageRequest) -> dict[str, Any] | None:
    if name := request.GET.get("example"):
        return example_document(_example(name))
    numbers = [
        int(text) for text in request.GET.getlist("series") if text.isascii() and text.isdigit() and len(text) < 19
    ]
    try:
        series = [stored_series(number) for number in numbers[:MOST_SERIES]]
        return series_document(series, request.GET.get("as", "")) if series else None
    except QuantityError as error:
        messages.error(request, str(error))
        return None


@needs(Access.RECORD)
def budget_import(request: PageRequest) -> HttpResponse:
    def act(form: BudgetImportForm) -> Budget:
        file = form.cleaned_data["file"]
        try:
            document = read_document_file(file.read(LARGEST_DOCUMENT + 1) if file else form.cleaned_data["text"])
            budget = save_budget(user=request.user, document=document, note=_("Imported"))
        except BudgetError as error:
            raise ValidationError({"file" if file else "text": str(error).splitlines()}) from error
        kinds = {each["kind"] for stated in document.get("inputs") or () for each in stated.get("components") or ()}
        if kinds & {"series", "instrument"}:
            text = _("This budget names stored series or instruments by number. Check that they are the ones you mean.")
            messages.warning(request, text)
        return budget

    return form_page(
        request,
        BudgetImportForm(posted(request), request.FILES or None),
        act,
        title=_("Import a budget"),
        intro=_("A JSON document, as a budget exports it and as the API takes it."),
        button=_("Import"),
        back=reverse("budget-list"),
        back_label=_("Budgets"),
    )


@needs(Access.READ)
def budget_gallery(request: PageRequest) -> HttpResponse:
    return render(request, "budgets/budgets/gallery.html", {"shelves": gallery()})


@needs(Access.READ)
def budget_example(request: PageRequest, name: str) -> HttpResponse:
    case = _example(name)
    document = without_monte_carlo(case.budget) if is_long(case.budget) else case.budget
    sheet = present(document, evaluate(document, plots=True))
    return render(request, "budgets/budgets/example.html", {"case": case, "sheet": sheet})


def _example(name: str) -> Case:
    if name not in (known := examples()):
        raise Http404
    return known[name]


urlpatterns = [
    path("budgets/new/", budget_new, name="budget-new"),
    path("budgets/import/", budget_import, name="budget-import"),
    path("budgets/examples/", budget_gallery, name="budget-gallery"),
    path("budgets/examples/<str:name>/", budget_example, name="budget-example"),
    path("budgets/<int:pk>/edit/", budget_edit, name="budget-edit"),
]
