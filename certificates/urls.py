"""The routes of this app's pages and API."""

from django.urls import URLResolver, include, path
from rest_framework.routers import SimpleRouter

from certificates.api.calibrations import CalibrationViewSet
from certificates.api.certificates import CertificateViewSet
from certificates.api.recalls import RecallViewSet
from certificates.api.scope import CmcViewSet
from certificates.api.seal_keys import SealKeyViewSet
from certificates.api.traceability import ChainViewSet, ErrorHistoryViewSet

urlpatterns: list[URLResolver] = [
    path("", include("certificates.pages.calibrations")),
    path("", include("certificates.pages.grid")),
    path("", include("certificates.pages.readings_files")),
    path("", include("certificates.pages.points")),
    path("", include("certificates.pages.review")),
    path("", include("certificates.pages.certificates")),
    path("", include("certificates.pages.verification")),
    path("", include("certificates.pages.seal_keys")),
    path("", include("certificates.pages.laboratory")),
    path("", include("certificates.pages.scope")),
    path("", include("certificates.pages.traceability")),
    path("", include("certificates.pages.recalls")),
]

api = SimpleRouter()
api.register("calibrations", CalibrationViewSet)
api.register("certificates", CertificateViewSet)
api.register("certificates", ChainViewSet, basename="traceability")
api.register("cmcs", CmcViewSet)
api.register("instruments", ErrorHistoryViewSet, basename="error-history")
api.register("recalls", RecallViewSet)
api.register("seal-keys", SealKeyViewSet)
