"""Entering the laboratory's scope, and finding the CMC for a point."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from django.contrib.auth.models import User

from budgets.procedures.bench import CmcLookUp
from certificates.models.scope import Cmc
from instruments.quantities.accuracy import function_key
from instruments.quantities.numbers import as_decimal
from instruments.quantities.units import convert, convertible, parse_unit
from instruments.records.access import Access, require
from instruments.records.changes import delete_record, save_record
from instruments.records.history import Change, Difference, describe

# A standard never sits exactly on its nominal value: 10.0002 V is the 10 V point of a scope that ends at 10 V.
EDGE = 0.001
_ZERO_IN_KELVIN = {"K": 0.0, "°C": 273.15, "°F": 459.67 * 5 / 9}


def save_cmc(*, user: User, values: Mapping[str, Any], cmc: Cmc | None = None, version: int | None = None) -> Cmc:
    require(user, Access.ADMINISTER)
    return save_record(cmc or Cmc(), user=user, values=values, version=version)


def delete_cmc(*, user: User, cmc: Cmc, version: int | None = None) -> None:
    require(user, Access.ADMINISTER)
    delete_record(cmc, user=user, version=version)


def scope_changes(*, limit: int = 500) -> list[Change]:
    """Of every row, deleted ones included; the newest first."""
    changes = []
    before: dict[int, Any] = {}
    for entry in reversed(Cmc.history.select_related("history_user").order_by("-history_id")[:limit]):
        row, change = entry.instance, describe(entry, before.get(entry.id))
        before[entry.id] = entry
        if change.action != "changed":
            old, new = ("", row.formula) if change.action == "created" else (row.formula, "")
            change = replace(change, differences=[Difference("formula", "CMC", old, new)])
        changes.append(replace(change, reason=str(row)))
    return changes[::-1]


def cmc_look_up() -> CmcLookUp | None:
    """The scope as it stands, read in one query. None where the laboratory has entered none."""
    scope = list(Cmc.objects.all())
    return partial(_cmc, scope) if scope else None


def _cmc(scope: Sequence[Cmc], function: str, value: float, unit: str, frequency: float | None) -> float | None:
    found = governing_cmc(scope, function, value, unit, frequency)
    return found[1] if found else None


def governing_cmc(
    scope: Sequence[Cmc], function: str, value: float, unit: str, frequency: float | None
) -> tuple[Cmc, float] | None:
    """The row that holds for a point, with its CMC in the point's unit. Where rows overlap, the larger holds."""
    function = function_key(function)
    candidates = [
        (row, _on_scale_of(row, value, unit))
        for row in scope
        if (row.function == function or not (row.function and function))
        and _in_band(row, frequency)
        and convertible(unit, row.unit)
    ]
    covering = [(row, at) for row, at in candidates if row.low <= at <= row.high]
    covering = covering or [(row, at) for row, at in candidates if _at_edge(row, at)]
    stated = [(row, float(as_decimal(convert(row.at(at), row.unit, unit)))) for row, at in covering]
    return max(stated, key=lambda found: found[1], default=None)


def _in_band(row: Cmc, frequency: float | None) -> bool:
    if row.low_frequency_hz is None or row.high_frequency_hz is None:
        return not frequency
    return row.low_frequency_hz <= (frequency or 0) <= row.high_frequency_hz


def _on_scale_of(row: Cmc, value: float, unit: str) -> float:
    own, other = parse_unit(row.unit).scale, parse_unit(unit).scale
    shift = convert(_ZERO_IN_KELVIN[other] - _ZERO_IN_KELVIN[own], "K", row.unit) if own and other else 0
    at = float(as_decimal(convert(value, unit, row.unit) + shift))
    return abs(at) if row.either_sign else at


def _at_edge(row: Cmc, at: float) -> bool:
    return any(abs(at - edge) <= max(EDGE * abs(edge), row.at(edge)) for edge in (row.low, row.high))
