"""A job's progress. The page asks again until the job ends, then goes to its result."""

from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django_htmx.http import HttpResponseClientRedirect

from instruments.models.jobs import Job
from instruments.records.access import Access, PageRequest, needs


@needs(Access.READ)
def job_detail(request: PageRequest, pk: UUID) -> HttpResponse:
    job = get_object_or_404(Job, pk=pk, user=request.user)
    if url := (job.result or {}).get("url"):
        return HttpResponseClientRedirect(url) if request.htmx else redirect(url)
    return render(request, "records/job_progress.html" if request.htmx else "records/job.html", {"job": job})


urlpatterns = [path("jobs/<uuid:pk>/", job_detail, name="job-detail")]
