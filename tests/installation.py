"""Taratura as an operator runs it: real processes, on a data folder and a database of the test's own."""

import os
import re
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import requests

MANAGE = [sys.executable, str(Path(__file__).resolve().parent.parent / "manage.py")]
PATIENCE_SECONDS = 240


def eventually(condition):
    """What `condition` returns, once that is true."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (outcome := condition()):
        assert time.monotonic() < deadline, f"Waited in vain for {condition}"
        time.sleep(0.05)
    return outcome


def http(token=None):
    session = requests.Session()
    session.trust_env = False  # no proxy stands between a test and its own server
    session.headers.update({"Authorization": f"Bearer {token}"} if token else {})
    return session


class Installation:
    def __init__(self, folder, **settings):
        ours = ("TARATURA_", "DATABASE_URL", "DJANGO_")
        inherited = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
        self.folder = folder
        self.environment = inherited | {"TARATURA_DATA": str(folder)} | settings
        self.started = []

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        for process in list(self.started):
            self.kill(process)

    def attempt(self, *arguments):
        return subprocess.run([*MANAGE, *map(str, arguments)], env=self.environment, capture_output=True, text=True)

    def run(self, *arguments):
        finished = self.attempt(*arguments)
        assert finished.returncode == 0, finished.stdout + finished.stderr
        return finished.stdout.strip()

    def start(self, *arguments):
        command = [*MANAGE, *map(str, arguments)]
        process = subprocess.Popen(command, env=self.environment, stdout=subprocess.PIPE, text=True, process_group=0)
        self.started.append(process)
        return process

    def serve(self, *arguments):
        """The process, with its `url` and what it has `printed`."""
        process = self.start("serve", "--port=0", *arguments)
        process.printed = ""
        for line in process.stdout:
            process.printed += line
            if found := re.match(r"Taratura is at (\S+)/$", line):
                process.url = found[1]
                assert http().get(f"{process.url}/healthz", timeout=PATIENCE_SECONDS).ok
                return process
        raise AssertionError(f"It did not start: {process.printed}")

    def kill(self, process):
        """With its children, and with no chance to tidy up."""
        self.started.remove(process)
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()
        process.stdout.close()
