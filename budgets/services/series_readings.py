"""A series' readings, into their rows and out again."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from django.utils.translation import gettext as _
from numpy.typing import NDArray

from budgets.models.series import CHUNK, Series, SeriesChunk
from instruments.quantities.errors import QuantityError
from instruments.quantities.units import convert, require_same_scale

Floats = NDArray[np.float64]


class Reading(NamedTuple):
    number: int
    text: str
    line: int
    excluded: str  # the reason


def store_readings(series: Series, texts: Sequence[str], values: Floats, lines: Sequence[int]) -> None:
    for start in range(0, len(texts), CHUNK):
        part = slice(start, start + CHUNK)
        SeriesChunk.objects.create(
            series=series,
            index=start // CHUNK,
            texts=" ".join(texts[part]),
            values=values[part].astype("<f8").tobytes(),
            lines=np.array(lines[part], "<i4").tobytes(),
        )


def readings_of(series: Series, first: int = 1, last: int | None = None) -> Iterator[Reading]:
    """From number `first` to number `last`, excluded ones too."""
    last = min(series.count if last is None else last, series.count)
    if first > last:
        return
    reasons = dict(series.exclusions.filter(number__range=(first, last)).values_list("number", "reason"))
    chunks = series.chunks.filter(index__range=((first - 1) // CHUNK, (last - 1) // CHUNK)).order_by("index")
    for index, texts, lines in chunks.values_list("index", "texts", "lines"):
        pairs = zip(texts.split(), np.frombuffer(lines, "<i4").tolist(), strict=True)
        for number, (text, line) in enumerate(pairs, index * CHUNK + 1):
            if first <= number <= last:
                yield Reading(number, text, line, reasons.get(number, ""))


def all_values(series: Series) -> Floats:
    """Excluded ones too."""
    return np.frombuffer(b"".join(series.chunks.order_by("index").values_list("values", flat=True)), "<f8")


def in_use(series: Series) -> NDArray[np.bool_]:
    """For each reading, whether it counts."""
    mask = np.ones(series.count, bool)
    mask[[number - 1 for number in series.exclusions.values_list("number", flat=True)]] = False
    return mask


def values_in(series: Series, unit: str) -> Floats:
    """The readings that are not excluded, converted."""
    values = all_values(series)[in_use(series)]
    if unit == series.unit:
        return values
    if not series.unit:
        message = _("The series “%(name)s” has no unit. Give it one, so that it can be converted to %(unit)s.")
        raise QuantityError(message % {"name": series, "unit": unit})
    require_same_scale(series.unit, unit)
    return values * convert(1, series.unit, unit)


def stored_series(number: object) -> Series:
    """The series that a budget names. A retired one is found too, since old budgets name it."""
    known = type(number) is int and 0 < number < 2**62
    if series := Series.objects.filter(pk=number).first() if known else None:  # type: ignore[misc]
        return series
    raise QuantityError(_("There is no series number %(number)s. Choose another.") % {"number": str(number)[:20]})


def are_in_step(first: Series, second: Series) -> bool:
    """Whether their numbers pair them. An overload or a blank that only one of them had shifts those after it."""
    gaps = [[line["line"] for line in each.summary.left_out["skipped"]] for each in (first, second)]
    if first.count != second.count or gaps[0] != gaps[1]:
        return False
    lines = (b"".join(each.chunks.order_by("index").values_list("lines", flat=True)) for each in (first, second))
    of_one_table = first.upload.sha256 == second.upload.sha256 and first.column != second.column
    return not of_one_table or len(set(lines)) == 1


def require_paired(together: Sequence[Series]) -> None:
    """Series that were taken together must lack the same readings, or the rest would pair with the wrong ones."""
    for other in together[1:]:
        if not are_in_step(together[0], other) or not np.array_equal(in_use(other), in_use(together[0])):
            message = _(
                "“%(first)s” and “%(second)s” were taken together, so they need equally many readings, "
                "with the same ones excluded or overloaded in both."
            )
            raise QuantityError(message % {"first": together[0], "second": other})
