"""Typing readings: one in a 500-point calibration beside one in a 20-point one, and 20 technicians at once on SQLite.

    python -m benchmarks.scale_typing

Both go over HTTP to a real `taratura serve`, with the request that the grid sends when a cell is left: it stores the
reading and answers with the row's error, U and decision. The two calibrations take turns, and the medians are compared.
The technicians do not pause between readings; afterwards each reading is looked for in the database.
"""

import json
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from dataclasses import dataclass, replace
from http.client import HTTPConnection
from typing import Any

import django
from django.core.management import call_command
from django.test import Client

SHORT, LONG = 20, 500
TECHNICIANS = 20
ROUNDS = 60
MOST = 2.0
CSRF = "c" * 32


@dataclass
class Typist:
    calibration: Any
    session: str

    def enter(self, port: int, point: int, text: str) -> float | None:
        """The seconds until the row came back evaluated, or None for an error."""
        body = {"entered": [{"point": f"p{point}", "column": "reading", "index": 0, "text": text}]}
        headers = {"Cookie": f"sessionid={self.session}; csrftoken={CSRF}", "X-CSRFToken": CSRF}
        start = time.perf_counter()
        with closing(HTTPConnection("127.0.0.1", port, timeout=300)) as line:
            line.request("POST", f"/calibrations/{self.calibration.pk}/as-found/cells/", json.dumps(body), headers)
            response = line.getresponse()
            rows = json.loads(response.read()).get("rows") if response.status == 200 else None
        return time.perf_counter() - start if rows and rows[f"p{point}"]["decision"] else None

    def stored(self, point: int) -> str:
        return str(self.calibration.entries.get(point=f"p{point}").entry.readings["reading"][0].text)


def typists(sizes: list[int]) -> Iterator[Typist]:
    """Each with a measured calibration of a multimeter's DC voltage, at so many points."""
    from budgets.procedures.definition import Point
    from budgets.services.example_benches import install_example
    from budgets.services.procedures import approve_version, create_procedure
    from certificates.services.example_calibrations import measure_example, start_example
    from labsite.services.first_start import found_laboratory
    from labsite.services.people import add_person

    call_command("migrate", verbosity=0, skip_checks=True)
    password = os.urandom(12).hex()
    place = {"name": "Benchmark", "address": "Nowhere", "time_zone": "UTC"}
    manager = found_laboratory(**place, first_number=1, full_name="Manager", username="manager", password=password)
    bench, benches = install_example(user=manager, key="multimeter"), {}
    section = next(each for each in bench.version.parsed.sections if each.key == "dcv")
    for size in set(sizes):
        points = [Point(key=f"p{n}", function="dc-voltage", range="10 V", nominal=f"{volts(n)} V") for n in range(size)]
        definition = bench.version.parsed.changed(sections=[section.changed(points=points)])
        draft = create_procedure(user=manager, code=f"B-{size}", definition=definition)
        readings = {f"p{n}": {"reading": [reading(n, turn) for turn in range(3)]} for n in range(size)}
        benches[size] = replace(bench, version=approve_version(user=manager, draft=draft), readings=readings)
    for number, size in enumerate(sizes):
        person = {"username": f"t{number}", "full_name": f"Technician {number}", "role": "technician"}
        user, client = add_person(user=manager, password=password, values=person).user, Client()
        client.force_login(user)
        started = start_example(user=user, bench=benches[size])
        yield Typist(
            measure_example(user=user, calibration=started, bench=benches[size]), client.session.session_key or ""
        )


def volts(point: int) -> float:
    return (100 + point) / 100


def reading(point: int, turn: int) -> str:
    return f"{volts(point) + turn * 1e-5:.5f}"


@contextmanager
def serving() -> Iterator[int]:
    command = [sys.executable, "-m", "labsite", "serve", "--port=0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield next(int(found[1]) for line in server.stdout or () if (found := re.search(r"is at \S+:(\d+)", line)))
        finally:
            server.terminate()


def compare(port: int, short: Typist, long: Typist) -> bool:
    pairs = [[each.enter(port, n % SHORT, reading(n % SHORT, 3 + n)) for each in (short, long)] for n in range(ROUNDS)]
    assert all(all(pair) for pair in pairs), "A reading was refused."
    in_short, in_long = (statistics.median(times) for times in zip(*pairs, strict=True))
    print(
        f"A reading and its row: {in_short * 1000:.0f} ms among {SHORT} points, {in_long * 1000:.0f} ms among {LONG}."
    )
    print(f"The ratio is {in_long / in_short:.2f} (at most {MOST:g}).")
    return bool(in_long / in_short <= MOST)


def crowd(port: int, technicians: list[Typist]) -> bool:
    def type_all(typist: Typist) -> list[float | None]:
        return [typist.enter(port, point, reading(point, 9)) for point in range(SHORT)]

    start = time.perf_counter()
    with ThreadPoolExecutor(len(technicians)) as pool:
        outcomes = [outcome for each in pool.map(type_all, technicians) for outcome in each]
    rate, times = len(outcomes) / (time.perf_counter() - start), [each for each in outcomes if each]
    lost = sum(each.stored(point) != reading(point, 9) for each in technicians for point in range(SHORT))
    print(f"{len(technicians)} technicians at once: {len(outcomes)} readings, {rate:.0f} a second.")
    print(f"The median wait was {statistics.median(times):.2f} s, and the longest {max(times):.2f} s.")
    print(f"Errors: {outcomes.count(None)}. Readings lost: {lost}.")
    return not lost and None not in outcomes


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(TARATURA_DATA=folder, TARATURA_SECRET_KEY=os.urandom(32).hex(), DATABASE_URL="")
        os.environ["DJANGO_SETTINGS_MODULE"] = "labsite.settings"
        django.setup()
        long, short, *technicians = typists([LONG, *[SHORT] * (1 + TECHNICIANS)])
        with serving() as port:
            met = [compare(port, short, long), crowd(port, technicians)]
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
