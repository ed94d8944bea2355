"""Fills in a section's budget for one point: a document of plain kinds, and the origin of each component."""

from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any

from budgets.procedures.blanks import read_blank
from budgets.procedures.blanks.base import Blank, Filled, Place
from budgets.procedures.definition import POINT_UNIT, Point, Section
from budgets.procedures.double_uses import double_uses
from budgets.procedures.engine import evaluated, last_symbol
from budgets.procedures.measurements import Figure, Measurements
from budgets.procedures.obstacles import Obstacle
from budgets.procedures.outcomes import Message, Origin
from budgets.procedures.points import point_name
from budgets.procedures.statistics import STATISTICS, Estimate
from instruments.quantities.amounts import read_amount
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.numbers import as_decimal
from instruments.quantities.units import convert, parse_unit, require_same_scale

STATED = "stated"


@dataclass
class Resolved:
    """The document may be evaluated only when there are no obstacles."""

    document: dict[str, Any]
    origins: list[Origin] = field(default_factory=list)
    obstacles: list[Obstacle] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)


def resolve_point(run: Measurements, section: Section, point: Point, *, estimates_only: bool = False) -> Resolved:
    """Goes on past an obstacle, so that all of them are told at once."""
    budget = section.budget or {}
    setting = run.read(section, point)[0]
    error = (budget.get("outputs") or [{"symbol": last_symbol(budget)}])[0]
    outputs = [{"symbol": error["symbol"], "unit": setting.error_unit} | _named(error.get("name", ""))]
    resolved = Resolved(budget | {"title": f"{section.title}: {point_name(point)}", "outputs": outputs, "inputs": []})
    for stated in budget.get("inputs", ()):
        unit = setting.unit if stated.get("unit") == POINT_UNIT else parse_unit(stated.get("unit") or "").symbol
        place = Place(
            run=run, section=section, point=point, setting=setting, unit=unit, figure=lambda key: figure(run, key)
        )
        _resolve_input(resolved, stated, place, estimates_only)
    resolved.warnings += double_uses(resolved.document, resolved.origins)
    return resolved


def _named(name: str) -> dict[str, str]:
    return {"name": name} if name else {}


def _resolve_input(resolved: Resolved, stated: dict[str, Any], place: Place, estimates_only: bool) -> None:
    components = stated.get("components", [])
    blanks = {position: blank for position, each in enumerate(components) if (blank := read_blank(each))}
    giving = {position: blank for position, blank in blanks.items() if blank.gives_indication}
    filled = {position: _fill(resolved, blank, place) for position, blank in giving.items()}
    plain = stated | {"unit": place.unit, "components": []}
    indications = [part.indication for parts in filled.values() for part in parts if part.indication is not None]
    if indications:
        plain["value"] = float(indications[0])
    if indications or not giving:
        place = replace(place, indication=indications[0] if indications else _stated_value(stated, place.unit))
        for position, blank in blanks.items():
            if position not in giving and (blank.moves_estimate or not estimates_only):
                filled[position] = _fill(resolved, blank, place)
    for position, component in enumerate(components):
        if position not in blanks:
            _add(resolved, plain, STATED, Filled(component=component, text=_("Stated in the procedure.")))
        for part in filled.get(position, ()):
            _add(resolved, plain, blanks[position].kind, _labelled(blanks[position], part))
    resolved.document["inputs"].append(plain)


def _stated_value(stated: dict[str, Any], unit: str) -> Decimal | None:
    """A stated zero marks a correction term, and is no value at which to look a standard up."""
    value = stated.get("value")
    return (read_amount(value, unit) if isinstance(value, str) else as_decimal(value or 0)) or None


def _fill(resolved: Resolved, blank: Blank, place: Place) -> list[Filled]:
    try:
        return blank.fill(place)
    except Obstacle as obstacle:
        resolved.obstacles.append(obstacle)
    except QuantityError as error:
        resolved.obstacles.append(Obstacle("procedure", f"{blank.name or _(blank.label)}: {error}"))
    return []


def _labelled(blank: Blank, part: Filled) -> Filled:
    if part.component is None:
        return part
    name = ", ".join(filter(None, (blank.name or blank.label, part.piece)))
    labels = {"name": name, "group": blank.group, "note": " ".join(filter(None, (blank.note, part.text)))}
    return replace(part, component=part.component | {key: text for key, text in labels.items() if text})


def _add(resolved: Resolved, plain: dict[str, Any], kind: str, part: Filled) -> None:
    resolved.warnings += part.warnings
    if part.component is not None:
        resolved.origins.append(
            Origin(
                input=len(resolved.document["inputs"]),
                component=len(plain["components"]),
                symbol=plain["symbol"],
                kind=kind,
                text=part.text,
                readings=list(part.readings),
                row_key=part.row_key,
                standard=part.standard,
            )
        )
        plain["components"].append(part.component)


def estimate_from(document: dict[str, Any], section: Section, unit: str) -> Estimate:
    """The reference value and the error, which the tolerance and the CMC depend on."""
    is_input = any(each["symbol"] == section.reference for each in document["inputs"])
    outputs = document["outputs"] + ([] if is_input else [{"symbol": section.reference, "unit": unit}])
    result = evaluated(document | {"outputs": outputs, "coverage": {"k": 1}})
    reference = next(
        each for each in result["inputs" if is_input else "outputs"] if each["symbol"] == section.reference
    )
    require_same_scale(reference["unit"] or "", unit)
    return Estimate(convert(reference["value"], reference["unit"] or "", unit), result["outputs"][0]["value"])


def estimate(run: Measurements, section: Section, point: Point) -> Estimate:
    resolved = resolve_point(run, section, point, estimates_only=True)
    if resolved.obstacles:
        raise resolved.obstacles[0]
    return estimate_from(resolved.document, section, run.read(section, point)[0].unit)


def figure(run: Measurements, key: str) -> Figure:
    """A statistic, worked out once a run however many points use it."""
    if key not in run.figures:
        try:
            if not (found := run.definition.statistic(key)):
                raise Obstacle(
                    "procedure", _("The procedure has no statistic “%(key)s”. Choose another.") % {"key": key}
                )
            run.figures[key] = STATISTICS[found[1].kind](run, *found, lambda *place: estimate(run, *place))
        except Obstacle as obstacle:
            run.figures[key] = obstacle
        except QuantityError as error:
            run.figures[key] = Obstacle("procedure", str(error))
    known = run.figures[key]
    if isinstance(known, Obstacle):
        raise known.with_traceback(None)
    return known
