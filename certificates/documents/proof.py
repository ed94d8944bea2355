"""The budgets that a PDF carries, and their recomputation by whoever holds the file."""

import json
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

from pydantic import BaseModel

from certificates.documents.snapshot import Snapshot
from instruments.quantities.messages import _

NAME = "budgets.json"
# What must come out again. Names, messages and figures that a later version adds may differ freely.
EXACT = ("rounded.value", "rounded.U", "conformity.decision")
CLOSE = ("value", "u", "k", "U", "U_calculated", "conformity.guard_band", "conformity.tur")
CLOSENESS = 1e-7  # of u, or of the figure: far above what another machine's arithmetic changes, far below what prints


class Entry(BaseModel):
    """A point, or a section's correction curve."""

    run: str
    section: str
    key: str
    number: int | None = None  # as printed; a curve has none
    document: dict[str, Any]
    result: dict[str, Any]

    @property
    def name(self) -> str:
        return f"{self.run} {self.number} ({self.key})" if self.number else f"{self.run} {self.key}"


class Budgets(BaseModel):
    format: Literal[1] = 1
    certificate: str
    software_version: str
    points: list[Entry]


@dataclass(frozen=True)
class Difference:
    point: str
    figure: str
    issued: object
    recomputed: object


def write_budgets(snapshot: Snapshot) -> bytes:
    budgets = Budgets(
        certificate=snapshot.number, software_version=snapshot.software_version, points=list(_entries(snapshot))
    )
    return budgets.model_dump_json().encode()


def read_budgets(data: bytes) -> Budgets:
    """Raises ValueError for what is not ours, or is in a later format."""
    return Budgets.model_validate(json.loads(data))


def _entries(snapshot: Snapshot) -> Iterator[Entry]:
    for run in snapshot.runs:
        placed = [(section, point) for section in run.sections for point in section.points]
        for number, (section, point) in enumerate(placed, 1):
            if point.document and point.result:
                yield Entry(
                    run=run.kind,
                    section=section.key,
                    key=point.key,
                    number=number,
                    document=point.document,
                    result=point.result,
                )
        for section in run.sections:
            for statistic in section.statistics:
                if curve := statistic.curve:
                    yield Entry(
                        run=run.kind,
                        section=section.key,
                        key=statistic.key,
                        document=curve.document,
                        result=curve.result,
                    )


def recompute(entry: Entry) -> list[Difference]:
    from budgets.gum import BudgetError, evaluate

    try:
        outputs = evaluate(entry.document)["outputs"]
    except BudgetError as error:
        return [Difference(entry.name, "document", _("evaluated"), error.errors[0]["detail"])]
    issued = entry.result.get("outputs")
    if not isinstance(issued, list) or len(issued) != len(outputs):
        return [Difference(entry.name, "outputs", len(issued) if isinstance(issued, list) else None, len(outputs))]
    return [
        Difference(entry.name, path, _at(old, path), _at(new, path))
        for old, new in zip(issued, outputs, strict=True)
        for path in (*EXACT, *CLOSE)
        if not _agree(_at(old, path), _at(new, path), scale=new["u"] if path == "value" else None)
    ]


def _at(output: Any, path: str) -> object:
    for name in path.split("."):
        output = output.get(name) if isinstance(output, dict) else None
    return output


def _agree(issued: object, recomputed: object, *, scale: float | None) -> bool:
    """A value is judged against its uncertainty: a frequency of 10 MHz can be wrong in its twelfth digit."""
    if not (isinstance(issued, int | float) and isinstance(recomputed, int | float)):
        return issued == recomputed
    if scale is None:
        return math.isclose(issued, recomputed, rel_tol=CLOSENESS)
    return math.isclose(issued, recomputed, rel_tol=1e-15, abs_tol=1e4 * CLOSENESS * scale)
