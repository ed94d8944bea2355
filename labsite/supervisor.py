"""Keeps the web server and the worker running, and stops them together."""

import signal
import socket
import subprocess
import sys
import threading

from labsite.data_folder import PACKAGE

WORKER = [sys.executable, "-m", "labsite", "db_worker", "--interval=0.3", "--no-startup-delay", "--verbosity=0"]
GRACE_SECONDS = 8


def web_server(listener: socket.socket) -> list[str]:
    options = ["--workers=2", "--threads=8", "--timeout=120", "--graceful-timeout=5", "--log-level=warning"]
    return [sys.executable, "-m", "gunicorn", f"--bind=fd://{listener.fileno()}", *options, "labsite.wsgi"]


def supervise(commands: list[list[str]], *, shared: socket.socket) -> None:
    """Runs each command, again if it dies, until SIGTERM or SIGINT."""
    stop = threading.Event()
    for number in (signal.SIGTERM, signal.SIGINT):
        signal.signal(number, lambda *_: stop.set())

    def start(command: list[str]) -> subprocess.Popen[bytes]:
        inherited = [shared.fileno()] if command is not WORKER else []
        return subprocess.Popen(command, cwd=PACKAGE.parent, pass_fds=inherited)

    running = [start(command) for command in commands]
    while not stop.wait(1):
        running = [
            start(command) if child.poll() is not None else child
            for command, child in zip(commands, running, strict=True)
        ]
    for child in running:
        child.terminate()
    for child in running:
        try:
            child.wait(GRACE_SECONDS)
        except subprocess.TimeoutExpired:
            child.kill()
            child.wait()
