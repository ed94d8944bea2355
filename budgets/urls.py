"""The routes of this app's pages and API."""

from django.urls import URLResolver, include, path
from rest_framework.routers import SimpleRouter

from budgets.api.validation import ValidationViewSet

urlpatterns: list[URLResolver] = [
    # pages
    path("", include("budgets.pages.validation")),
    path("", include("budgets.pages.agreed_rules")),
]

api = SimpleRouter()
api.register("validations", ValidationViewSet, basename="validation")
