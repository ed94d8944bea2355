#!/usr/bin/env python3
"""The `taratura` command, from a checkout."""

import os
import sys
from importlib.util import find_spec
from pathlib import Path

if __name__ == "__main__":
    venv = Path(__file__).resolve().parent / ".venv"
    if Path(sys.prefix) != venv and not find_spec("drf_standardized_errors"):
        if not venv.is_dir():
            sys.exit("Taratura's libraries are not installed. Run scripts/install first.")
        os.execv(venv / "bin/python", [str(venv / "bin/python"), *sys.argv])

    from labsite.cli import main

    main()
