"""A million readings: reading and storing them beside Python's csv module, their memory, and their page.

    python -m benchmarks.readings

Each file is imported in a process of its own, into a throwaway lab, by the worker's services. The yardstick
only splits the same file with `csv` and calls `float` on one column: it finds no dialect, checks nothing and stores
nothing. Memory is the rise of the process's peak while it imports, over the file's size. A page's time is the best of
nine requests through Django's test client, with both its plots. Times are CPU seconds.
"""

import csv
import json
import os
import random
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import django

MILLION = 1_000_000
LAYOUTS = {  # header, row, separator, what joins the rows
    "a bare column": ("", "{value:.7f}", ",", "\n"),
    "a logger's CSV": ("Index,Time,Reading (V)\n", "{n},2026-05-14 09:{m:02}:{s:02},{value:.7f}", ",", "\n"),
    "semicolons, units": ("N.;Lettura\n", "{n};{value:.7f} V", ";", "\n"),
    "one SCPI line": ("", "{value:+.8E}", ",", ","),
}


def write(path: Path, layout: str, count: int) -> None:
    header, row, separator, joint = LAYOUTS[layout]
    chance = random.Random(1)
    rows = (row.format(n=n, m=n // 60 % 60, s=n % 60, value=chance.gauss(10, 1e-5)) for n in range(1, count + 1))
    text = header + joint.join(rows)
    path.write_text(text.replace(".", ",") if separator == ";" else text)


def yardstick(path: Path, layout: str) -> list[float]:
    header, _row, separator, joint = LAYOUTS[layout]
    with path.open(newline="") as file:
        rows = csv.reader(file, delimiter=separator)
        if header:
            next(rows)
        cells = next(rows) if joint == "," else (row[-1] for row in rows)
        return [float(cell.removesuffix(" V").replace(",", ".")) for cell in cells]


def peak_bytes() -> int:
    """Linux's own figure: that of `resource` starts at the parent's."""
    return 1024 * int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0])


def measure(path: Path, layout: str) -> dict[str, Any]:
    from django.contrib.auth.models import User
    from django.test import Client

    from budgets.services.series import create_series
    from budgets.services.series_import import read_series
    from instruments.records.uploads import Source

    user, client = User.objects.get(), Client(headers={"Host": "localhost"})
    client.force_login(user)

    def store(data: bytes) -> Any:
        source = Source(data, path.name)
        return create_series(user=user, readings=read_series(source), upload=source.keep(user=user), values={})

    def page(url: str) -> float:
        start = time.process_time()
        assert all(client.get(url + part).status_code == 200 for part in ("", "run-chart.svg", "histogram.svg"))
        return time.process_time() - start

    small = store("\n".join(f"10.0000{n * 37 % 100:02}" for n in range(100)).encode())
    before, start = peak_bytes(), time.process_time()
    series = store(path.read_bytes())
    found = {"seconds": time.process_time() - start}
    found["bytes"] = peak_bytes() - before
    start = time.process_time()
    values = yardstick(path, layout)
    found["yardstick"] = time.process_time() - start
    assert series.n == len(values)
    assert abs(series.mean - sum(values) / len(values)) < 1e-9
    for name, each in (("page", series), ("small page", small)) if layout == next(iter(LAYOUTS)) else ():
        found[name] = min(page(each.get_absolute_url()) for _request in range(9))
    return found


def found_lab() -> None:
    from django.core.management import call_command

    from labsite.services.first_start import found_laboratory

    call_command("migrate", verbosity=0)
    person = {"full_name": "Bench", "username": "bench", "password": "a throwaway password"}
    found_laboratory(name="Benchmark", address="Nowhere", time_zone="UTC", first_number=1, **person)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.environ.pop("DATABASE_URL", None)
        os.environ.update(TARATURA_DATA=folder, DJANGO_SETTINGS_MODULE="labsite.settings")
        django.setup()
        found_lab()
        path = Path(folder, "readings.txt")
        for layout, count in [*((layout, MILLION) for layout in LAYOUTS), ("a logger's CSV", MILLION // 4)]:
            write(path, layout, count)
            command = [sys.executable, "-m", "benchmarks.readings", str(path), layout]
            found, size = json.loads(subprocess.check_output(command)), path.stat().st_size
            print(
                f"{layout:18} {count:9} readings {size / 2**20:5.1f} MB  {found['seconds']:5.1f} s"
                f"  {found['seconds'] / found['yardstick']:5.1f} × csv"
                f"  {found['bytes'] / 2**20:4.0f} MB of memory, {found['bytes'] / size:4.1f} × the file"
            )
            if "page" in found:
                ratio = found["page"] / found["small page"]
                print(f"  its page and plots: {1000 * found['page']:.0f} ms, {ratio:.2f} × those of 100 readings")


if __name__ == "__main__":
    if len(sys.argv) == 3:
        django.setup()
        print(json.dumps(measure(Path(sys.argv[1]), sys.argv[2])))
    else:
        main()
