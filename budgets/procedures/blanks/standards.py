"""Blanks bound to the standard that plays a role: its accuracy table, certificate, drift and resolution."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, ClassVar, Literal

from budgets.procedures.bench import Bench, Standard
from budgets.procedures.blanks.base import Blank, Filled, Place
from budgets.procedures.definition import Definition, Section
from budgets.procedures.fitness import in_force
from budgets.procedures.obstacles import Obstacle
from budgets.procedures.outcomes import Message, StandardUse
from instruments.quantities.accuracy import Limit, look_up
from instruments.quantities.amounts import format_amount, read_amount
from instruments.quantities.corrections import Certificate, Method, Use, correction_at, drift_at
from instruments.quantities.corrections.selection import plain
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import N_, _
from instruments.quantities.units import convert, convert_exactly, convertible, parse_unit


@dataclass(frozen=True)
class InUse:
    bench: Bench
    standard: Standard
    certificate: Certificate
    use: Use

    def limit(self) -> Limit:
        """The widest over the room's temperatures, at the standard's age on the day of the measurement."""
        if self.standard.table is None:
            raise QuantityError(_("It has no accuracy table. Give it a model or a class, or choose another standard."))
        temperatures: Sequence[float | None] = self.bench.environment.temperature or (None,)
        limits = [
            look_up(
                self.standard.table,
                function=self.use.function,
                value=self.use.value,
                unit=self.use.unit,
                range=self.use.range,
                frequency=self.use.frequency,
                days=(self.bench.day - self.certificate.calibrated_on).days,
                temperature=temperature,
            )
            for temperature in temperatures
        ]
        return max(limits, key=lambda limit: limit.half_width)

    def source(self, what: str) -> str:
        return f"{self.standard.name} ({self.standard.id}): {what}"


class OfStandard(Blank):
    """The standard is taken at the input's value, or at the nominal value where the input is a bare zero correction.
    A point made of pieces gives one component for each."""

    by_piece: ClassVar[bool] = True

    role: str
    function: str = ""  # blank: the point's, with its frequency
    range: str = ""  # blank: the lowest that holds the value
    independent_pieces: bool = False  # pieces calibrated together err together, so they are summed linearly otherwise
    exact: bool = False  # never between the certificate's points, as for a weight; pieces always are

    def fill(self, place: Place) -> list[Filled]:
        standard, certificate = in_force(place.run.definition, place.bench, self.role)
        if self.exact or self._in_pieces(place):
            certificate = replace(certificate, method=Method.EXACT)
            certificates = tuple(replace(each, method=Method.EXACT) for each in standard.certificates)
            standard = replace(standard, certificates=certificates)
        try:
            uses = self._uses(place, standard, certificate)
            parts = [self.at(InUse(place.bench, standard, certificate, use)) for use in uses]
        except QuantityError as error:
            raise Obstacle("standard", f"{standard.name}: {error}", role=self.role) from error
        if len(parts) > 1 and not self.independent_pieces:
            source = " + ".join(sorted((part.component or {}).get("source", "") for part in parts))
            parts = [replace(part, component=(part.component or {}) | {"source": source}) for part in parts]
        record = partial(self._record, standard, certificate, is_term=place.indication is None)
        return [
            replace(part, standard=record(use), piece=_piece(use) if len(uses) > 1 else "")
            for part, use in zip(parts, uses, strict=True)
        ]

    def at(self, used: InUse) -> Filled:
        raise NotImplementedError

    def faults(self, definition: Definition, section: Section) -> Iterator[tuple[str, str]]:
        if not definition.role(self.role):
            yield "role", _("Choose the role whose standard this comes from.")

    def has_no_zero(self, standard: Standard, certificate: Certificate, unit: str) -> bool:
        """A weight or a block of zero is no piece at all, and brings no error."""
        points = certificate.points
        is_set = any(point.label for point in points) or parse_unit(unit).dimension in _MATERIAL
        return is_set and bool(points) and all(point.nominal for point in points)

    def _in_pieces(self, place: Place) -> bool:
        return self.by_piece and bool(place.point.pieces) and convertible(place.unit, place.setting.unit)

    def _uses(self, place: Place, standard: Standard, certificate: Certificate) -> list[Use]:
        setting = place.setting
        of_point = convertible(place.unit, setting.unit)
        nominal = float(convert_exactly(setting.nominal, setting.unit, place.unit)) if of_point else None
        value = nominal if place.indication is None else float(place.indication)
        if value is None:
            raise QuantityError(_("Nothing says at which value it is used. Give its input a value or readings."))
        use = Use(
            value=value,
            unit=place.unit,
            function=self.function or (setting.function if of_point else ""),
            range=float(read_amount(self.range, place.unit)) if self.range else None,
            frequency=setting.frequency if of_point else None,
        )
        if self._in_pieces(place):
            return _pieces(place.point.pieces, use, certificate)
        return [] if self.by_piece and not value and self.has_no_zero(standard, certificate, place.unit) else [use]

    def _record(self, standard: Standard, certificate: Certificate, use: Use, *, is_term: bool) -> StandardUse:
        return StandardUse(
            role=self.role,
            standard_id=standard.id,
            name=standard.name,
            function=use.function,
            value=use.value,
            unit=use.unit,
            range=use.range,
            frequency=use.frequency,
            piece=use.label,
            is_term=is_term,
            certificate_id=certificate.key,
            certificate_number=certificate.number,
            certificate_date=certificate.calibrated_on,
        )


_MATERIAL = (parse_unit("g").dimension, parse_unit("m").dimension)


def _pieces(names: Sequence[str], whole: Use, certificate: Certificate) -> list[Use]:
    """A piece is named by its mark on the certificate, or by its nominal value."""
    marked = {plain(point.label): point for point in certificate.points if point.label}
    uses = []
    for name in names:
        if point := marked.get(plain(name)):
            uses.append(replace(whole, value=convert(point.nominal, point.unit, whole.unit), label=point.label))
            continue
        try:
            uses.append(replace(whole, value=float(read_amount(name, whole.unit))))
        except QuantityError as error:
            text = _("Certificate %(number)s has no piece marked “%(name)s”. Name it by its mark or its nominal value.")
            raise QuantityError(text % {"number": certificate.number, "name": name}) from error
    total = math.fsum(use.value for use in uses)
    if not math.isclose(total, whole.value, rel_tol=1e-9):
        text = _("The pieces add up to %(total)s, not to %(value)s. Mend the point in the procedure.")
        raise QuantityError(text % {"total": whole.shown(total), "value": whole.shown(whole.value)})
    return uses


def _piece(use: Use) -> str:
    return use.label or use.shown(use.value)


class StandardAccuracy(OfStandard):
    label = N_("Specification of a standard")

    def has_no_zero(self, standard: Standard, certificate: Certificate, unit: str) -> bool:
        rows = standard.table.rows if standard.table else ()
        return bool(rows) and all(row.bounds[0] == row.bounds[1] != 0 for row in rows)

    def at(self, used: InUse) -> Filled:
        limit = used.limit()
        component: dict[str, Any] = {"kind": "accuracy", "floor": float(limit.half_width)}
        component |= {name: given for name in ("k", "probability") if (given := getattr(limit, name))}
        in_si = used.use.value * parse_unit(used.use.unit).factor + 0.0  # the same value, in whichever unit
        component["source"] = used.source(f"{limit.key} at {in_si:.12g} {used.use.label}".strip())
        return Filled(
            component=component,
            text=f"{limit.description}: {limit.arithmetic}",
            row_key=limit.key,
            warnings=[Message(code=code, text=text, role=self.role) for code, text in limit.warnings],
        )


class StandardCertificate(OfStandard):
    """The certificate's correction is added to the input, so the input must be what the standard indicates or is
    marked with."""

    label = N_("Certificate of a standard")

    @property
    def moves_estimate(self) -> bool:
        return True

    def at(self, used: InUse) -> Filled:
        found = correction_at(used.certificate, used.use)
        component = {"kind": "normal", "u": found.u, "correction": found.correction, "source": found.source}
        return Filled(
            component=component | ({} if math.isinf(found.dof) else {"dof": found.dof}), text=found.explanation
        )


class StandardDrift(OfStandard):
    label = N_("Drift of a standard")

    basis: Literal["larger", "history", "limit"] = "larger"

    def at(self, used: InUse) -> Filled:
        drift = drift_at(
            used.standard.certificates,
            used.use,
            day=used.bench.day,
            limit=used.standard.drift_limit,
            basis=None if self.basis == "larger" else self.basis,
        )
        return Filled(
            component={"kind": "rectangular", "half_width": drift.half_width, "source": drift.source},
            text=drift.explanation,
            warnings=[Message(code="standard-drift", text=drift.warning, role=self.role)] if drift.warning else [],
        )


class StandardResolution(OfStandard):
    """Each reading is rounded afresh, so this shares no source."""

    label = N_("Resolution of a standard")
    by_piece = False

    def at(self, used: InUse) -> Filled:
        standard, unit = used.standard, used.use.unit
        limit = used.limit() if standard.table and any(row.resolution for row in standard.table.rows) else None
        if limit and limit.resolution:
            step, text = float(limit.resolution), _("%(step)s, from the standard's accuracy table for this range.")
        elif standard.resolution and convertible(standard.unit, unit):
            step, text = convert(standard.resolution, standard.unit, unit), _("%(step)s, from the standard's record.")
        else:
            raise QuantityError(_("Its resolution is not known. Enter it on the instrument's page."))
        return Filled(
            component={"kind": "resolution", "step": step},
            text=text % {"step": format_amount(step, unit)},
            row_key=limit.key if limit and limit.resolution else "",
        )
