"""An issued certificate's results as they would have been, had the errors in its standards been known."""

import math
from collections.abc import Mapping, Sequence
from decimal import Decimal
from functools import partial
from typing import Any

from django.utils.translation import gettext as _
from pydantic import BaseModel

from budgets.gum import BudgetError, evaluate
from budgets.procedures.outcomes import Origin, StandardUse, worst_decision
from budgets.procedures.recall import with_error_in_standard
from certificates.documents.snapshot import Point, Section, Snapshot
from certificates.documents.wording import Wording
from certificates.models.recalls import Outcome
from certificates.services.found_errors import FoundError
from certificates.services.own_points import in_points_unit, run_lines
from certificates.services.point_names import full_name
from instruments.quantities.corrections import Line
from instruments.quantities.errors import QuantityError
from instruments.quantities.units import convert, convertible

NOISE = 1e-7  # of U: what binary arithmetic leaves of two equal corrections


class Recomputed(BaseModel):
    """A result that moves, or that has a `problem` in place of new figures."""

    run: str
    point: str
    name: str
    unit: str
    error: str
    U: str
    decision: str | None
    new_error: str = ""
    new_decision: str | None = None
    shift: float | None = None  # of the unrounded error
    beyond_uncertainty: bool = False
    problem: str = ""

    @property
    def changes(self) -> bool:
        return not self.problem and self.new_decision != self.decision


def recompute(snapshot: Snapshot, errors: Mapping[int, FoundError], say: Wording) -> list[Recomputed]:
    """`errors` are by the standard's id. Uncertainty components, limits and the decision rule stay as they were."""
    placed = {use.standard_id for *_place, point in snapshot.points() for use in _uses(_origins(point))}
    found = []
    for run, section, point in snapshot.points():
        if not point.result:
            continue
        try:
            if not placed >= errors.keys():
                raise QuantityError(_("The standard was used, but the budgets do not say where it enters."))
            changes = _changes(section, point, errors)
        except QuantityError as error:
            changes = {"problem": str(error)}
        except BudgetError as error:
            changes = {"problem": " ".join(each["detail"] for each in error.errors)}
        if changes:
            printed = point.output["rounded"]
            facts = {"run": run.kind, "point": point.key, "name": full_name(section, point, say)}
            facts |= {"unit": point.error_unit, "error": printed["value"], "U": printed["U"]}
            found.append(Recomputed.model_validate(facts | {"decision": point.decision} | changes))
    return found


def _origins(point: Point) -> list[Origin]:
    return [Origin.model_validate(origin) for origin in point.origins]


def _uses(origins: Sequence[Origin]) -> list[StandardUse]:
    return [origin.standard for origin in origins if origin.standard]


def _changes(section: Section, point: Point, errors: Mapping[int, FoundError]) -> dict[str, Any]:
    assert point.document
    document, origins = point.document, _origins(point)

    def too_high_by(found: FoundError, use: StandardUse) -> float:
        error = found(use, _applied(point, origins, use))
        return error and error * _orientation(section, point, origins, use)

    for standard, found in errors.items():
        document = with_error_in_standard(document, origins, standard, partial(too_high_by, found))
    if _corrections(document) == _corrections(point.document):
        return {}
    before, after = point.output, evaluate({key: part for key, part in document.items() if key != "monte_carlo"})
    figures = after["outputs"][0]
    shift = figures["value"] - before["value"]
    if abs(shift) <= NOISE * before["U"]:
        return {}
    return {
        "new_error": figures["rounded"]["value"],
        "new_decision": (figures.get("conformity") or {}).get("decision"),
        "shift": shift,
        "beyond_uncertainty": abs(shift) > before["U"],
    }


def _corrections(document: Mapping[str, Any]) -> list[Any]:
    return [component.get("correction", 0) for each in document["inputs"] for component in each["components"]]


def _applied(point: Point, origins: Sequence[Origin], use: StandardUse) -> float:
    """The correction from the standard's certificate, on the input of this use or on a term that stands beside it."""
    assert point.document
    certified = [(each, each.standard) for each in origins if each.kind == "standard-certificate" and each.standard]
    alike = [(each, other) for each, other in certified if other == use] or [
        (each, other)
        for each, other in certified
        if other.is_term and (other.role, other.piece) == (use.role, use.piece) and not use.is_term
    ]
    for origin, other in alike[:1]:
        component = point.document["inputs"][origin.input]["components"][origin.component]
        return convert(component.get("correction", 0), other.unit, use.unit)
    return 0


def _orientation(section: Section, point: Point, origins: Sequence[Origin], use: StandardUse) -> float:
    """A term of zero that carries no correction may have either sign in the model, and U is the same.

    A larger true value lowers an error of indication and raises a deviation, which settles it for the point's own
    quantity.
    """
    places = [index for index, origin in enumerate(origins) if origin.standard == use]
    if not use.is_term or any(origins[index].kind == "standard-certificate" for index in places):
        return 1
    if not convertible(use.unit, point.unit):
        raise QuantityError(_("The standard enters only as a term of zero, and the budget does not fix its sign."))
    sign = math.copysign(1, point.output["contributions"][places[0]]["sensitivity"])
    return sign if section.quantity == "deviation" else -sign


def run_decisions(snapshot: Snapshot, points: Sequence[Recomputed]) -> list[dict[str, str | None]]:
    """The item's decision in each run, as issued and as it would have been."""
    new = {(each.run, each.point): each.new_decision for each in points if not each.problem}
    return [
        {
            "run": run.kind,
            "decision": run.decision,
            "new_decision": worst_decision(
                new.get((run.kind, point.key), point.decision) for section in run.sections for point in section.points
            ),
        }
        for run in snapshot.runs
    ]


def outcome_of(points: Sequence[Recomputed]) -> Outcome:
    if any(point.changes for point in points):
        return Outcome.CHANGED
    if any(point.problem for point in points):
        return Outcome.UNKNOWN
    return Outcome.MOVED if any(point.beyond_uncertainty for point in points) else Outcome.STANDS


def correction_shifts(
    snapshot: Snapshot, points: Sequence[Recomputed], stored: Sequence[Line]
) -> dict[str, float | None]:
    """For the certificate of one of our standards: how far each correction moves, by the key of its stored point."""
    left = snapshot.runs[-1]
    shifts = {each.point: each.shift for each in points if each.run == left.kind}
    moved: dict[str, float | None] = {}
    for (point, _line), line in zip(run_lines(left), (line for line in stored if not line.as_found), strict=True):
        if point.key in shifts:
            shift = shifts[point.key]
            error = None if shift is None else in_points_unit(Decimal(shift), point)
            moved[str(line.id)] = None if error is None else float(line.given.correction(line.nominal, error))
    return moved
