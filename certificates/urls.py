"""The routes of this app's pages and API."""

from django.urls import URLResolver, include, path  # noqa: F401
from rest_framework.routers import SimpleRouter

urlpatterns: list[URLResolver] = [
    # pages
]

api = SimpleRouter()
