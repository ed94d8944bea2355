"""A wheel and `pip install git+file://` each give a `taratura` that issues a certificate outside the checkout."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from urllib.request import Request, urlopen

import pytest
from pypdf import PdfReader

ROOT = Path(__file__).parent.parent
pytestmark = pytest.mark.slow


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def repository(folder):
    """A copy of the tree as it is now, committed."""
    shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(".*", "__pycache__", "data", "dist", "tests"))
    git = ["git", "-C", folder, "-c", "user.name=Test", "-c", "user.email=test@example.org"]
    for step in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "The tree"]):
        run(*git, *step)
    return folder


def issue_a_certificate(commands, folder):
    folder.mkdir()
    environment = {
        name: value for name, value in os.environ.items() if not re.match("DJANGO|DATABASE_URL|PYTHONPATH", name)
    }
    outside = {"cwd": folder, "env": environment | {"TARATURA_DATA": str(folder / "data")}}
    taratura = commands / "taratura"
    with subprocess.Popen(
        [taratura, "serve", "--demo", "--port", "0"], stdout=subprocess.PIPE, text=True, **outside
    ) as server:
        try:
            url = next(found[1] for line in server.stdout if (found := re.match(r"Taratura is at (\S+)/", line)))
            with urlopen(Request(f"{url}/login/", headers={"Accept-Language": "it"})) as response:
                login = response.read().decode()
            assert '<html lang="it">' in login
            assert "Log in" not in login
            for asset in re.findall(r'"(/static/[^"]+)"', login):
                with urlopen(url + asset) as response:
                    assert response.read()
            tokens = [
                f"--{user}={run(taratura, 'token', user, **outside).strip()}" for user in ("technician", "reviewer")
            ]
            run(commands / "python", ROOT / "examples/lims_client.py", url, *tokens, "--out", "issued.pdf", **outside)
        finally:
            server.terminate()
    assert server.returncode == 0
    assert "DEMO-34401" in PdfReader(folder / "issued.pdf").pages[0].extract_text()
    run(taratura, "verify", "issued.pdf", **outside)


def test_both_installed_forms_issue_a_certificate(tmp_path):
    """One test, so that the dependencies are installed once: only those that the package declares."""
    source, commands = repository(tmp_path / "source"), tmp_path / "venv/bin"
    run(sys.executable, "-m", "venv", commands.parent)
    run(sys.executable, "-m", "build", "--outdir", tmp_path / "dist", source)
    [wheel] = (tmp_path / "dist").glob("*.whl")
    for name, package in {"wheel": wheel, "git": f"git+{source.as_uri()}"}.items():
        run(commands / "pip", "install", "--constraint", ROOT / "requirements.txt", package)
        issue_a_certificate(commands, tmp_path / name)
        run(commands / "pip", "uninstall", "--yes", "taratura")
