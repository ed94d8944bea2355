"""The suggestions under a field that picks a record."""

from django.http import Http404, HttpResponse, JsonResponse
from django.urls import path

from instruments.forms.pickers import FIELDS
from instruments.records.access import Access, PageRequest, needs


@needs(Access.READ)
def choices(request: PageRequest, kind: str) -> HttpResponse:
    if kind not in FIELDS:
        raise Http404
    field = FIELDS[kind]
    found = field.suggestions(request.GET.get("q", "").replace("\0", "").strip()[:300])
    return JsonResponse({"choices": [{"id": each.pk, "name": str(each), "note": field.note(each)} for each in found]})


urlpatterns = [path("choices/<slug:kind>/", choices, name="choices")]
