"""Storing a series, describing it, and excluding its readings."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from pathlib import PurePath
from typing import Any

import numpy as np
from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from budgets.models.series import Exclusion, Series, SeriesSummary
from budgets.services import series_summary as summary
from budgets.services.series_readings import Floats, all_values, in_use, readings_of, store_readings
from instruments.models.uploads import Upload
from instruments.quantities.errors import QuantityError
from instruments.quantities.files import Cell, Readings
from instruments.quantities.files.words import EXCLUDED
from instruments.quantities.units import parse_unit
from instruments.records.access import Access, require
from instruments.records.changes import lock, save_record, store
from instruments.records.errors import Refusal
from instruments.records.uploads import refusing

MOST_EXCLUSIONS = 10_000


def numbers_of(readings: Readings) -> tuple[Floats, summary.Mask]:
    """Every reading, and which of them count."""
    used = np.ones(len(readings.texts), bool)
    used[list(readings.excluded)] = False
    if len(readings.excluded) > MOST_EXCLUSIONS:
        raise Refusal(_("At most %(most)s readings can be excluded. Remove the others.") % {"most": MOST_EXCLUSIONS})
    return np.fromiter(map(float, readings.texts), np.float64, len(used)), used


def create_series(*, user: User, readings: Readings, upload: Upload, values: Mapping[str, Any]) -> Series:
    """`values` describes it. With no name it takes that of its file."""
    require(user, Access.RECORD)
    numbers, used = numbers_of(readings)
    figures = _figures(numbers, used)
    series = Series(entered_by=user, upload=upload, unit=readings.unit, column=readings.column[:200], count=len(used))
    name = values.get("name") or (_("Typed readings") if upload.pasted else PurePath(upload.name).stem)
    headline = {key: figures["statistics"][key] for key in ("n", "mean", "s")}
    with transaction.atomic():
        series = save_record(series, user=user, values={**values, "name": name, **headline})
        store_readings(series, readings.texts, numbers, readings.lines)
        SeriesSummary.objects.create(series=series, left_out=summary.left_out_of(readings), **figures)
        for at, reason in readings.excluded.items():
            store(Exclusion(series=series, number=at + 1, reason=reason[:500], user=user), user=user)
    return series


def change_series(*, user: User, series: Series, values: Mapping[str, Any], version: int | None = None) -> Series:
    """Its description. A known unit stays: another would change every reading without a trace in the numbers."""
    require(user, Access.RECORD)
    stored = Series.objects.get(pk=series.pk).unit
    if values.get("unit", stored) != stored:
        if has_known_unit(stored):
            message = _("The readings are stored in %(unit)s. For another unit, import them again.")
            raise Refusal(message % {"unit": stored}, field="unit")
        with refusing("unit"):
            values = {**values, "unit": parse_unit(values["unit"]).symbol}
    return save_record(series, user=user, values=values, version=version)


def has_known_unit(unit: str) -> bool:
    try:
        return bool(parse_unit(unit).symbol)
    except QuantityError:
        return False


@transaction.atomic
def exclude_reading(*, user: User, series: Series, number: int, reason: str) -> Series:
    require(user, Access.RECORD)
    series = lock(series)
    if not 1 <= number <= series.count:
        raise Refusal(_("The readings are numbered from 1 to %(last)s.") % {"last": series.count}, field="number")
    if not reason.strip():
        raise Refusal(_("Say why it is excluded."), field="reason")
    if series.exclusions.filter(number=number).exists():
        raise Refusal(_("Reading %(number)s is excluded already.") % {"number": number})
    if series.n == 1:
        raise Refusal(_("This is the last reading in use. Retire the series instead."))
    save_record(Exclusion(series=series, number=number, user=user), user=user, values={"reason": reason.strip()})
    note = _("Reading %(number)s excluded: %(reason)s") % {"number": number, "reason": reason}
    return _summed_up_again(series, user, note)


@transaction.atomic
def include_reading(*, user: User, series: Series, number: int) -> Series:
    require(user, Access.RECORD)
    series = lock(series)
    exclusion = series.exclusions.filter(number=number).first() if number <= series.count else None
    if exclusion is None:
        raise Refusal(_("Reading %(number)s is not excluded.") % {"number": number})
    vars(exclusion)["_history_user"] = user
    exclusion.delete()
    return _summed_up_again(series, user, _("Reading %(number)s put back") % {"number": number})


def series_table(series: Series) -> tuple[list[str], Iterator[list[Cell]]]:
    """Headers and rows that are read back as the same series, with its exclusions."""
    unit = f" ({series.unit})" if has_known_unit(series.unit) else f" [{series.unit}]" if series.unit else ""
    unit = " (A·s)" if series.unit == "C" else unit  # in a header, C is read as °C
    rows: Iterator[list[Cell]] = ([one.number, Decimal(one.text), one.excluded] for one in readings_of(series))
    return ["#", _("Reading") + unit, EXCLUDED], rows


def _figures(numbers: Floats, used: summary.Mask) -> dict[str, Any]:
    return {
        "statistics": summary.statistics_of(numbers[used]),
        "warnings": summary.warnings_by_language(numbers, used),
        "outline": summary.outline_of(numbers, used),
    }


def _summed_up_again(series: Series, user: User, note: str) -> Series:
    figures = _figures(all_values(series), in_use(series))
    SeriesSummary.objects.filter(series=series).update(**figures)
    series.n, series.mean, series.s = (figures["statistics"][key] for key in ("n", "mean", "s"))
    return store(series, user=user, reason=note)
