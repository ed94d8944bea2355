"""Blanks bound to the test point, the item and the room."""

from collections.abc import Iterator
from decimal import Decimal
from statistics import mean
from typing import Literal

from pydantic import Field

from budgets.procedures.blanks.base import Blank, Filled, Place
from budgets.procedures.definition import Definition, Section
from budgets.procedures.obstacles import Obstacle
from budgets.procedures.specifications import item_resolution
from instruments.quantities.amounts import format_amount, read_amount
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import N_, _
from instruments.quantities.numbers import as_decimal
from instruments.quantities.units import convert_exactly, require_same_scale

ENVIRONMENT_UNITS = {"temperature": "°C", "humidity": "%RH", "pressure": "hPa"}
MISSING_ENVIRONMENT = {
    "temperature": N_("Enter the room's temperature."),
    "humidity": N_("Enter the room's humidity."),
    "pressure": N_("Enter the air pressure."),
}


class PointValue(Blank):
    """Gives the input its value, and adds no uncertainty."""

    label = N_("Value of the test point")

    take: Literal["nominal", "range", "frequency"] = "nominal"

    @property
    def gives_indication(self) -> bool:
        return True

    def faults(self, definition: Definition, section: Section) -> Iterator[tuple[str, str]]:
        if not all(getattr(point, self.take) for point in section.points):
            yield "take", _("Some points of the section lack this. Give each of them one.")

    def fill(self, place: Place) -> list[Filled]:
        value, unit = getattr(place.setting, self.take), "Hz" if self.take == "frequency" else place.setting.unit
        if value is None:
            raise Obstacle("procedure", _("The budget uses a range or frequency that this point lacks. Give it one."))
        require_same_scale(unit, place.unit)
        return [Filled(indication=convert_exactly(as_decimal(value), unit, place.unit))]


class ItemResolution(Blank):
    label = N_("Resolution of the item")

    parts: float = Field(1, ge=1)  # into which a scale division is judged by eye

    def fill(self, place: Place) -> list[Filled]:
        step, text, row_key = item_resolution(place.bench.item, place.setting)
        if self.parts != 1:
            text += " " + _("It is read to one part in %(parts)s.") % {"parts": f"{self.parts:g}"}
        size = float(convert_exactly(step, place.setting.unit, place.unit)) / self.parts
        return [Filled(component={"kind": "resolution", "step": size}, text=text, row_key=row_key)]


class Room(Blank):
    """The mean of the start and the end, within half their difference. With `about`, the departure from that value:
    the input is zero, within the largest departure seen."""

    label = N_("Environment")

    quantity: Literal["temperature", "humidity", "pressure"] = "temperature"
    about: float | None = None  # in °C, %RH or hPa
    margin: str = ""  # added to the half-width, for the room's own instrument and for gradients

    @property
    def gives_indication(self) -> bool:
        return True

    def faults(self, definition: Definition, section: Section) -> Iterator[tuple[str, str]]:
        try:
            read_amount(self.margin or "0", ENVIRONMENT_UNITS[self.quantity])
        except QuantityError as error:
            yield "margin", str(error)

    def fill(self, place: Place) -> list[Filled]:
        unit = ENVIRONMENT_UNITS[self.quantity]
        seen = [as_decimal(value) for value in getattr(place.bench.environment, self.quantity)]
        if not seen:
            raise Obstacle("environment", _(MISSING_ENVIRONMENT[self.quantity]))
        if self.about is None:
            require_same_scale(unit, place.unit)
        centre = mean(seen) if self.about is None else as_decimal(self.about)
        margin = abs(read_amount(self.margin or "0", unit))
        half_width = max(abs(value - centre) for value in seen) + margin
        text = _("The room's %(seen)s, about %(centre)s, with a margin of %(margin)s.") % {
            "seen": " … ".join(format_amount(value, unit) for value in seen),
            "centre": format_amount(centre, unit),
            "margin": format_amount(margin, unit),
        }
        return [
            Filled(
                component={"kind": "rectangular", "half_width": float(convert_exactly(half_width, unit, place.unit))},
                indication=convert_exactly(centre, unit, place.unit) if self.about is None else Decimal(0),
                text=text,
            )
        ]
