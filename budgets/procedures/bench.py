"""Everything beside the readings that a calibration brings to its procedure."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date

from budgets.procedures.definition import DecisionRule
from instruments.quantities.accuracy import Table
from instruments.quantities.corrections import Certificate, DriftLimit

# Given the function, the reference value, its unit and the frequency in Hz: the laboratory's CMC in that unit,
# or None for a point outside its scope.
CmcLookUp = Callable[[str, float, str, float | None], float | None]


@dataclass(frozen=True, kw_only=True)
class Equipment:
    """An instrument as a budget sees it."""

    name: str
    table: Table | None = None  # its model's rows or its class, on its own range: see `accuracy.for_instrument`
    low: float | None = None  # its range and resolution, in `unit`
    high: float | None = None
    resolution: float | None = None
    unit: str = ""


@dataclass(frozen=True, kw_only=True)
class Standard(Equipment):
    id: int | str
    certificates: tuple[Certificate, ...] = ()
    drift_limit: DriftLimit | None = None


@dataclass(frozen=True, kw_only=True)
class Environment:
    """Each quantity as it was read: at the start and, once known, at the end."""

    temperature: tuple[float, ...] = ()  # °C
    humidity: tuple[float, ...] = ()  # %RH
    pressure: tuple[float, ...] = ()  # hPa


@dataclass(frozen=True, kw_only=True)
class Bench:
    item: Equipment
    day: date  # of the measurement
    standards: Mapping[str, Standard] = field(default_factory=dict)  # by the key of their role
    environment: Environment = Environment()
    rule: DecisionRule | None = None  # agreed with the customer, in place of the procedure's
    cmc: CmcLookUp | None = None  # none where the laboratory has entered no scope
