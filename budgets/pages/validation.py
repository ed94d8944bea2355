"""The manager's pages for software validation."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path

from budgets.models.validation import ValidationRun
from budgets.services.validation import start_validation
from budgets.validation.record import cases_as_shown
from budgets.validation.report import current_versions
from instruments.records.access import Access, PageRequest, needs
from instruments.records.downloads import download
from instruments.records.pages import list_page


@needs(Access.ADMINISTER)
def runs(request: PageRequest) -> HttpResponse:
    rows = ValidationRun.objects.defer("report", "pdf").select_related("user").order_by("-pk")
    last = rows.first()
    changed = [name for name, version in current_versions().items() if last and last.versions.get(name) != version]
    return list_page(request, "budgets/validation/list.html", rows, last=last, changed=changed)


@needs(Access.ADMINISTER, post_only=True)
def start(request: PageRequest) -> HttpResponse:
    return redirect(start_validation(user=request.user))


@needs(Access.ADMINISTER)
def detail(request: PageRequest, pk: int) -> HttpResponse:
    run = get_object_or_404(ValidationRun.objects.defer("pdf").select_related("user"), pk=pk)
    context = {"run": run, "report": run.report, "cases": cases_as_shown(run.report)}
    return render(request, "budgets/validation/detail.html", context)


@needs(Access.ADMINISTER)
def record(request: PageRequest, pk: int) -> HttpResponse:
    run = get_object_or_404(ValidationRun.objects.defer("report"), pk=pk)
    return download(bytes(run.pdf), run.file_name, "application/pdf")


urlpatterns = [
    path("validation/", runs, name="validation"),
    path("validation/run/", start, name="validation-run"),
    path("validation/<int:pk>/", detail, name="validation-detail"),
    path("validation/<int:pk>/record.pdf", record, name="validation-pdf"),
]
