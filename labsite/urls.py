"""Every route of the site."""

from django.urls import include, path

urlpatterns = [
    path("", include("labsite.pages.dashboard")),
    path("", include("labsite.pages.entrance")),
    path("", include("labsite.pages.health")),
    path("", include("instruments.urls")),
    path("", include("budgets.urls")),
    path("", include("certificates.urls")),
    path("api/v1/", include("labsite.api.urls")),
]
