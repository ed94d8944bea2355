"""The procedures that come with Taratura. Each is a TOML file beside this one, with a made-up bench in `benches/`."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from budgets.procedures.definition import Definition

FOLDER = Path(__file__).parent

CODES = {
    "multimeter": "DMM-1",
    "class-meter": "ANM-1",
    "calliper": "CLP-1",
    "weight": "WGT-1",
    "balance": "BAL-1",
    "thermometer": "THM-1",
    "pressure-gauge": "PRS-1",
}


@cache
def shipped_definition(key: str) -> Definition:
    return Definition.model_validate(_read(FOLDER / f"{key}.toml"))


def example_bench(key: str) -> dict[str, Any]:
    """An item, its standards with their certificates, the room, and readings for every point."""
    return _read(FOLDER / "benches" / f"{key}.toml")


def _read(file: Path) -> dict[str, Any]:
    return tomllib.loads(file.read_text(encoding="utf-8"))
