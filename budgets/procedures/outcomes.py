"""What was entered at a test point, and what comes of it. Each survives `model_dump(mode="json")` unchanged."""

from collections.abc import Iterable
from datetime import date
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict

Status = Literal["incomplete", "refused", "evaluated", "overload", "check", "skipped"]
DECISIONS = ("pass", "conditional-pass", "conditional-fail", "fail")  # from the best to the worst


class Record(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Reading(Record):
    text: str = ""  # as typed: in the point's unit, with a unit of its own, or an overload such as "OL"
    excluded: str = ""  # the reason; one more reading must then take its place
    language: str | None = None  # of whoever typed it, which settles "1,500"


class Entry(Record):
    readings: dict[str, list[Reading]] = {}  # by column
    passed: bool | None = None  # a check's result
    skipped: str = ""  # the reason


class Message(Record):
    """A problem or a warning in words. `column` and `index` name the cell, where one is at fault."""

    code: str
    text: str
    column: str = ""
    index: int | None = None
    role: str = ""


class StandardUse(Record):
    """Where a standard was used: enough to ask what an error found in it later would have changed."""

    role: str
    standard_id: int | str
    name: str
    function: str
    value: float
    unit: str
    range: float | None = None
    frequency: float | None = None
    piece: str = ""
    is_term: bool = False  # the input is a correction term of zero, and not the standard's own value
    certificate_id: int | str | None = None
    certificate_number: str = ""
    certificate_date: date | None = None


class Origin(Record):
    """Where a component of the resolved document came from. Origins are in the order of the contributions."""

    input: int
    component: int
    symbol: str
    kind: str  # the blank's, or "stated" for a figure that the procedure gives
    text: str
    readings: list[tuple[str, str]] = []  # each a point's key and a column's
    row_key: str = ""  # of an accuracy table: the standard's if there is one, else the item's
    standard: StandardUse | None = None


class PointOutcome(Record):
    key: str
    section: str
    status: Status
    problems: list[Message] = []  # each blocks submission
    warnings: list[Message] = []
    unit: str = ""  # of the nominal value, the reference and the indication
    error_unit: str = ""  # of the error, U and the limits
    nominal: float | None = None
    reference: float | None = None
    indication: float | None = None
    error: float | None = None
    lower: float | None = None
    upper: float | None = None
    tolerance_text: str = ""  # where the limits came from, with the arithmetic
    tolerance_row_key: str = ""
    decision: str | None = None  # none where conformity is not stated
    within_scope: bool | None = None  # none where the laboratory has no scope, or nothing was measured
    document: dict[str, Any] | None = None  # plain kinds only; its first output is the error
    result: dict[str, Any] | None = None
    origins: list[Origin] = []

    @property
    def output(self) -> dict[str, Any]:
        """The error's part of the result: U, k, dof, rounded, conformity, contributions. Empty until evaluated."""
        return self.result["outputs"][0] if self.result else {}

    @property
    def is_settled(self) -> bool:
        return self.status not in ("incomplete", "refused")


class Coefficient(Record):
    symbol: str
    value: float
    u: float
    unit: str


class Curve(Record):
    """The correction to add to an indication: a polynomial in (indication − origin), lowest power first."""

    origin: float
    unit: str  # of the indication
    low: float  # the indications between which it holds
    high: float
    coefficients: list[Coefficient]
    U: float  # of a correction read from the curve, where it is largest; in the statistic's unit
    k: float
    document: dict[str, Any]
    result: dict[str, Any]


class StatisticOutcome(Record):
    key: str
    section: str
    kind: str
    value: float | None = None  # for a curve, the residual standard deviation; none until it can be computed
    unit: str = ""
    dof: float | None = None
    text: str = ""  # the figure as it is printed: "0.12 mg", or a curve's equation
    curve: Curve | None = None
    problems: list[Message] = []


class RunOutcome(Record):
    """One pass through a procedure, as found or as left."""

    points: dict[str, PointOutcome]
    statistics: list[StatisticOutcome] = []
    problems: list[Message] = []  # of the bench as a whole, such as an overdue standard
    warnings: list[Message] = []

    @property
    def decision(self) -> str | None:
        return worst_decision(point.decision for point in self.points.values())

    @property
    def is_limited(self) -> bool:
        return any(point.status == "skipped" for point in self.points.values())

    @property
    def is_complete(self) -> bool:
        return not self.problems and all(point.is_settled for point in self.points.values())


def worst_decision(decisions: Iterable[str | None]) -> str | None:
    """The item's decision, from its points'.

    >>> worst_decision(["pass", None, "conditional-fail"])
    'conditional-fail'
    """
    return max(filter(None, decisions), key=DECISIONS.index, default=None)
