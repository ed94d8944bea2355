"""What every blank shares: the place that it fills, and what it hands back."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, ClassVar

from budgets.procedures.bench import Bench
from budgets.procedures.definition import Definition, Part, Point, Section
from budgets.procedures.measurements import Figure, Measurements
from budgets.procedures.outcomes import Message, StandardUse
from budgets.procedures.points import Setting


@dataclass(frozen=True, kw_only=True)
class Place:
    """One input of one point's budget."""

    run: Measurements
    section: Section
    point: Point
    setting: Setting
    unit: str  # the input's
    figure: Callable[[str], Figure]  # a statistic, by its key
    indication: Decimal | None = None  # known once the blanks that give it are filled

    @property
    def bench(self) -> Bench:
        return self.run.bench


@dataclass(frozen=True, kw_only=True)
class Filled:
    """A plain component, the input's value, or both, and where they came from."""

    component: dict[str, Any] | None = None
    indication: Decimal | None = None
    text: str = ""
    readings: Sequence[tuple[str, str]] = ()
    row_key: str = ""
    piece: str = ""  # which of several it is, to follow its name
    standard: StandardUse | None = None
    warnings: Sequence[Message] = ()


class Blank(Part):
    """A component of a section's budget that each point fills in. Its fields are what the editor asks for."""

    label: ClassVar[str]  # in the editor, and the component's name unless it has its own

    kind: str
    name: str = ""
    group: str = ""
    note: str = ""

    @property
    def gives_indication(self) -> bool:
        """Such blanks are filled first, since the others may depend on the input's value."""
        return False

    @property
    def moves_estimate(self) -> bool:
        return self.gives_indication

    @property
    def looks_elsewhere(self) -> bool:
        """Whether `draws_on` may name anything."""
        return False

    def fill(self, place: Place) -> list[Filled]:
        raise NotImplementedError

    def faults(self, definition: Definition, section: Section) -> Iterator[tuple[str, str]]:
        """Each field that names something which the procedure lacks, with what to do."""
        return iter(())

    def draws_on(self, definition: Definition, point: Point) -> Sequence[Section | Point]:
        """The other points, or whole sections, whose readings it uses."""
        return ()
