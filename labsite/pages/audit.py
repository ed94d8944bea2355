"""The audit trail's page, and its export."""

from typing import Any

from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import path, reverse

from instruments.records.access import Access, PageRequest, needs
from instruments.records.pages import PAGE_SIZE
from labsite.audit.export import export_trail
from labsite.audit.trail import Position, read_trail
from labsite.forms.audit import TrailFilters


@needs(Access.ADMINISTER)
def audit_trail(request: PageRequest) -> HttpResponse:
    filters = TrailFilters(request.GET)
    try:
        after = Position.parse(request.GET["cursor"]) if "cursor" in request.GET else None
    except ValueError:
        raise Http404 from None
    context: dict[str, Any] = {"filters": filters, "filtered": filters.has_changed()}
    if filters.is_valid():
        rows, following = read_trail(user=request.user, selection=filters.selection, after=after, size=PAGE_SIZE)
        context |= {"rows": rows, "following": following and str(following)}
    return render(request, "labsite/audit/trail.html", context)


@needs(Access.ADMINISTER)
def audit_export(request: PageRequest) -> HttpResponseBase:
    filters = TrailFilters(request.GET)
    if not filters.is_valid():
        return redirect(reverse("audit-trail", query=request.GET))
    return export_trail(user=request.user, selection=filters.selection)


urlpatterns = [
    path("audit-trail/", audit_trail, name="audit-trail"),
    path("audit-trail/export.csv", audit_export, name="audit-export"),
]
