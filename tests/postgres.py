"""A throwaway PostgreSQL cluster. It listens only on a socket in its own folder."""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import quote


def _programs():
    installed = sorted(Path("/usr/lib/postgresql").glob("*/bin"), key=lambda path: float(path.parent.name))
    if installed:
        return installed[-1]
    assert shutil.which("initdb"), "No PostgreSQL: run scripts/install --test"
    return Path(shutil.which("initdb")).parent


class Cluster:
    def __init__(self, folder):
        self.folder = folder
        self.owner = "nobody" if os.geteuid() == 0 else None  # PostgreSQL refuses to run as root
        if self.owner:
            shutil.chown(folder, self.owner)

    def run(self, program, *arguments):
        command = [_programs() / program, *arguments]
        subprocess.run(command, user=self.owner, cwd=self.folder, check=True, stdout=subprocess.DEVNULL)

    def start(self):
        # A killed server loses nothing without fsync: only a power cut would.
        options = f"-k {self.folder} -c listen_addresses= -c fsync=off"
        self.run("pg_ctl", "start", "-D", "data", "-l", "log", "-o", options)

    def crash(self):
        """Stops with no checkpoint, so that the next start has to recover."""
        self.run("pg_ctl", "stop", "-D", "data", "-m", "immediate")

    def new_database(self, name):
        self.run("createdb", "-h", self.folder, "-U", "taratura", name)
        return f"postgres://taratura@/{name}?host={quote(str(self.folder))}"


@contextmanager
def cluster():
    # Not under TMPDIR, which may be closed to the cluster's owner or too long for a socket's name.
    with tempfile.TemporaryDirectory(prefix="taratura-postgres-", dir="/tmp") as folder:
        made = Cluster(Path(folder))
        made.run("initdb", "-D", "data", "-U", "taratura", "-A", "trust", "-E", "UTF8", "--locale=C.UTF-8", "--no-sync")
        made.start()
        try:
            yield made
        finally:
            if (made.folder / "data/postmaster.pid").exists():
                made.crash()


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with cluster() as running:
        status = subprocess.call(sys.argv[1:], env=os.environ | {"DATABASE_URL": running.new_database("taratura")})
    sys.exit(status)
