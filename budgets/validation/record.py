"""The record of a validation run, for ISO/IEC 17025, 7.11.2."""

import json
import math
from datetime import datetime
from typing import Any

from django.template.loader import render_to_string

from instruments.records.pdf import render_pdf

_RANKS = {"gum": 0, "course": 2, "trap": 3}  # the GUM, the other guides, lecture examples, then faulty budgets


def cases_as_shown(report: dict[str, Any]) -> list[dict[str, Any]]:
    """The failures first, and each figure to the digit that its tolerance tests."""
    cases = sorted(report["cases"], key=lambda case: (case["passed"], _RANKS.get(case["name"].split("-")[0], 1)))
    return [case | {"checks": [_as_shown(check) for check in case["checks"]]} for case in cases]


def _as_shown(check: dict[str, Any]) -> dict[str, Any]:
    tolerance = check["tolerance"]
    figures = {key: _figure(check[key], tolerance) for key in ("expected", "obtained")}
    published = "" if check["published"] is None else str(check["published"])
    return check | figures | {"tolerance": f"{tolerance:.2g}" if tolerance else "", "published": published}


def _figure(value: object, tolerance: float | None) -> str:
    if isinstance(value, float) and value and tolerance:
        return f"{value:.{min(15, max(2, 2 + math.ceil(math.log10(abs(value) / tolerance))))}g}"
    return value if isinstance(value, str) else json.dumps(value)


def record_pdf(report: dict[str, Any], *, at: datetime, by: str = "") -> bytes:
    context = {"report": report, "cases": cases_as_shown(report), "at": at, "by": by}
    return render_pdf(
        render_to_string("budgets/validation/record.html", context),
        stylesheet=render_to_string("budgets/validation/record.css"),
        archival=True,
    )
