"""Keeps the web server and the workers running, and stops them together."""

import ctypes
import logging
import os
import signal
import socket
import subprocess
import sys
import time
from dataclasses import dataclass

from labsite.data_folder import PACKAGE

logger = logging.getLogger(__name__)

PYTHON = [sys.executable, "-P", "-m"]  # -P: a folder in the working directory must not pass for one of our packages
GRACE_SECONDS = 8
RESTART_SECONDS = 1
PR_SET_PDEATHSIG = 1


@dataclass
class Child:
    name: str
    command: list[str]
    sockets: tuple[int, ...] = ()

    def start(self) -> None:
        path = os.pathsep.join(filter(None, [str(PACKAGE.parent), os.environ.get("PYTHONPATH")]))
        self.started_at = time.monotonic()
        self.process = subprocess.Popen(
            self.command, env=os.environ | {"PYTHONPATH": path}, pass_fds=self.sockets, preexec_fn=_end_with_parent
        )


def web_server(listener: socket.socket, *, processes: int) -> Child:
    """The listening socket stays ours, so requests queue on it while a dead server is replaced."""
    options = [
        f"--bind=fd://{listener.fileno()}",
        f"--workers={processes}",
        f"--pythonpath={PACKAGE.parent}",
        "--threads=8",
        "--timeout=120",
        "--graceful-timeout=5",
        "--limit-request-line=8190",
        "--log-level=warning",
        "--no-control-socket",
    ]
    return Child("web server", [*PYTHON, "gunicorn", *options, "labsite.wsgi"], (listener.fileno(),))


def worker() -> Child:
    return Child("worker", [*PYTHON, "labsite", "worker"])


def supervise(children: list[Child]) -> None:
    """Runs each child, again if it dies, until SIGTERM or SIGINT."""
    signals: list[int] = []
    for number in (signal.SIGTERM, signal.SIGINT):
        signal.signal(number, lambda received, _frame: signals.append(received))
    for child in children:
        child.start()
    while not signals:
        for child in children:
            if child.process.poll() is not None and time.monotonic() - child.started_at > RESTART_SECONDS:
                logger.warning("The %s ended with status %s, and is started again.", child.name, child.process.poll())
                child.start()
        time.sleep(0.1)
    _stop([child.process for child in children])


def _stop(processes: list[subprocess.Popen[bytes]]) -> None:
    deadline = time.monotonic() + GRACE_SECONDS
    for process in processes:
        process.terminate()
    for process in processes:
        try:
            process.wait(max(deadline - time.monotonic(), 0))
        except subprocess.TimeoutExpired:
            process.kill()  # a task cut short is run again after the next start
            process.wait()


def _end_with_parent() -> None:
    """Or a killed `serve` would leave its children holding the port."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGTERM)
