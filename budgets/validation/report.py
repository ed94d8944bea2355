"""One run of all the examples, with the versions that it vouches for, as plain data."""

import platform
from collections.abc import Callable
from dataclasses import asdict
from importlib.metadata import version
from typing import Any

import instruments
from budgets.validation import cases
from budgets.validation.cases import Case, Check

LIBRARIES = ("NumPy", "SciPy", "pydantic", "Django", "WeasyPrint")


def current_versions() -> dict[str, str]:
    return {"Taratura": instruments.__version__, "Python": platform.python_version()} | {
        name: version(name) for name in LIBRARIES
    }


def run_validation(progress: Callable[[float], object] | None = None) -> dict[str, Any]:
    """It passes only if there are examples, and every check of every one holds."""
    examples, outcomes = cases.load_cases(cases.FOLDER), []
    for case in examples:
        outcomes.append(_outcome(case))
        if progress:
            progress(len(outcomes) / len(examples))
    failed = sum(not outcome["passed"] for outcome in outcomes)
    return {
        "passed": bool(outcomes) and not failed,
        "examples": len(outcomes),
        "checks": sum(len(outcome["checks"]) for outcome in outcomes),
        "failed": failed,
        "versions": current_versions(),
        "machine": f"{platform.node()} ({platform.system()} {platform.release()}, {platform.machine()})",
        "cases": outcomes,
    }


def _outcome(case: Case) -> dict[str, Any]:
    try:
        checks = case.run()
    except Exception as crash:  # a broken installation is what this is for: it must be recorded, not end the run
        checks = [Check("result", None, f"{type(crash).__name__}: {crash}", passed=False)]
    return {
        "name": case.name,
        "title": case.title,
        "source": case.source,
        "note": case.note,
        "passed": bool(checks) and all(check.passed for check in checks),
        "checks": [asdict(check) for check in checks],
    }
