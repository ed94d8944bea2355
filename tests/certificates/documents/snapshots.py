"""Snapshots made by hand, with no database."""

import html
import re
from datetime import UTC, date, datetime

from budgets.gum import evaluate
from certificates.documents.printing import Printing
from certificates.documents.snapshot import DecisionRule, Point, Snapshot


def point(error=0.1, u=0.05, *, reference=10.0, unit="V", limits=(None, None), rule=None, component=None, **budget):
    """An error with one component of uncertainty. `budget` may also hold a `cmc` and an `error_unit`."""
    error_unit, cmc = budget.pop("error_unit", unit), budget.pop("cmc", None)
    indication = budget.pop("indication", reference + error)
    sides = {side: limit for side, limit in zip(("lower", "upper"), limits, strict=True) if limit is not None}
    output = {"symbol": "E", "unit": error_unit} | ({"cmc": cmc} if cmc else {})
    component = component or {"kind": "normal", "u": u}
    document = {
        "model": "E = x",
        "inputs": [{"symbol": "x", "unit": error_unit, "value": error, "components": [component]}],
        "outputs": [output | ({"tolerance": sides | (rule or {})} if sides else {})],
    } | budget
    result = evaluate(document)
    return Point(
        key="p",
        unit=unit,
        error_unit=error_unit,
        nominal=reference,
        reference=reference,
        indication=indication,
        decision=(result["outputs"][0]["conformity"] or {}).get("decision"),
        accredited=bool(cmc),
        document=document,
        result=result,
        **sides,
    )


def snapshot(*points, quantity="error", statistics=(), **values):
    points = points or [point()]
    decisions = [each.decision for each in points if each.decision]
    section = {"key": "s", "title": "Section", "quantity": quantity, "points": points, "statistics": statistics}
    usual = {
        "number": "2026-0007",
        "issued_at": datetime(2026, 3, 5, 10, tzinfo=UTC),
        "software_version": "1.0.0",
        "laboratory": {"name": "Test Laboratory", "address": "1 Example Street", "country": "IT"},
        "customer": {"name": "Example Works"},
        "item": {"description": "Voltmeter", "serial_number": "SN-1"},
        "measured_on": date(2026, 3, 4),
        "procedure": {"code": "P-1", "version": 1, "title": "Comparison"},
        "decision_rule": DecisionRule() if decisions else None,
        "runs": [{"kind": "as-found", "sections": [section], "decision": decisions[0] if decisions else None}],
    }
    return Snapshot.model_validate(usual | values)


def words_of(snapshot):
    """The text that would be printed, without the cost of laying it out."""
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", Printing(snapshot).html)).split())
