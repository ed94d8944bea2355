"""The original of an upload."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import path

from instruments.records.access import Access, PageRequest, needs
from instruments.records.downloads import download
from instruments.records.uploads import uploads_seen_by


@needs(Access.READ)
def upload_download(request: PageRequest, pk: int) -> HttpResponse:
    upload = get_object_or_404(uploads_seen_by(request.user), pk=pk)
    return download(upload.read(), upload.name)


urlpatterns = [path("uploads/<int:pk>/", upload_download, name="upload-download")]
