"""A tour of the site, as a browser would find it: each link, picture and panel, a few of each route."""

from collections import Counter, deque
from dataclasses import dataclass
from urllib.parse import urljoin, urlsplit

from django.urls import NoReverseMatch, Resolver404, resolve, reverse
from lxml import html

from tests.proofs.routes import patterns

GUESSES = {"kind": "csv", "intervention": 1}
LINKS = "//@href | //@src | //@hx-get"


@dataclass
class Visit:
    url: str
    route: str
    response: object
    content: bytes

    @property
    def kind(self):
        return self.response.get("Content-Type", "").partition(";")[0]

    @property
    def page(self):
        return (
            html.document_fromstring(self.content.decode())
            if self.kind == "text/html" and self.content.strip()
            else None
        )


def visit(url, response):
    return Visit(url, resolve(urlsplit(url).path).view_name, response, response.getvalue())


class Tour:
    def __init__(self, client, *, work, each=3):
        self.client, self.work, self.each = client, work, each
        self.asked, self.seen = Counter(), set()
        self.answered = set()  # the routes that showed something, or take only a POST
        self.places = []  # values for a route's parameters, from links and from the API's lists

    def follow(self, *urls):
        waiting = deque(urls)
        while waiting:
            if self._wanted(url := waiting.popleft()):
                yield (found := self.get(url))
                links = [] if (page := found.page) is None else page.xpath(LINKS)
                links += [found.response.url] if found.response.status_code == 302 else []
                waiting += [urljoin(url, link).partition("#")[0] for link in links]

    def whole(self, *urls):
        """Then the routes that no link leads to, those of the API among them, with values that were seen."""
        yield from self.follow(*urls)
        for name, pattern in patterns():
            parameters = list(pattern.pattern.regex.groupindex)
            known = (GUESSES | place for place in self.places)
            choices = {tuple(each[key] for key in parameters): None for each in known if each.keys() >= set(parameters)}
            for values in choices:
                if name in self.answered:
                    break
                try:
                    url = reverse(name, kwargs=dict(zip(parameters, values, strict=True)))
                except NoReverseMatch:
                    continue
                yield self.get(url)

    def get(self, url):
        self.seen.add(url)
        response = self.client.get(url)
        if response.status_code == 202 or "/jobs/" in response.get("Location", ""):
            self.work()
            response = self.client.get(url)
        found = visit(url, response)
        if response.status_code not in (403, 404):
            self.answered.add(found.route)
        if found.route.endswith("-list") and found.kind == "application/json":
            # No page links to some records, and ids cannot be guessed: on PostgreSQL they go on from earlier tests.
            self.places += [{"pk": row["id"]} for row in response.json().get("results", [])[:1] if "id" in row]
        return found

    def _wanted(self, url):
        parts = urlsplit(url)
        if parts.scheme or url in self.seen:
            return False
        try:
            match = resolve(parts.path)
        except Resolver404:
            return False
        self.seen.add(url)
        self.places.append(match.kwargs | {"job": match.kwargs.get("pk", 0)})
        kind = (match.view_name, match.kwargs.get("kind"), bool(parts.query))
        self.asked[kind] += 1
        return self.asked[kind] <= self.each
