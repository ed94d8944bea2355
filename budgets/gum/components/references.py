"""Components that point at a table, a series or an instrument. Each resolves into a plain kind."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, ClassVar, Literal

from budgets.gum.components.base import Component
from budgets.gum.components.repeated import Repeats
from budgets.gum.errors import refusal
from budgets.gum.scale import Scale
from budgets.gum.schema import Amount, Number, Size, Text, Whole
from instruments.quantities.accuracy import SpecificationError, Table, TableSource, look_up
from instruments.quantities.corrections import Certificate, Use, correction_at
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.numbers import as_decimal
from instruments.quantities.units import conversion, convert_exactly, parse_unit, require_same_scale


@dataclass(frozen=True)
class StoredSeries:
    name: str
    unit: str
    values: Sequence[Decimal] | Sequence[float]  # without the excluded readings


@dataclass(frozen=True)
class StoredInstrument:
    name: str
    table: Table | None = None
    resolution: str | None = None  # an amount, such as "0.01 V"
    certificate: Certificate | None = None  # its latest
    days_since_calibration: int | None = None
    overdue: bool = False  # that certificate's due date has passed


@dataclass(frozen=True)
class Library:
    """Where references are looked up. Each raises QuantityError for what it does not have."""

    tables: TableSource
    series: Callable[[int], StoredSeries] | None = None
    instruments: Callable[[int], StoredInstrument] | None = None


class Reference(Component):
    points_at: ClassVar[str]  # the key that names what it refers to
    gives_indication: ClassVar[bool] = False

    def resolved(self, scale: Scale, library: Library) -> dict[str, Any]:
        """The plain kind and its fields. The keys that both kinds know are carried over by the caller."""
        raise NotImplementedError


def _no_records() -> QuantityError:
    return QuantityError(_("Stored records cannot be reached from here. Export the budget with its values filled in."))


class SeriesReference(Repeats, Reference):
    points_at = "series"
    gives_indication = True

    kind: Literal["series"]
    series: Whole

    def resolved(self, scale: Scale, library: Library) -> dict[str, Any]:
        if library.series is None:
            raise _no_records()
        stored = library.series(self.series)
        require_same_scale(stored.unit, scale.unit)
        values: Sequence[Decimal | float] = stored.values
        if conversion(stored.unit, scale.unit) != 1:
            values = [convert_exactly(as_decimal(value), stored.unit, scale.unit) for value in values]
        if len(values) < (1 if self.pooled_s else 2):
            raise QuantityError(_("%(series)s has too few readings. Add some to it.") % {"series": stored.name})
        origin = {"kind": "series", "id": self.series}
        return {"kind": "readings", "name": stored.name, "values": list(map(float, values)), "origin": origin}


class TableRow(Reference):
    function: Text = ""
    days_since_calibration: Size | None = None
    range: Amount | None = None
    frequency: Amount | None = None
    temperature: Number | None = None

    def _setting(self, scale: Scale) -> tuple[Decimal, Decimal | None, Decimal | None]:
        """The indication, the range and the frequency."""
        span = None if self.range is None else scale.size(self.range, "range")
        frequency = None if self.frequency is None else Scale(parse_unit("Hz")).size(self.frequency, "frequency")
        return scale.indication or Decimal(0), span, frequency

    def _row(self, table: Table, scale: Scale, days: float | None = None, *, use: str = "accuracy") -> dict[str, Any]:
        value, span, frequency = self._setting(scale)
        try:
            limit = look_up(
                table,
                function=self.function,
                value=value,
                unit=scale.unit,
                range=span,
                frequency=frequency,
                days=days if self.days_since_calibration is None else self.days_since_calibration,
                temperature=self.temperature,
            )
        except SpecificationError as cause:
            keys = {"days": "days_since_calibration", "value": "range"}
            key = keys.get(cause.field, cause.field)
            raise refusal(key if key in type(self).model_fields else self.points_at, str(cause)) from None
        named = {"name": table.name, "origin": {"kind": self.kind, "model": table.name, "row": limit.key}}
        if use == "resolution":
            if not limit.resolution:
                raise QuantityError(_("Its resolution is not known. Enter it on the instrument's page."))
            return named | {"kind": "resolution", "step": float(limit.resolution), "note": limit.description}
        return named | {
            "kind": "accuracy",
            "floor": float(limit.half_width),
            "k": limit.k,
            "probability": None if limit.k else limit.probability,
            "note": f"{limit.description}: {limit.arithmetic}",
            "caution": " ".join(warning.message for warning in limit.warnings),
        }


class CatalogueReference(TableRow):
    points_at = "model"

    kind: Literal["catalogue"]
    model: Text

    def resolved(self, scale: Scale, library: Library) -> dict[str, Any]:
        return self._row(library.tables(self.model), scale)


class InstrumentReference(TableRow):
    points_at = "instrument"

    kind: Literal["instrument"]
    instrument: Whole
    use: Literal["accuracy", "resolution", "certificate"] = "accuracy"

    def resolved(self, scale: Scale, library: Library) -> dict[str, Any]:
        if library.instruments is None:
            raise _no_records()
        stored = library.instruments(self.instrument)
        table = stored.table or Table(stored.name)
        if self.use == "certificate":
            plain = self._certified(stored, scale)
        elif self.use == "resolution" and stored.resolution and not any(row.resolution for row in table.rows):
            plain = {"kind": "resolution", "step": float(scale.size(stored.resolution, "instrument"))}
        else:
            plain = self._row(table, scale, stored.days_since_calibration, use=self.use)
        if stored.overdue and self.use != "resolution":
            overdue = _("%(name)s is overdue for calibration. Have it calibrated, or allow for its drift.")
            plain["caution"] = f"{overdue % {'name': stored.name}} {plain.get('caution', '')}".strip()
        origin = plain.get("origin", {}) | {"kind": "instrument", "id": self.instrument}
        return plain | {"name": stored.name, "origin": origin}

    def _certified(self, stored: StoredInstrument, scale: Scale) -> dict[str, Any]:
        if stored.certificate is None:
            raise QuantityError(_("%(name)s has no certificate in force. Record one.") % {"name": stored.name})
        if self.correction is not None:
            raise refusal("correction", _("The certificate gives the correction. Remove this one."))
        value, span, frequency = self._setting(scale)
        use = Use(
            value=float(value),
            unit=scale.unit.symbol,
            function=self.function,
            range=None if span is None else float(span),
            frequency=None if frequency is None else float(frequency),
        )
        found = correction_at(stored.certificate, use)
        return {
            "kind": "normal",
            "u": found.u,
            "correction": found.correction,
            "dof": None if math.isinf(found.dof) or self.reliability is not None else found.dof,
            "source": found.source,
            "note": found.explanation,
        }
