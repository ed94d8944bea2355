import os
import re
import signal
import socket
from pathlib import Path

import pytest

from tests.installation import Installation, eventually, http

pytestmark = pytest.mark.slow

FIRST_START = {
    "name": "Test Laboratory",
    "address": "1 Example Street",
    "time_zone": "Europe/Rome",
    "first_number": 1,
    "full_name": "Manager",
    "username": "manager",
    "password": "a password for tests",
    "again": "a password for tests",
}


def children(process):
    return {int(pid) for pid in Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()}


def is_listening(url):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", int(url.rpartition(":")[2]))) == 0


def test_a_lab_is_founded_served_kept_running_and_stopped(tmp_path):
    with Installation(tmp_path / "data") as lab:
        server = lab.serve("--web=1", "--workers=1")
        link, browser = re.search(r"http\S+/first-start/\S+", server.printed)[0], http()
        browser.post(link, FIRST_START | {"csrfmiddlewaretoken": browser.get(link).cookies["csrftoken"]})
        assert http().get(link).status_code == 404

        lims, customers = http(lab.run("token", "manager")), f"{server.url}/api/v1/customers/"
        as_json = {"Content-Type": "application/json"}
        assert lims.post(customers, iter([b'{"name": ', b'"In chunks"}']), headers=as_json).status_code == 201
        assert lims.post(customers, b" " * (21 * 2**20), headers=as_json).status_code == 413
        taken = lab.attempt("serve", "--port", server.url.rpartition(":")[2])
        assert "Choose another --port" in taken.stderr

        first = children(server)
        for child in first:
            os.kill(child, signal.SIGKILL)
        eventually(lambda: len(children(server) - first) == 2)
        assert http().get(f"{server.url}/healthz").ok

        server.terminate()
        assert server.wait() == 0
        eventually(lambda: not is_listening(server.url))

        again = lab.serve("--web=1", "--workers=0")
        assert "first-start" not in again.printed
        assert lims.get(f"{again.url}/api/v1/customers/").json()["results"][0]["name"] == "In chunks"
        again.kill()
        eventually(lambda: not is_listening(again.url))


def test_the_settings_of_the_deployment_guide_pass_djangos_checks(tmp_path):
    example = (Path(__file__).parents[2] / "deploy/taratura.env").read_text()
    settings = dict(re.findall(r"^(TARATURA_\w+)=(.*)$", example, re.MULTILINE))
    with Installation(tmp_path, **settings) as lab:
        assert "no issues" in lab.run("check", "--deploy", "--fail-level=WARNING")
        server = lab.serve("--web=1", "--workers=0")
        path = re.search(r"https://taratura.example(/first-start/\S+)", server.printed)[1]
        assert "Browsers open https://taratura.example/." in server.printed
        proxied = {"Host": "taratura.example", "X-Forwarded-Proto": "https"}
        answer = http().get(server.url + path, headers=proxied, allow_redirects=False)
        assert (answer.status_code, "Secure" in answer.headers["Set-Cookie"]) == (200, True)
