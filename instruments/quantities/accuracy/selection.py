"""Finds the row that applies to a reading. What a table does not specify is refused, never extrapolated."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal

from instruments.quantities.accuracy.checks import overlap
from instruments.quantities.accuracy.classes import on_range
from instruments.quantities.accuracy.limits import Limit
from instruments.quantities.accuracy.names import function_key, matching_classes
from instruments.quantities.accuracy.printing import plain, power, print_extent, print_interval, print_specification
from instruments.quantities.accuracy.rows import INFINITY, ZERO, Row, SpecificationError, Table, in_si
from instruments.quantities.amounts import format_amount
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.numbers import as_decimal
from instruments.quantities.units import Unit, conversion, convert_exactly, convertible, parse_unit, require_same_scale

Number = Decimal | float

# A calibrator's 3.299999 V range is called its 3.3 V range.
SAME_RANGE = Decimal("1e-4")


def look_up(
    table: Table,
    *,
    function: str = "",
    value: Number,
    unit: Unit | str | None = None,
    range: Number | None = None,
    frequency: Number | None = None,
    days: Number | None = None,
    column: int | None = None,
    temperature: Number | None = None,
    accuracy_class: str = "",
    applied_to: Number | None = None,
) -> Limit:
    """The limit of error at `value`.

    `unit` is that of `value`, `range`, `applied_to` and the answer; absent, the table's own. With no `range`, the
    lowest that holds the value is taken. `days` since calibration chooses the shortest interval that covers them and
    the temperature (°C); `column` holds an item to that interval whatever its age. `applied_to` is what a share of
    reading is taken of, where that is not the value that chooses the row (a reference value beside its nominal).
    """
    if table.refusal:
        raise SpecificationError("class", table.refusal)
    rows = _of_function(table, function)
    reading = _finite("value", value)
    question = _Question(
        table=table,
        unit=_unit_for(rows, unit),
        value=reading,
        applied_to=reading if applied_to is None else _finite("value", applied_to),
        range=None if range is None else _finite("range", range),
        frequency=None if frequency is None else _finite("frequency", frequency),
        days=Decimal(column) if column is not None else None if days is None else _finite("days", days),
        fixed_column=column is not None,
        temperature=None if temperature is None else _finite("temperature", temperature),
    )
    return question.within_class(rows, accuracy_class or table.accuracy_class)


def _finite(field: str, number: Number) -> Decimal:
    if not (exact := as_decimal(number)).is_finite():
        raise SpecificationError(field, _("Enter a number."))
    return exact


def _listed(texts: Iterable[str]) -> str:
    return ", ".join(dict.fromkeys(texts))


def _of_function(table: Table, function: str) -> list[Row]:
    if not table.rows:
        message = _("%(model)s has no accuracy table. Add its rows in the catalogue, or give the instrument a class.")
        raise SpecificationError("model", message % {"model": table.name})
    if not function and len(table.functions) == 1:
        return list(table.rows)
    if rows := table.functions.get(function_key(function)) or table.functions.get(""):
        return rows
    message = _("The table of %(model)s has no function “%(function)s”. Choose one of: %(functions)s.")
    if not function:
        message = _("The table of %(model)s has several functions. Name one of: %(functions)s.")
    raise SpecificationError(
        "function", message % {"model": table.name, "function": function, "functions": _listed(table.functions)}
    )


def _unit_for(rows: list[Row], unit: Unit | str | None) -> Unit:
    if unit is None and len({row.unit for row in rows}) > 1:
        raise SpecificationError("unit", _("The rows of this function are in several units. Give the value's unit."))
    try:
        return parse_unit(rows[0].unit if unit is None else unit)
    except QuantityError as error:
        raise SpecificationError("unit", str(error)) from error


@dataclass(frozen=True)
class _Question:
    table: Table
    unit: Unit
    value: Decimal
    applied_to: Decimal
    range: Decimal | None
    frequency: Decimal | None
    days: Decimal | None
    fixed_column: bool
    temperature: Decimal | None

    def refusal(self, field: str, message: str, **values: object) -> SpecificationError:
        shown = {"model": self.table.name, "value": format_amount(self.value, self.unit)}
        return SpecificationError(field, message % (shown | values))

    def within_class(self, rows: list[Row], wanted: str) -> Limit:
        """A class named in short ("A") is good enough where all that it could mean give the same limit."""
        classes = list(dict.fromkeys(row.accuracy_class for row in rows if row.accuracy_class))
        if not classes:
            return self.answer(rows)
        if not wanted and (unclassed := [row for row in rows if not row.accuracy_class]):
            return self.answer(unclassed)
        candidates = matching_classes(wanted, classes) if wanted else classes if len(classes) == 1 else []
        limits, errors = [], []
        for name in candidates:
            try:
                limits.append(self.answer([row for row in rows if row.accuracy_class == name]))
            except SpecificationError as error:
                errors.append(error)
        if errors and not limits:
            raise errors[0]
        if not errors and len({limit.half_width for limit in limits}) == 1:
            return limits[0]
        message = _("The limit of %(model)s depends on the class. Choose one of: %(classes)s.")
        raise self.refusal("class", message, classes=_listed(candidates or classes))

    def answer(self, rows: list[Row]) -> Limit:
        rows = self.at_frequency(self.holding_value(self.in_unit(rows)))
        row, degrees = self.at_temperature(self.of_age(rows))
        limit = self.limit(row, degrees)
        for rival in rows:
            if rival is not row and overlap(row, rival) and self.limit(rival, degrees).half_width != limit.half_width:
                message = _(
                    "Two rows of %(model)s apply to %(value)s: “%(first)s” and “%(second)s”. Mend the table in the "
                    "catalogue."
                )
                raise self.refusal("model", message, first=print_specification(row), second=print_specification(rival))
        if (
            row.max_volt_hertz
            and self.frequency
            and abs(in_si(self.value, self.unit)) * self.frequency > row.max_volt_hertz
        ):
            highest = format_amount(row.max_volt_hertz / abs(in_si(self.value, self.unit)), "Hz", digits=4)
            message = _("At %(value)s, %(model)s is specified only to a frequency of %(highest)s (%(product)s V·Hz).")
            raise self.refusal("frequency", message, highest=highest, product=power(row.max_volt_hertz))
        return limit

    def limit(self, row: Row, degrees: Decimal) -> Limit:
        return Limit(self.table, row, self.unit.symbol, convert_exactly(self.applied_to, self.unit, row.unit), degrees)

    def in_unit(self, rows: list[Row]) -> list[Row]:
        rows = [row if row.unit else replace(row, unit=self.unit.symbol or "1") for row in rows]
        fitting = {
            text
            for text in {row.unit for row in rows}
            if convertible(self.unit, text) and parse_unit(text).scale == self.unit.scale
        }
        if not fitting:
            try:
                conversion(self.unit, rows[0].unit)
                require_same_scale(self.unit, rows[0].unit)
            except QuantityError as error:
                raise SpecificationError("unit", str(error)) from error
        rows = [row for row in rows if row.unit in fitting or not fitting]
        if not any(row.needs_range for row in rows):
            return rows
        if not self.range or self.range < 0:
            raise self.refusal(
                "range", _("The limit of %(model)s is a share of the range. Give the instrument's range.")
            )
        return [on_range(row, ZERO, self.range, self.unit) for row in rows]

    def holding_value(self, rows: list[Row]) -> list[Row]:
        value = in_si(self.value, self.unit)
        holding = sorted((row for row in rows if row.holds(value)), key=lambda row: row.si_range or INFINITY)
        if self.range is not None and any(row.range for row in rows):
            return self.on_named_range(rows, holding, in_si(self.range, self.unit))
        if holding:
            return [row for row in holding if row.si_range == holding[0].si_range]
        if all(row.bounds[0] == row.bounds[1] for row in rows):
            raise self.refusal("value", _("%(model)s lists no nominal value of %(value)s. Give the nominal value."))
        message = _("No range of %(model)s specifies %(value)s. This function has rows between %(low)s and %(high)s.")
        raise self.refusal("value", message, **_ends(rows))

    def on_named_range(self, rows: list[Row], holding: list[Row], wanted: Decimal) -> list[Row]:
        ranges = sorted({row.si_range for row in rows if row.si_range}, key=lambda size: abs(size - wanted))
        if abs(ranges[0] - wanted) > SAME_RANGE * wanted:
            message = _("%(model)s has no %(range)s range. Choose one of: %(ranges)s.")
            known = _listed(format_amount(row.range, row.unit) for row in rows if row.range)
            raise self.refusal("range", message, range=format_amount(self.range or 0, self.unit), ranges=known)
        if chosen := [row for row in holding if row.si_range == ranges[0]]:
            return chosen
        named = [row for row in rows if row.si_range == ranges[0]]
        size = in_si(self.value if named[0].signed else abs(self.value), self.unit)
        if size > max(row.si_bounds[1] for row in named):
            message = _("%(value)s is above what the %(range)s range can read (%(high)s).")
        else:
            message = _("%(value)s is outside what is specified on the %(range)s range (%(low)s to %(high)s).")
        error = self.refusal("range", message, range=format_amount(named[0].range or 0, named[0].unit), **_ends(named))
        if holding and holding[0].range:
            advice = _("Choose the %(range)s range.") % {"range": format_amount(holding[0].range, holding[0].unit)}
            raise SpecificationError("range", f"{error} {advice}")
        raise error

    def at_frequency(self, rows: list[Row]) -> list[Row]:
        """At the edge between two bands, of frequency or of value, the lower band holds."""
        if self.frequency is None:
            found = [row for row in rows if not row.has_frequencies]
            message = _("The limit of %(model)s depends on the frequency. Give one (%(bands)s).")
        else:
            found = [row for row in rows if row.frequencies[0] <= self.frequency <= row.frequencies[1]]
            message = _("At %(value)s, %(model)s is not specified for this frequency. It is for: %(bands)s.")
        if not found:
            raise self.refusal("frequency", message, bands=_frequency_bands(rows))
        return sorted(found, key=lambda row: (row.frequencies[1], row.si_bounds[1], row.band[1] - row.band[0]))

    def of_age(self, rows: list[Row]) -> list[Row]:
        if self.days is None:
            if len({row.interval_days for row in rows}) > 1:
                raise self.refusal(
                    "days", _("The limit of %(model)s depends on the days since calibration. Give them.")
                )
            return rows
        if self.days < 0:
            raise self.refusal("days", _("The days since calibration cannot be negative."))
        found = [row for row in rows if row.interval_days is None or row.interval_days >= self.days]
        if not found:
            message = _("%(model)s is specified for at most %(longest)s after calibration, not for %(days)s days.")
            longest = print_interval(max(row.interval_days or 0 for row in rows))
            raise self.refusal("days", message, longest=longest, days=plain(self.days))
        found.sort(key=lambda row: row.interval_days or INFINITY)
        return [row for row in found if row.interval_days == found[0].interval_days] if self.fixed_column else found

    def at_temperature(self, rows: list[Row]) -> tuple[Row, Decimal]:
        """The first row whose band or coefficient covers the temperature, and the degrees outside its band."""
        if self.temperature is None:
            return rows[0], ZERO
        covered = []
        for row in rows:
            low, high = (self.table.reach or (-INFINITY, INFINITY)) if row.has_coefficient else row.band
            covered += [min(low, row.band[0]), max(high, row.band[1])]
            if covered[-2] <= self.temperature <= covered[-1]:
                return row, max(row.band[0] - self.temperature, self.temperature - row.band[1], ZERO)
        message = _("%(model)s is specified here for a temperature of %(band)s, not for %(temperature)s °C.")
        band = print_extent(min(covered), max(covered), "°C")
        raise self.refusal("temperature", message, band=band, temperature=plain(self.temperature))


def _ends(rows: list[Row]) -> dict[str, str]:
    lowest, highest = min(rows, key=lambda row: row.si_bounds[0]), max(rows, key=lambda row: row.si_bounds[1])
    return {"low": format_amount(lowest.bounds[0], lowest.unit), "high": format_amount(highest.bounds[1], highest.unit)}


def _frequency_bands(rows: list[Row]) -> str:
    bands: list[tuple[Decimal, Decimal]] = []
    for low, high in sorted(row.frequencies for row in rows):
        if bands and low <= bands[-1][1]:
            bands[-1] = (bands[-1][0], max(high, bands[-1][1]))
        else:
            bands.append((low, high))
    return _listed(print_extent(low, high, "Hz") for low, high in bands)
