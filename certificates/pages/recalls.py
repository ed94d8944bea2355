"""The recalls' pages."""

from django.contrib import messages
from django.db.models import Count, OuterRef, Subquery
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.utils.translation import gettext as _
from django_htmx.http import HttpResponseClientRefresh

from certificates.forms.recalls import COLUMNS, FindingFilters, RecallForm
from certificates.models.recalls import Outcome, Recall, RecalledCertificate
from certificates.services.recall_lists import findings, points_of, recall_download, tallies
from certificates.services.recalls import start_recall
from instruments.models.register import Instrument
from instruments.quantities.accuracy.names import FUNCTIONS, function_label
from instruments.records.access import Access, PageRequest, needs
from instruments.records.errors import Refusal
from instruments.records.pages import form_page, list_page, one_page, posted, record_routes

RECALLS = Recall.objects.select_related("standard__model", "started_by", "job")


@needs(Access.READ)
def recall_list(request: PageRequest) -> HttpResponse:
    found = RecalledCertificate.objects.filter(recall=OuterRef("pk")).values("recall").annotate(count=Count("pk"))
    rows = RECALLS.annotate(
        total=Subquery(found.values("count")), changed=Subquery(found.filter(outcome=Outcome.CHANGED).values("count"))
    )
    return list_page(request, "certificates/recalls/list.html", rows)


@needs(Access.RECORD)
def recall_form(request: PageRequest, pk: int | None = None, standard_pk: int | None = None) -> HttpResponse:
    like = None if pk is None else get_object_or_404(RECALLS, pk=pk)
    standard = like.standard if like else get_object_or_404(Instrument, pk=standard_pk, owner=None)
    return form_page(
        request,
        RecallForm(posted(request), standard, like),
        lambda form: start_recall(user=request.user, standard=standard, values=form.values, errors=form.stated),
        template="certificates/recalls/form.html",
        title=_("Start a recall"),
        intro=_("Finds every certificate that depended on this standard, through the chain. None of them is altered."),
        button=_("Find the certificates"),
        back=standard.get_absolute_url(),
        back_label=str(standard),
        columns=COLUMNS.values(),
        functions=map(function_label, FUNCTIONS),
    )


@needs(Access.READ)
def recall_detail(request: PageRequest, pk: int) -> HttpResponse:
    recall = get_object_or_404(RECALLS, pk=pk)
    if request.htmx and recall.state == "running":  # the page waits for the worker
        return render(request, "certificates/recalls/progress.html", {"recall": recall})
    if request.htmx:
        return HttpResponseClientRefresh()
    filters, by_customer = FindingFilters(request.GET), tallies(recall)
    customer = filters.value("customer")
    page = one_page(request, filters.narrowed(findings(recall, customer)))
    context = {
        "recall": recall,
        "tallies": by_customer,
        "chosen": next((tally for tally in by_customer if tally.customer == customer), None),
        "filtered": filters.has_changed(),
        "total": sum(tally.total for tally in by_customer),
        "changed": sum(tally.outcomes[Outcome.CHANGED] for tally in by_customer),
        "unknown": sum(tally.outcomes[Outcome.UNKNOWN] for tally in by_customer),
        "moves_nothing": recall.recomputes and not recall.certificates.exclude(points=[]).exists(),
    }
    return render(request, "certificates/recalls/detail.html", context | page)


@needs(Access.READ)
def recall_certificate(request: PageRequest, pk: int, certificate_pk: int) -> HttpResponse:
    recall = get_object_or_404(RECALLS, pk=pk)
    finding = get_object_or_404(findings(recall), certificate=certificate_pk)
    context = {"recall": recall, "finding": finding, "points": points_of(finding)}
    return render(request, "certificates/recalls/certificate.html", context)


@needs(Access.READ)
def recall_export(request: PageRequest, pk: int, kind: str, customer: int | None = None) -> HttpResponse:
    recall = get_object_or_404(RECALLS, pk=pk)
    try:
        return recall_download(recall, kind, customer)
    except Refusal as refusal:
        messages.error(request, " ".join(refusal.messages))
        return redirect(recall)


urlpatterns = [
    path("standards/<int:standard_pk>/recall/", recall_form, name="recall-new"),
    path("recalls/", recall_list, name="recall-list"),
    path("recalls/<int:pk>/", recall_detail, name="recall-detail"),
    path("recalls/<int:pk>/again/", recall_form, name="recall-again"),
    path("recalls/<int:pk>/certificates/<int:certificate_pk>/", recall_certificate, name="recall-certificate"),
    path("recalls/<int:pk>/export.<slug:kind>", recall_export, name="recall-export"),
    path("recalls/<int:pk>/customers/<int:customer>/export.<slug:kind>", recall_export, name="recall-customer-export"),
    *record_routes(Recall, "recalls", "recall"),
]
