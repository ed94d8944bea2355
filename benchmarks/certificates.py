"""The worker's time and memory for a certificate, beside WeasyPrint on a bare table of the same cells.

    python -m benchmarks.certificates [--annex]

A throwaway lab issues the certificates through the real services. Each is then rendered in a process of its own, which
has made one small PDF before, as a worker has. Our time is the whole task: snapshot, DCC, budgets, layout, seal and
storing. Times are of the CPU, the best of three at 200 points; memory is the process's peak resident size.
"""

import argparse
import json
import os
import random
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from html import escape
from typing import Any

import django

SIZES = (200, 2000)
ROUNDS = 3


def issue(sizes: list[int], *, annex: bool) -> None:
    """A multimeter's DC voltage at so many points; the first certificate is a small one, to warm up on."""
    from django.core.management import call_command

    from budgets.procedures.definition import Point
    from budgets.services.example_benches import install_example
    from budgets.services.procedures import approve_version, create_procedure
    from certificates.models.laboratory import Laboratory
    from certificates.services.example_calibrations import measure_example, start_example
    from certificates.services.review import approve_calibration, submit_calibration
    from labsite.services.first_start import found_laboratory

    call_command("migrate", verbosity=0)
    person = {"full_name": "Benchmark", "username": "benchmark", "password": os.urandom(12).hex()}
    user = found_laboratory(name="Benchmark", address="Nowhere", time_zone="UTC", first_number=1, **person)
    Laboratory.objects.update(print_budgets=annex)
    bench, noise = install_example(user=user, key="multimeter"), random.Random(1)
    section = next(each for each in bench.version.parsed.sections if each.key == "dcv")
    for size in [3, *sizes]:
        volts = {f"p{index}": round(1 + 9 * index / size, 4) for index in range(size)}
        points = [Point(key=key, function="dc-voltage", range="10 V", nominal=f"{v} V") for key, v in volts.items()]
        definition = bench.version.parsed.changed(sections=[section.changed(points=points)])
        version = approve_version(user=user, draft=create_procedure(user=user, code=f"B-{size}", definition=definition))
        readings = {key: {"reading": [f"{noise.gauss(v, 4e-5):.5f}" for _ in range(3)]} for key, v in volts.items()}
        long = replace(bench, version=version, readings=readings)
        calibration = measure_example(user=user, calibration=start_example(user=user, bench=long), bench=long)
        approve_calibration(user=user, calibration=submit_calibration(user=user, calibration=calibration))


def bare_table(serial: int) -> Callable[[], object]:
    import weasyprint

    from certificates.documents.printing import Printing
    from certificates.models.certificates import Certificate

    table = Printing(Certificate.objects.get(serial=serial).snapshot).tables[0]
    rows = "".join(f"<tr>{''.join(f'<td>{escape(str(cell.text))}</td>' for cell in row)}</tr>" for row in table.rows)
    html = f"<style>table {{ font-size: 8pt; white-space: nowrap }}</style><table>{rows}</table>"
    return lambda: weasyprint.HTML(string=html).write_pdf()


def whole_task(serial: int) -> Callable[[], object]:
    """From the stored snapshot to the stored file, with the DCC, the budgets and the seal."""
    from django.db import transaction

    from certificates.models.certificates import Certificate
    from certificates.services.rendering import render_certificate

    @transaction.atomic
    def render() -> None:
        render_certificate.call(Certificate.objects.get(serial=serial).pk)
        transaction.set_rollback(True)  # so that it can be rendered again

    return render


def measure(serial: int, *, compare: bool) -> dict[str, float]:
    makers = {"ours": whole_task} | ({"bare": bare_table} if compare else {})
    for make in makers.values():
        make(1)()
    contenders = {name: make(serial) for name, make in makers.items()}
    times: dict[str, list[float]] = {name: [] for name in contenders}
    for _round in range(ROUNDS if compare else 1):
        for name, run in contenders.items():
            start = time.process_time()
            run()
            times[name].append(time.process_time() - start)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    return {name: min(each) for name, each in times.items()} | {"megabytes": megabytes}


def in_a_new_process(*arguments: str) -> Any:
    command = [sys.executable, "-m", "benchmarks.certificates", *arguments]
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout or "null")


def report(arguments: list[str]) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(TARATURA_DATA=folder, TARATURA_SECRET_KEY="benchmark", DATABASE_URL="")
        in_a_new_process("--step", "issue", *arguments)
        small, large = (in_a_new_process("--step", str(size)) for size in SIZES)
    print(f"{SIZES[0]:>5} points: {small['ours']:6.2f} s of CPU; a bare table of the same cells: {small['bare']:.2f} s")
    print(f"{SIZES[1]:>5} points: {large['ours']:6.2f} s of CPU")
    targets = [
        ("200 points against the bare table", small["ours"] / small["bare"], 2, "times"),
        ("2,000 points against 200", large["ours"] / small["ours"], 12, "times"),
        ("2,000 points, the process at its largest", large["megabytes"], 600, "MB"),
    ]
    for name, value, most, unit in targets:
        print(f"{name}: {value:.2f} {unit} (at most {most}): {'met' if value <= most else 'MISSED'}")
    return all(value <= most for _name, value, most, _unit in targets)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--annex", action="store_true", help="print every budget too; the bare table has none of them")
    parser.add_argument("--step", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if not options.step:
        sys.exit(0 if report(sys.argv[1:]) else 1)
    os.environ["DJANGO_SETTINGS_MODULE"] = "labsite.settings"
    django.setup()
    if options.step == "issue":
        issue(list(SIZES), annex=options.annex)
    else:
        size = int(options.step)
        print(json.dumps(measure(2 + SIZES.index(size), compare=size == SIZES[0])))


if __name__ == "__main__":
    main()
