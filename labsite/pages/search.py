"""What the search box found. One exact hit opens at once, as a bar-code scanner's user expects."""

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import path

from instruments.records.access import Access, PageRequest, needs
from labsite.services.search import search


@needs(Access.READ)
def search_page(request: PageRequest) -> HttpResponse:
    text = request.GET.get("q", "").strip()
    found = search(text)
    if found.exact:
        return redirect(found.exact)
    return render(request, "labsite/search.html", {"searched": text, "found": found})


urlpatterns = [path("search/", search_page, name="search")]
