"""The originals of uploads in the API."""

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request

from instruments.models.uploads import Upload
from instruments.records.downloads import ANY_TYPE, download
from instruments.records.import_api import UploadSerializer


class UploadViewSet(mixins.RetrieveModelMixin, viewsets.GenericViewSet[Upload]):
    """A file that a record was made from, or that is attached to one."""

    queryset = Upload.objects.filter(draft=False)
    serializer_class = UploadSerializer
    lookup_value_regex = "[0-9]{1,18}"

    @extend_schema(responses={(200, ANY_TYPE): OpenApiTypes.BINARY})
    @action(detail=True)
    def file(self, request: Request, pk: str) -> HttpResponse:
        """The file, byte for byte as it was handed in."""
        upload = self.get_object()
        return download(upload.read(), upload.name)
