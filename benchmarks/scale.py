"""Each list, search and detail page with 100,000 instruments and a million points, beside a lab a hundredth the size.

    python -m benchmarks.scale [--all] [--only TEXT]
    scripts/with-postgres python -m benchmarks.scale --postgres

Both labs are the demo with rows added: a customer for every 10 instruments, a calibration of 20 points for every 2, and
their certificates and history. A time is the best of several whole requests, in this process and with no network:
CPU time on SQLite, which runs in it too. A page that seems to miss is measured again in both labs, since other work on
the machine only adds time.
"""

import argparse
import os
import shutil
import statistics
import sys
import tempfile
import time
from dataclasses import dataclass

import django
from django.conf import settings
from django.contrib.auth import get_user_model
from django.core.management import call_command
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

SMALL, LARGE = 1000, 100_000
MOST = 2.0
ROUNDS = 2


@dataclass
class Cost:
    seconds: float = float("inf")
    queries: int = 0


def open_lab(name: str) -> None:
    connection.close()
    connection.settings_dict["NAME"] = str(settings.DATA_FOLDER / name) if connection.vendor == "sqlite" else name


def copy_lab(name: str, source: str) -> None:
    if connection.vendor == "sqlite":
        connection.close()
        shutil.copy(settings.DATA_FOLDER / source, settings.DATA_FOLDER / name)
    else:
        open_lab("postgres")
        connection.cursor().execute(f"CREATE DATABASE {name} TEMPLATE {source}")
    open_lab(name)


def build_labs() -> None:
    from benchmarks.scale_lab import grow
    from certificates.services.rendering import render_certificate
    from labsite.demo import make_demo

    if connection.vendor == "sqlite":
        open_lab("scale_demo")
    else:
        copy_lab("scale_demo", "template0")
    call_command("migrate", verbosity=0, skip_checks=True)
    make_demo(password=os.urandom(12).hex())
    render_certificate.call(1)
    for size in (LARGE, SMALL):
        copy_lab(f"scale_{size}", "scale_demo")
        grow(instruments=size)
        if connection.vendor == "postgresql":
            connection.cursor().execute("VACUUM ANALYZE")  # as its autovacuum soon would


def client_of(size: int) -> Client:
    open_lab(f"scale_{size}")
    client = Client(SERVER_NAME="localhost", raise_request_exception=False)
    client.force_login(get_user_model().objects.get(username="manager"))
    return client


def measure(costs: dict[str, dict[int, Cost]]) -> None:
    clock = time.process_time if connection.vendor == "sqlite" else time.perf_counter
    for size in (SMALL, LARGE):
        client = client_of(size)
        for url, by_size in costs.items():
            connection.queries_log.clear()
            with CaptureQueriesContext(connection) as queries:
                assert client.get(url).status_code < 500, url
            by_size[size].queries = len(queries)
            for _round in range(ROUNDS):
                start = clock()
                client.get(url)
                by_size[size].seconds = min(by_size[size].seconds, clock() - start)


def ratio(by_size: dict[int, Cost]) -> float:
    return by_size[LARGE].seconds / by_size[SMALL].seconds


def report(*, everything: bool, only: str) -> bool:
    from benchmarks.scale_pages import addresses

    costs = {url: {SMALL: Cost(), LARGE: Cost()} for url in addresses(client_of(SMALL)) if only in url}
    measure(costs)
    for least in (1.5, 1.5, MOST):
        for url in [url for url, each in costs.items() if ratio(each) > least]:
            measure({url: costs[url]})
    slow = [url for url, each in costs.items() if ratio(each) > MOST]
    growing = [url for url, each in costs.items() if each[LARGE].queries > each[SMALL].queries]
    ranked = sorted(costs, key=lambda url: -ratio(costs[url]))
    print(" small ms  large ms  ratio  queries")
    for url in dict.fromkeys([*(ranked if everything else ranked[:10]), *slow, *growing]):
        small, large = costs[url].values()
        figures = f"{small.seconds * 1000:9.1f} {large.seconds * 1000:9.1f} {ratio(costs[url]):6.2f}"
        print(f"{figures} {small.queries:4}/{large.queries:<4} {url}")
    median = statistics.median(map(ratio, costs.values()))
    print(f"{len(costs)} addresses on {connection.display_name}: the median ratio is {median:.2f}.")
    print(f"Above {MOST:g} times: {len(slow)}. With more queries in the large lab: {len(growing)}.")
    return not slow and not growing


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--all", action="store_true", help="print every address, not only the ten worst")
    parser.add_argument("--only", default="", metavar="TEXT", help="the addresses that hold this text")
    parser.add_argument("--postgres", action="store_true", help="make its databases on the server in DATABASE_URL")
    parser.add_argument("--keep", metavar="FOLDER", help="keep the SQLite labs there, and use them again")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(
            TARATURA_DATA=options.keep or folder,
            TARATURA_RATE_LIMIT="0",
            DJANGO_SETTINGS_MODULE="labsite.settings",
        )
        if not options.postgres:
            os.environ["DATABASE_URL"] = ""
        django.setup()
        settings.DATA_FOLDER.mkdir(exist_ok=True)
        if options.postgres or not (settings.DATA_FOLDER / f"scale_{SMALL}").exists():
            build_labs()
        sys.exit(0 if report(everything=options.all, only=options.only) else 1)


if __name__ == "__main__":
    main()
