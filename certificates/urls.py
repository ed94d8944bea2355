"""The routes of this app's pages and API."""

from django.urls import URLResolver, include, path
from rest_framework.routers import SimpleRouter

from certificates.api.scope import CmcViewSet

urlpatterns: list[URLResolver] = [
    path("", include("certificates.pages.calibrations")),
    path("", include("certificates.pages.grid")),
    path("", include("certificates.pages.points")),
    path("", include("certificates.pages.review")),
    path("", include("certificates.pages.laboratory")),
    path("", include("certificates.pages.scope")),
]

api = SimpleRouter()
api.register("cmcs", CmcViewSet)
