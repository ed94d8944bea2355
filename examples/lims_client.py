#!/usr/bin/env python3
"""A whole calibration over the REST API, as a LIMS would do it. It needs only Python and the demo laboratory.

    scripts/run --demo
    examples/lims_client.py http://127.0.0.1:8000 --out certificate.pdf \\
        --technician "$(./manage.py token technician)" --reviewer "$(./manage.py token reviewer)"
"""

import argparse
import hashlib
import json
import random
import sys
import time
import uuid
from pathlib import Path
from typing import Any
from urllib.error import HTTPError, URLError
from urllib.parse import urlencode, urljoin
from urllib.request import Request, urlopen

PATIENCE = 300  # seconds to wait for the PDF


class Client:
    def __init__(self, url: str, token: str) -> None:
        self.root, self.token = f"{url.rstrip('/')}/api/v1/", token

    def send(self, path: str, body: dict[str, Any] | None = None) -> bytes:
        headers = {"Authorization": f"Bearer {self.token}"}
        if body is not None:
            # A LIMS keeps this key with the job: sent again after a lost answer, the request acts only once.
            headers |= {"Content-Type": "application/json", "Idempotency-Key": str(uuid.uuid4())}
        request = Request(urljoin(self.root, path), None if body is None else json.dumps(body).encode(), headers)
        try:
            with urlopen(request, timeout=PATIENCE) as response:
                return bytes(response.read())
        except HTTPError as refusal:
            sys.exit(f"{request.full_url} answered {refusal.code}: {refusal.read().decode()[:2000]}")
        except URLError as error:
            sys.exit(f"{request.full_url} did not answer: {error.reason}")

    def get(self, path: str) -> Any:
        return json.loads(self.send(path))

    def post(self, path: str, **body: Any) -> Any:
        return json.loads(self.send(path, body))

    def find(self, path: str, **filters: str) -> int:
        found = self.get(f"{path}?{urlencode(filters)}")["results"]
        if len(found) != 1:
            sys.exit(f"Expected one of {path} with {filters}, and found {len(found)}. Is this the demo laboratory?")
        return int(found[0]["id"])


def read_meter(nominal: float, count: int) -> list[str]:
    """Stands in for the meter: made-up readings, a few parts in a million high."""
    return [f"{nominal * (1 + random.gauss(8e-6, 1e-6)):#.7g}" for _ in range(count)]


def measure(technician: Client) -> int:
    calibration = technician.post(
        "calibrations/",
        external_id=f"JOB-{uuid.uuid4().hex[:8]}",
        instrument=technician.find("instruments/", external_id="DEMO-DMM"),
        procedure=technician.find("procedures/", code="DMM-1"),
        standards={"source": technician.find("instruments/", serial_number="DEMO-5520")},
        temperature_start=23.0,
        humidity_start=45,
        temperature_end=23.2,
        humidity_end=46,
    )
    path = f"calibrations/{calibration['id']}/"
    readings = [
        {
            "point": point["point"],
            "readings": {column["key"]: read_meter(point["nominal"], column["count"]) for column in point["columns"]},
        }
        for point in technician.get(f"{path}points/")["points"]
    ]
    for point in technician.post(f"{path}points/", points=readings)["points"]:
        print(f"{point['point']:8} {point['statement']:28} {point['decision']}")
    technician.post(f"{path}submit/")
    return int(calibration["id"])


def approve(reviewer: Client, calibration: int) -> dict[str, Any]:
    review = reviewer.get(f"calibrations/{calibration}/review/")
    for text in dict.fromkeys(warning["text"] for warning in review["warnings"]):
        print(f"Warning: {text}")
    certificate = reviewer.post(f"calibrations/{calibration}/approve/", fingerprint=review["fingerprint"])
    deadline = time.monotonic() + PATIENCE
    while certificate["sha256"] is None:  # a webhook would save this asking
        if time.monotonic() > deadline:
            sys.exit(f"Certificate {certificate['number']} is issued, but has no PDF yet. Is the worker running?")
        time.sleep(0.5)
        certificate = reviewer.get(f"certificates/{certificate['id']}/")
    return dict(certificate)


def main() -> None:
    sys.stdout.reconfigure(errors="replace")  # type: ignore[union-attr]
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("url")
    parser.add_argument("--technician", required=True, metavar="TOKEN")
    parser.add_argument("--reviewer", required=True, metavar="TOKEN")
    parser.add_argument("--out", required=True, type=Path, metavar="FILE.pdf")
    arguments = parser.parse_args()

    reviewer = Client(arguments.url, arguments.reviewer)
    certificate = approve(reviewer, measure(Client(arguments.url, arguments.technician)))
    pdf = reviewer.send(f"certificates/{certificate['id']}/pdf/")
    if hashlib.sha256(pdf).hexdigest() != certificate["sha256"]:
        sys.exit("The PDF does not match its hash.")
    arguments.out.write_bytes(pdf)
    print(f"Certificate {certificate['number']} is in {arguments.out}")


if __name__ == "__main__":
    main()
