"""The routes of this app's pages and API."""

from django.urls import include, path
from rest_framework.routers import SimpleRouter

from instruments.api.accuracy_rows import AccuracyRowViewSet
from instruments.api.catalogue import InstrumentModelViewSet
from instruments.api.customers import CustomerViewSet
from instruments.api.jobs import JobViewSet
from instruments.api.register import InstrumentViewSet
from instruments.api.standards import StandardCertificateViewSet
from instruments.api.uploads import UploadViewSet

urlpatterns = [
    path("", include("instruments.pages.accuracy_rows")),
    path("", include("instruments.pages.catalogue")),
    path("", include("instruments.pages.catalogue_files")),
    path("", include("instruments.pages.choices")),
    path("", include("instruments.pages.customers")),
    path("", include("instruments.pages.jobs")),
    path("", include("instruments.pages.register")),
    path("", include("instruments.pages.standards")),
    path("", include("instruments.pages.uploads")),
]

api = SimpleRouter()
api.register("accuracy-rows", AccuracyRowViewSet)
api.register("customers", CustomerViewSet)
api.register("instrument-models", InstrumentModelViewSet)
api.register("instruments", InstrumentViewSet)
api.register("jobs", JobViewSet)
api.register("standard-certificates", StandardCertificateViewSet)
api.register("uploads", UploadViewSet)
