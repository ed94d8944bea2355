"""One page of each route, found by following the demo's links, in Chromium at a tablet's width."""

from collections import Counter, deque
from urllib.parse import urljoin, urlsplit

import pytest
from django.contrib.auth.models import User
from django.urls import resolve, reverse
from django_tasks_db.models import DBTaskResult
from lxml import html

from budgets.models.procedures import Procedure
from budgets.models.series import Series
from budgets.services.procedures import new_version
from instruments.models.customers import Customer
from labsite.demo import make_demo
from labsite.services.webhooks import save_webhook
from tests.browser import PASSWORD, serious_findings

pytestmark = [pytest.mark.browser, pytest.mark.slow, pytest.mark.django_db(transaction=True)]

TABLET = {"width": 820, "height": 1180}
FILES = ("export", "pdf", "dcc", "label", "xlsx", "file", "public", "template")
# Records in different states offer different links, so several of each kind are read.
READ_OF_EACH = {"calibration-detail": 20, "certificate-detail": 20, "procedure-detail": 20}


def linked_pages(client, starts):
    """The first address of each route that gives a page. A link that leads nowhere fails here."""
    waiting, seen, read, first = deque(starts), set(), Counter(), {}
    while waiting:
        url = waiting.popleft()
        name = resolve(urlsplit(url).path).view_name
        if url in seen or name.endswith(FILES) or read[name] >= READ_OF_EACH.get(name, 2):
            continue
        seen.add(url)
        read[name] += 1
        response = client.get(url, follow=True)
        assert response.status_code == 200, url
        if response["Content-Type"].startswith("text/html"):
            first.setdefault(name, url)
            links = (urljoin(url, link) for link in html.fromstring(response.text).xpath("//a/@href"))
            waiting += (link.partition("#")[0] for link in links if link.startswith("/"))
    return first


def faults_of(page):
    faults = [*serious_findings(page), *page.errors]
    page.errors.clear()
    if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
        faults.append("it scrolls sideways")
    return faults


def test_no_page_has_a_dead_link_an_axe_finding_a_console_error_or_sideways_scroll(
    page, sign_in, pages, work, receiver
):
    make_demo(password=PASSWORD)
    DBTaskResult.objects.filter(task_path__endswith="render_certificate").delete()  # the pages need no PDF
    work()
    manager = User.objects.get(username="manager")
    new_version(user=manager, procedure=Procedure.objects.get(code="PRS-1"))
    save_webhook(user=manager, values={"name": "LIMS", "url": receiver.url})
    unlinked = [
        reverse("search", query={"q": "DEMO"}),
        reverse("series-compare", query={"series": [series.pk for series in Series.objects.all()]}),
        reverse("customer-rule-edit", args=[Customer.objects.first().pk]),
    ]
    urls = linked_pages(pages(manager), ["/", *unlinked])
    assert {
        "calibration-submit",
        "calibration-curve",
        "procedure-budget",
        "recall-certificate",
        "webhook-edit",
    } <= urls.keys()
    assert len(urls) > 100

    page.set_viewport_size(TABLET)
    page.goto(reverse("login"))
    faults = {"login": faults_of(page)}
    sign_in("manager")
    for url in urls.values():
        page.goto(url)
        page.wait_for_function("() => !document.querySelector('.htmx-request')")
        faults[url] = faults_of(page)
    for name in ("instrument-new", "calibration-new", "procedure-new", "user-new"):
        page.goto(urls[name])
        page.locator("main button.primary").click()
        page.locator("[aria-invalid=true]:focus").wait_for()
        faults[f"{name}, refused"] = faults_of(page)
    assert {url: found for url, found in faults.items() if found} == {}
