"""The morning's page."""

from django.http import HttpResponse
from django.shortcuts import render
from django.urls import path
from django.utils import timezone

from instruments.records.access import Access, PageRequest, may, needs
from labsite.services.checklist import first_steps
from labsite.services.dashboard import morning_of
from labsite.services.people import self_approval_is_needless


@needs(Access.READ)
def dashboard(request: PageRequest) -> HttpResponse:
    context = {
        "today": timezone.localdate(),
        "morning": morning_of(user=request.user),
        "checklist": first_steps() if may(request.user, Access.RECORD) else None,
        "self_approval_is_needless": may(request.user, Access.ADMINISTER) and self_approval_is_needless(),
    }
    return render(request, "labsite/dashboard/page.html", context)


urlpatterns = [path("", dashboard, name="dashboard")]
