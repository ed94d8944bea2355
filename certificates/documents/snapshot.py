"""Everything that a certificate prints, copied at the moment of issue.

The PDF, the DCC and the label are made from a snapshot alone. Stored snapshots are never rewritten, so a field may be
added with a default, and never renamed or removed without a new `format`.
"""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any, Literal

from pydantic import AwareDatetime, BaseModel, ConfigDict, Field

Language = Literal["en", "it"]
Decision = Literal["pass", "conditional-pass", "conditional-fail", "fail"]
Text = str | dict[Language, str]
"""What the lab wrote: one text for every language, or one for each."""


class Part(BaseModel):
    model_config = ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, ser_json_bytes="base64", val_json_bytes="base64"
    )


class Party(Part):
    name: str
    address: str = ""
    country: str = ""  # ISO 3166-1 alpha-2
    email: str = ""
    phone: str = ""
    record_id: int | None = None


class Laboratory(Party):
    website: str = ""
    accreditation: Text = ""  # such as "Accredited by ..., no. 123"; empty for a lab that claims none
    has_scope: bool = False  # it has entered its CMCs
    logo: bytes | None = None  # PNG, from `images.clean_image`
    accreditation_mark: bytes | None = None  # printed only when some result is accredited
    introduction: Text = ""
    traceability: Text = ""  # replaces our own sentence
    footer: Text = ""


class Item(Part):
    description: str
    manufacturer: str = ""
    model: str = ""
    serial_number: str = ""
    asset_tag: str = ""
    characteristics: Text = ""  # class, range, resolution
    condition: str = ""  # on receipt
    accessories: str = ""
    record_id: int | None = None

    @property
    def name(self) -> str:
        return " ".join(filter(None, [self.manufacturer, self.model])) or self.description


class Procedure(Part):
    code: str
    version: int
    title: Text
    method: Text = ""
    specification: Text = ""  # where the tolerances come from
    glossary: dict[str, str] = {}  # the Italian for the names inside the budgets


class Condition(Part):
    """One quantity of the environment. `temperature`, `humidity` and `pressure` are printed in each language."""

    quantity: str
    unit: str
    start: Decimal | None = None
    end: Decimal | None = None


class StandardCertificate(Part):
    number: str
    issuer: str = ""
    calibrated_on: date | None = None
    due_on: date | None = None
    record_id: int | None = None


class Standard(Part):
    description: str
    role: Text = ""
    manufacturer: str = ""
    model: str = ""
    serial_number: str = ""
    asset_tag: str = ""
    certificate: StandardCertificate | None = None
    record_id: int | None = None


class DecisionRule(Part):
    """The keys of a budget's `tolerance`, less its limits."""

    rule: str = "simple"
    statement: Literal["binary", "non-binary"] = "binary"
    r: float | None = None
    max_pfa: float | None = None
    in_tolerance_probability: float | None = None
    agreed_with_customer: bool = False


class Intervention(Part):
    kind: Literal["adjustment", "repair"]
    description: str
    done_on: date | None = None
    done_by: str = ""


class Point(Part):
    """One row. The error, U, k, ν and TUR are printed from the result's first output."""

    key: str
    status: Literal["evaluated", "check", "overload", "skipped"] = "evaluated"
    label: Text = ""  # what tells it from its neighbours ("rising"), or what a check checks
    function: str = ""
    range: str = ""  # as printed, with its unit: "10 V"
    frequency: float | None = None  # Hz
    unit: str = ""  # of the nominal, the reference and the indication
    nominal: float | None = None
    reference: float | None = None
    indication: float | None = None
    error_unit: str = ""  # of the error, U and the limits
    lower: float | None = None
    upper: float | None = None
    tolerance_text: str = ""  # where the limits came from; kept for the record, not printed
    tolerance_row_key: str = ""  # of the item's accuracy table
    decision: Decision | None = None
    accredited: bool = False
    skipped_because: str = ""
    document: dict[str, Any] | None = None  # resolved: it needs no database
    result: dict[str, Any] | None = None
    readings: dict[str, list[dict[str, Any]]] = {}  # by column, as entered; kept for the record, not printed
    origins: list[dict[str, Any]] = []  # where each blank's value came from; kept for the record, not printed
    warnings: list[dict[str, Any]] = []  # what the reviewer was shown; not printed

    @property
    def output(self) -> dict[str, Any]:
        """The error's part of the result; empty for a point with none."""
        return self.result["outputs"][0] if self.result else {}

    @property
    def is_outside_scope(self) -> bool:
        """A scope lists measurements: a plain check is neither in it nor out of it."""
        return self.status in ("evaluated", "overload") and not self.accredited


class Coefficient(Part):
    symbol: str
    value: float
    u: float
    unit: str


class Curve(Part):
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


class Statistic(Part):
    """A figure for a whole section: its hysteresis, its repeatability, or a curve and its residual deviation."""

    key: str
    label: Text
    value: float
    unit: str = ""
    curve: Curve | None = None


class Section(Part):
    key: str
    title: Text
    quantity: Literal["error", "deviation"] = "error"
    """What the result is: indication − reference, or measured − nominal."""
    points: list[Point] = []
    statistics: list[Statistic] = []


class Run(Part):
    """A calibration with no adjustment or repair has one run, as found, which is also how the item was left."""

    kind: Literal["as-found", "as-left"]
    sections: list[Section]
    decision: Decision | None = None  # of the worst point


class Replacement(Part):
    number: str
    issued_on: date | None = None
    changes: str  # what changed, and why


class Signatory(Part):
    name: str


class Options(Part):
    languages: list[Language] = Field(default=["en"], min_length=1, max_length=2)  # the first prevails
    decimal_mark: Literal[".", ","] = "."
    print_budgets: bool = False  # each point's budget and risk, as an annex
    embed_budgets: bool = True


class Snapshot(Part):
    format: Literal[1] = 1

    # Set on issue. A snapshot with no number is printed as a draft.
    number: str = ""
    issued_at: AwareDatetime | None = None  # in the lab's time zone
    verification_url: str = ""
    software_version: str = ""

    options: Options = Options()
    laboratory: Laboratory
    customer: Party
    order_number: str = ""
    item: Item
    location: str = ""  # empty: at the laboratory
    received_on: date | None = None
    measured_on: date
    due_on: date | None = None  # only when the customer agreed to it (ISO/IEC 17025, 7.8.4.3)
    procedure: Procedure
    environment: list[Condition] = []
    standards: list[Standard] = []
    decision_rule: DecisionRule | None = None  # of the points whose documents have a tolerance
    interventions: list[Intervention] = []
    deviations: str = ""
    external_results: str = ""  # which results an external provider supplied, and who
    remarks: str = ""
    runs: list[Run] = Field(min_length=1, max_length=2)
    limited: bool = False  # some points were skipped
    replaces: Replacement | None = None
    measured_by: list[Signatory] = []
    authorised_by: Signatory | None = None

    @property
    def is_draft(self) -> bool:
        return not self.number

    @property
    def is_accredited(self) -> bool:
        """Only then may the accreditation's mark and words be printed (ILAC P8)."""
        return any(point.accredited for *_place, point in self.points())

    @property
    def states_scope(self) -> bool:
        """A lab with no scope and no claim to accreditation has no need to mark a result as outside it."""
        laboratory = self.laboratory
        return (
            bool(laboratory.has_scope or laboratory.accreditation or laboratory.accreditation_mark)
            or self.is_accredited
        )

    def points(self) -> Iterator[tuple[Run, Section, Point]]:
        """Every point, in the order printed."""
        return ((run, section, point) for run in self.runs for section in run.sections for point in section.points)
