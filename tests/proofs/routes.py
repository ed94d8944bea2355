"""Every route and method of the site, found from the URL configuration so that a new one is covered."""

import uuid
from contextlib import suppress
from dataclasses import dataclass
from itertools import product

from django.urls import NoReverseMatch, URLResolver, get_resolver, reverse

from instruments.records.access import Access
from instruments.records.api_policies import access_needed

SAMPLES = ["1", "csv", "as-found", str(uuid.UUID(int=1))]


@dataclass(frozen=True)
class Route:
    name: str
    url: str
    method: str
    access: Access | None  # what it says that it needs

    @property
    def is_api(self):
        return self.url.startswith("/api/")

    def __str__(self):
        return f"{self.method} {self.url}"


def patterns(found=None, namespace=""):
    for each in get_resolver().url_patterns if found is None else found:
        if isinstance(each, URLResolver):
            yield from patterns(each.url_patterns, f"{each.namespace}:" if each.namespace else namespace)
        else:
            assert each.name, f"{each.pattern} has no name"
            yield namespace + each.name, each


def routes():
    for name, pattern in patterns():
        url, view = _sample_url(name, list(pattern.pattern.regex.groupindex)), pattern.callback
        if api := getattr(view, "cls", None):
            actions = getattr(view, "actions", None) or {m: None for m in api.http_method_names if hasattr(api, m)}
            for method, action in list(actions.items()):  # a request adds "head"
                if method in api.http_method_names and method not in ("head", "options"):
                    yield Route(name, url, method.upper(), access_needed(api, action, method.upper()))
        else:
            yield from (Route(name, url, method, getattr(view, "access", None)) for method in ("GET", "POST"))


def _sample_url(name, parameters):
    for values in product(SAMPLES, repeat=len(parameters)):
        with suppress(NoReverseMatch):
            return reverse(name, kwargs=dict(zip(parameters, values, strict=True)))
    raise AssertionError(f"Add to SAMPLES a value that fits {name}")
