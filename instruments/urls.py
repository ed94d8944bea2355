"""The routes of this app's pages and API."""

from django.urls import include, path
from rest_framework.routers import SimpleRouter

from instruments.api.customers import CustomerViewSet
from instruments.api.jobs import JobViewSet
from instruments.api.uploads import UploadViewSet

urlpatterns = [
    path("", include("instruments.pages.choices")),
    path("", include("instruments.pages.customers")),
    path("", include("instruments.pages.jobs")),
    path("", include("instruments.pages.uploads")),
]

api = SimpleRouter()
api.register("customers", CustomerViewSet)
api.register("jobs", JobViewSet)
api.register("uploads", UploadViewSet)
