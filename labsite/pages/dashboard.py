"""The morning's page."""

from django.http import HttpResponse
from django.shortcuts import render
from django.urls import path

from instruments.records.access import Access, PageRequest, needs


@needs(Access.READ)
def dashboard(request: PageRequest) -> HttpResponse:
    return render(request, "base.html")


urlpatterns = [path("", dashboard, name="dashboard")]
