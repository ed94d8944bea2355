"""A worked example: a budget document, and the figures that its result must show or the refusal that it must meet."""

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from budgets.gum import BudgetError, evaluate

FOLDER = Path(__file__).parent.parent / "cases"
ABSENT = "(absent)"


@dataclass(frozen=True)
class Check:
    path: str
    expected: Any
    obtained: Any
    passed: bool
    tolerance: float | None = None
    published: Any = None  # the figure as the source prints it


@dataclass(frozen=True)
class Case:
    name: str
    title: str
    source: str
    budget: dict[str, Any]
    expect: tuple[dict[str, Any], ...] = ()
    refused: str = ""
    note: str = ""

    def run(self) -> list[Check]:
        try:
            result = evaluate(self.budget)
        except BudgetError as error:
            return [
                Check("refused", self.refused or None, str(error), bool(self.refused) and self.refused in str(error))
            ]
        if self.refused:
            return [Check("refused", self.refused, None, passed=False)]
        return [_check(expectation, result) for expectation in self.expect]


@cache
def load_cases(folder: Path = FOLDER) -> tuple[Case, ...]:
    cases = []
    for path in sorted(folder.glob("*.json")):
        stated = json.loads(path.read_text(encoding="utf-8"))
        cases.append(Case(name=path.stem, **stated | {"expect": tuple(stated.get("expect", ()))}))
    return tuple(cases)


def _check(expectation: dict[str, Any], result: dict[str, Any]) -> Check:
    path = expectation["path"]
    if path == "warnings":
        codes = list(dict.fromkeys(warning["code"] for warning in result["warnings"]))
        way = "includes" if "includes" in expectation else "excludes"
        passed = (expectation[way] in codes) == (way == "includes")
        return Check(f"warnings ({way})", expectation[way], ", ".join(codes) or None, passed)
    expected, tolerance, obtained = expectation["value"], expectation.get("tolerance"), _at(result, path)
    if tolerance is not None and isinstance(obtained, int | float):
        passed = abs(obtained - expected) <= tolerance
    else:
        passed = obtained == expected
    return Check(path, expected, obtained, passed, tolerance, expectation.get("published"))


def _at(result: Any, path: str) -> Any:
    try:
        for step in path.split("."):
            result = result[int(step) if isinstance(result, list) else step]
    except (LookupError, TypeError):
        return ABSENT
    return result
