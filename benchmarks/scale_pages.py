"""The addresses to measure: every page and API answer in the URL configuration, with each sort, filter and search."""

from collections.abc import Iterator
from datetime import timedelta
from typing import Any
from urllib.parse import urlencode

from django.test import Client
from django.urls import URLPattern, URLResolver, get_resolver, reverse
from django.utils import timezone
from lxml import html

# One instrument, none, a model and a word that thousands share, and the start of a tag.
SEARCHES = ["DEMO-34402", "nothing", "34401A", "gauge", "T-000"]
FILES = ("export", "pdf", "dcc", "label", "xlsx", "file", "schema", "public")
IDS = range(1, 16)  # the demo's own records


def addresses(client: Client) -> Iterator[str]:
    for name, pattern in _routes(get_resolver().url_patterns):
        parameters = list(pattern.pattern.regex.groupindex)
        if name.endswith(FILES) or parameters not in ([], ["pk"]) or "uuid" in str(pattern.pattern):
            continue
        for url in [reverse(name, args=[pk]) for pk in IDS] if parameters else [reverse(name)]:
            if (response := client.get(url)).status_code == 200:
                yield url
                if name.startswith("api:") and name.endswith("-list"):
                    yield from (f"{url}?{urlencode(query)}&page_size=20" for query in _api_filters(pattern))
                elif response["Content-Type"].startswith("text/html") and response.content.strip() and not parameters:
                    yield from (url + query for query in dict.fromkeys(_page_filters(response.content)))
                break
    for url in (reverse("search"), reverse("api:search"), reverse("choices", args=["instruments"])):
        yield from (f"{url}?q={text}" for text in SEARCHES)


def _routes(patterns: list[URLPattern | URLResolver], prefix: str = "") -> Iterator[tuple[str, URLPattern]]:
    for each in patterns:
        if isinstance(each, URLResolver):
            yield from _routes(each.url_patterns, f"{each.namespace}:" if each.namespace else prefix)
        else:
            yield f"{prefix}{each.name}", each


def _page_filters(content: bytes) -> Iterator[str]:
    page: Any = html.fromstring(content)
    for link in page.xpath("//main//a/@href[starts-with(., '?sort=')]"):
        key = link.removeprefix("?sort=").removeprefix("-")
        yield from (f"?sort={key}", f"?sort=-{key}")
    for control in page.xpath("//main//form[not(@method='post')]//*[@name]"):
        values = control.xpath("option/@value[. != '']")[:4] or _samples(control.get("name"), control.get("type"))
        yield from (f"?{urlencode({control.get('name'): value})}" for value in values)


def _api_filters(pattern: Any) -> Iterator[dict[str, str]]:
    filters = getattr(getattr(pattern.callback.cls, "filterset_class", None), "base_filters", {})
    for name, each in filters.items():
        kind = type(each).__name__
        if kind == "ChoiceFilter":
            values = [value for value, _label in list(each.extra["choices"])[:2]]
        else:
            values = _samples(name, {"BooleanFilter": "checkbox", "DateFilter": "date"}.get(kind))
        yield from ({name: value} for value in values)


def _samples(name: str, kind: str | None) -> list[str]:
    if name == "q":
        return SEARCHES
    if name == "updated_since":
        return [(timezone.now() - timedelta(days=days)).strftime("%Y-%m-%dT00:00Z") for days in (-1, 1000)]
    if kind == "date":
        return [str(timezone.localdate() - timedelta(days=days)) for days in (0, 1000)]
    return ["true"] if kind == "checkbox" else ["Site 3"] if name == "location" else ["1"]
