"""No page or API answer needs more queries as the lab grows. `benchmarks/scale.py` times the same addresses."""

import pytest
from django.apps import apps
from django.contrib.auth.models import User
from django.core.management.color import no_style
from django.db import connection
from django.test.utils import CaptureQueriesContext

from benchmarks.scale_lab import grow
from benchmarks.scale_pages import addresses
from labsite.demo import make_demo

pytestmark = pytest.mark.slow

LEEWAY = 4  # a list that was empty had no related rows to fetch


def test_no_address_makes_a_query_for_each_row(db, pages):
    stored = [model for model in apps.get_models() if model._meta.managed]
    with connection.cursor() as cursor:  # PostgreSQL does not roll back its ids, and `addresses` tries only the first
        for statement in connection.ops.sequence_reset_sql(no_style(), stored):
            cursor.execute(statement)
    make_demo(password="a password for tests")
    client = pages(User.objects.get(username="manager"))
    urls = [url for url in addresses(client) if "?" not in url]

    def queries(url):
        connection.queries_log.clear()
        with CaptureQueriesContext(connection) as made:
            assert client.get(url).status_code == 200, url
        return len(made)

    before = {url: queries(url) for url in urls}
    grow(instruments=600)
    after = {url: queries(url) for url in urls}
    assert len(urls) > 100
    assert {url: (before[url], after[url]) for url in urls if after[url] > before[url] + LEEWAY} == {}
