"""The API's description of itself: its index, its schema and the pages that show the schema."""

import json
from functools import cache
from typing import Any

from django.contrib.auth.views import redirect_to_login
from django.http import HttpResponse
from django.shortcuts import render
from django.urls import get_resolver
from django.utils import translation
from drf_spectacular import renderers
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.utils import extend_schema
from drf_spectacular.views import SpectacularAPIView
from rest_framework import exceptions
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView


@extend_schema(exclude=True)
class Index(APIView):
    def get(self, request: Request) -> Response:
        routes: Any = get_resolver("labsite.api.urls").reverse_dict.values()
        paths = {path for forms, *_rest in routes for path, parameters in forms if path and not parameters}
        return Response({path.rstrip("/"): request.build_absolute_uri(path) for path in sorted(paths)})


class Schema(SpectacularAPIView):
    renderer_classes = [renderers.OpenApiJsonRenderer2, renderers.OpenApiJsonRenderer, renderers.OpenApiYamlRenderer]
    permission_classes = APIView.permission_classes

    @extend_schema(exclude=True)
    def get(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        return Response(schema())


@cache
def schema() -> Any:
    """Seconds of work, so it is done once. It is in English whatever the reader's language."""
    with translation.override("en"):
        return json.loads(renderers.OpenApiJsonRenderer().render(SchemaGenerator().get_schema(public=True)))


@extend_schema(exclude=True)
class Docs(APIView):
    def get(self, request: Request) -> HttpResponse:
        return render(request, "labsite/api_docs.html")

    def handle_exception(self, exc: Exception) -> Any:
        """A browser is sent to the login."""
        if isinstance(exc, exceptions.NotAuthenticated) and "text/html" in self.request.headers.get("Accept", ""):
            return redirect_to_login(self.request.path)
        return super().handle_exception(exc)
