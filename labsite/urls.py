"""Every route of the site."""

from django.urls import include, path

urlpatterns = [
    path("", include("labsite.pages.account")),
    path("", include("labsite.pages.audit")),
    path("", include("labsite.pages.dashboard")),
    path("", include("labsite.pages.entrance")),
    path("", include("labsite.pages.health")),
    path("", include("labsite.pages.people")),
    path("", include("labsite.pages.search")),
    path("", include("labsite.pages.webhooks")),
    path("", include("instruments.urls")),
    path("", include("budgets.urls")),
    path("", include("certificates.urls")),
    path("api/v1/", include("labsite.api.urls")),
]

handler400 = "labsite.errors.bad_request"
handler404 = "labsite.errors.not_found"
handler500 = "labsite.errors.server_error"
