"""The routes of this app's pages and API."""

from django.urls import include, path
from rest_framework.routers import SimpleRouter

from instruments.api.customers import CustomerViewSet
from instruments.api.jobs import JobViewSet

urlpatterns = [
    path("", include("instruments.pages.customers")),
    path("", include("instruments.pages.jobs")),
]

api = SimpleRouter()
api.register("customers", CustomerViewSet)
api.register("jobs", JobViewSet)
