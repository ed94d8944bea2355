"""What is wrong with a section's budget: its blanks, and then the engine's verdict with stand-ins in their place."""

from collections.abc import Iterator, Sequence
from typing import Any

from pydantic import ValidationError

from budgets.gum import BudgetError, evaluate, model_symbols
from budgets.gum.errors import Error, error
from budgets.procedures.authoring.bare_amounts import bare_amount_errors
from budgets.procedures.authoring.exchange import errors_of
from budgets.procedures.blanks import BLANKS, read_blank
from budgets.procedures.blanks.setting import ENVIRONMENT_UNITS, Room
from budgets.procedures.definition import POINT_UNIT, Definition, Section
from budgets.procedures.points import PointError, Setting, read_setting, share_of_span
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.units import convert, convertible

REFERENCES = ("catalogue", "instrument", "series")  # would tie every calibration to one record, whatever its bench
USUAL_ROOM = {"°C": 23, "%RH": 50, "hPa": 1013}
LEAST_COVERAGE = {"probability": 0.95, "k": 1.64}  # that k is a rectangle's
STAND_IN = {"kind": "normal", "u": 1e-9}
# An error of these may come from the stand-in values alone, such as a division by the difference of two of them.
OF_VALUES = {"overflow", "undefined"}


def budget_errors(definition: Definition, section: Section) -> list[Error]:
    """Each `attr` is a path in the budget, or "reference"."""
    budget = section.budget or {}
    errors = [*_blank_errors(definition, section), *_option_errors(budget), *bare_amount_errors(section)]
    try:
        symbols = model_symbols(budget.get("model", ""))
    except BudgetError as refused:
        return errors + refused.errors
    result = (budget.get("outputs") or [{"symbol": symbols.defined[-1]}])[0]["symbol"]
    if section.reference == result or section.reference not in (*symbols.inputs, *symbols.defined):
        text = _("Say which symbol of the model is the reference value. It has: %(symbols)s.")
        known = ", ".join(symbol for symbol in (*symbols.inputs, *symbols.defined) if symbol != result)
        errors.append(error("reference", text % {"symbols": known}))
    elif section.quantity == "deviation" and not _is_nominal(budget, section.reference):
        text = _(
            "A deviation is the measured value less the nominal value. Make the reference an input that holds only "
            "the point's nominal value, or set the section's result to an error of indication."
        )
        errors.append(error("reference", text))
    for setting in _settings(section):
        errors = errors or _trial_errors(section, setting, result)
    return errors


def _is_nominal(budget: dict[str, Any], symbol: str) -> bool:
    """Were it the measured value, the result would be the deviation with its sign reversed."""
    return any(
        stated["symbol"] == symbol
        and [(each["kind"], each.get("take", "nominal")) for each in stated.get("components", ())]
        == [("point-value", "nominal")]
        for stated in budget.get("inputs", ())
    )


def _blank_errors(definition: Definition, section: Section) -> Iterator[Error]:
    has_readings = False
    for place, stated in enumerate((section.budget or {}).get("inputs", ())):
        values = 0
        for position, component in enumerate(stated.get("components", ())):
            path = f"inputs.{place}.components.{position}"
            if component["kind"] in REFERENCES:
                yield error(f"{path}.kind", _("A procedure takes its standards from its roles. Choose another kind."))
            try:
                blank = read_blank(component)
            except ValidationError as invalid:
                yield from (error(f"{path}.{each['attr']}", each["detail"]) for each in errors_of(invalid))
                has_readings = True
                continue
            if blank:
                yield from (error(f"{path}.{field}", text) for field, text in blank.faults(definition, section))
                has_readings |= blank.kind in ("column", "differences")
                values += blank.gives_indication
        if values > 1 or (values and stated.get("value")):
            text = _("%(symbol)s is given a value twice. Keep one, and make the other an input of its own.")
            yield error(f"inputs.{place}.value", text % {"symbol": stated["symbol"]})
    if not has_readings:
        yield error("inputs", _("No input takes the readings. Add “Readings of a column” to one."))


def _option_errors(budget: dict[str, Any]) -> Iterator[Error]:
    if budget.get("monte_carlo"):
        yield error("monte_carlo", _("A point is evaluated as it is typed, which leaves no time for Monte Carlo."))
    if (_figure(budget, "rounding", "digits") or 0) > 2:
        yield error("rounding.digits", _("A certificate gives U to at most two significant digits (ILAC P14)."))
    for key, least in LEAST_COVERAGE.items():
        if (_figure(budget, "coverage", key) or least) < least:
            text = _("A certificate's U, and every guard band, needs a coverage of at least 95 percent. Raise this.")
            yield error(f"coverage.{key}", text)
    if len(outputs := budget.get("outputs") or ()) > 1:
        yield error("outputs.1.symbol", _("A test point has one result. Remove this one, or give it a section."))
    if outputs and outputs[0].get("unit"):
        yield error("outputs.0.unit", _("The section's settings give the unit of the result. Leave this empty."))
    for key in ("tolerance", "cmc"):
        if any(key in output for output in budget.get("outputs") or ()):
            yield error(f"outputs.0.{key}", _("The test point and the laboratory's scope give this. Remove it here."))


def _figure(budget: dict[str, Any], option: str, key: str) -> float | None:
    """What is no number is left for the engine to refuse."""
    figure = budget[option].get(key) if isinstance(budget.get(option), dict) else None
    return figure if isinstance(figure, int | float) else None


def _settings(section: Section) -> Sequence[Setting | None]:
    """A point of each unit, away from zero where there is one. None stands for points whose unit is not yet known."""
    found: dict[tuple[str, str], Setting | None] = {}
    for point in section.points:
        try:
            setting = read_setting(section, point) if share_of_span(point) is None else None
        except PointError:
            continue
        if setting and (setting.nominal or (setting.unit, setting.error_unit) not in found):
            found[setting.unit, setting.error_unit] = setting
    return list(found.values())[:20] or [None]


def _trial_errors(section: Section, setting: Setting | None, result: str) -> list[Error]:
    budget = section.budget or {}
    is_input = any(stated["symbol"] == section.reference for stated in budget.get("inputs", ()))
    outputs = [{"symbol": result} | ({"unit": setting.error_unit} if setting else {})]
    if not is_input:
        outputs.append({"symbol": section.reference} | ({"unit": setting.unit} if setting else {}))
    try:
        inputs = [_with_stand_ins(stated, section, setting) for stated in budget.get("inputs", ())]
        trial = evaluate(budget | {"inputs": inputs, "outputs": outputs} | ({} if setting else {"check_units": False}))
    except QuantityError as refused:
        return [error("inputs", str(refused))]
    except BudgetError as refused:
        return [each for each in refused.errors if each["code"] not in OF_VALUES]
    if not is_input:
        slope = trial["correlations"][0]["r"] or 0
    else:
        unit = next(each["unit"] or "" for each in trial["inputs"] if each["symbol"] == section.reference)
        if setting and not convertible(unit, setting.unit):
            text = _("The reference value must be in the unit of the points, such as %(unit)s.")
            return [error("reference", text % {"unit": setting.unit})]
        rows = trial["outputs"][0]["contributions"]
        slope = next((row["sensitivity"] for row in rows if row["input"] == section.reference), 0)
    if setting and setting.is_relative and setting.nominal < 0:
        slope = -slope  # it has been divided by the reference
    if slope > 0:
        text = _(
            "%(error)s rises with the reference value %(reference)s. An error is the indication less the reference."
        )
        return [error("model", text % {"error": result, "reference": section.reference})]
    return []


def _with_stand_ins(stated: dict[str, Any], section: Section, setting: Setting | None) -> dict[str, Any]:
    """Components keep their places, so that the engine's paths are those of the budget."""
    of_point = stated.get("unit") == POINT_UNIT
    unit = (setting.unit if setting else "") if of_point else stated.get("unit") or ""
    components = stated.get("components", [])
    unknown_unit = of_point and setting is None
    plain = [STAND_IN if each["kind"] in BLANKS or unknown_unit else each for each in components]
    trial = stated | {"unit": unit, "components": plain + [STAND_IN] * (stated["symbol"] == section.reference)}
    for blank in filter(None, map(read_blank, components)):
        if isinstance(blank, Room):
            own = ENVIRONMENT_UNITS[blank.quantity]
            trial["value"] = convert(USUAL_ROOM[own], own, unit) if blank.about is None else 0
        elif blank.gives_indication:
            comparable = setting and setting.nominal and convertible(setting.unit, unit)
            trial["value"] = convert(float(setting.nominal), setting.unit, unit) if setting and comparable else 1
    if unknown_unit and not isinstance(trial.get("value"), int | float):
        trial["value"] = 1
    return trial
