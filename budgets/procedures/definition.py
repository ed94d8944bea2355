"""What a procedure says: its method, the roles of its standards, and its sections with their test points."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, field_validator, model_validator

from instruments.quantities.amounts import split_amount
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.units import parse_unit

MOST_POINTS = 2000
MOST_READINGS = 100
MOST_PIECES = 20
LONGEST_PRINTED = 200
POINT_UNIT = "point"  # as an input's unit in a section's budget: whichever unit the point is shown in

Key = Annotated[str, Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9_-]*$", max_length=40)]
Printed = Annotated[str, Field(max_length=LONGEST_PRINTED)]  # an amount or a specification, as a data sheet prints it


class Part(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, str_strip_whitespace=True, allow_inf_nan=False)

    def changed(self, **values: Any) -> Self:
        """A checked copy. `model_copy` would neither check it nor forget what was cached."""
        return self.model_validate({name: getattr(self, name) for name in type(self).model_fields} | values)

    def stored(self) -> dict[str, Any]:
        return self.model_dump(mode="json", exclude_defaults=True)


class Text(Part):
    """English, with an Italian version where there is one. A plain string is taken as the English."""

    en: str = Field("", max_length=10_000)
    it: str = Field("", max_length=10_000)

    @model_validator(mode="before")
    @classmethod
    def _from_string(cls, value: object) -> object:
        return {"en": value} if isinstance(value, str) else value

    def in_language(self, language: str | None) -> str:
        return (self.it or self.en) if (language or "").startswith("it") else (self.en or self.it)

    def __bool__(self) -> bool:
        return bool(self.en or self.it)

    def __str__(self) -> str:
        return self.en or self.it


def spoken(text: Text) -> str:
    """The text in the language that messages are in."""
    # Translators: not a word. Give the two-letter code of your language.
    return text.in_language(_("en"))


class Role(Part):
    """A part that a standard plays, such as the source or the reference thermometer."""

    key: Key
    name: Text
    requirement: Text = Text()


class Band(Part):
    low: float | None = None
    high: float | None = None


class EnvironmentLimits(Part):
    temperature: Band = Band()  # °C
    humidity: Band = Band()  # %RH
    temperature_change: float | None = Field(None, ge=0)  # K, from the start to the end


class DecisionRule(Part):
    """The keys of a budget document's `tolerance`, without its limits."""

    rule: str = "simple"
    statement: Literal["binary", "non-binary"] = "binary"
    r: float | None = None
    max_pfa: float | None = None
    in_tolerance_probability: float | None = None


class Column(Part):
    """Readings of one kind that each point of a section needs."""

    key: Key
    label: Text
    count: int = Field(1, ge=1, le=MOST_READINGS)
    unit: Printed = ""  # blank: the point's
    read_from: str = "item"  # "item", the key of a role, or blank for anything else, such as a comparator
    near_nominal: bool = True  # whether a reading far from the nominal value deserves a warning


class Point(Part):
    """A test point or, in a section without a budget, a pass/fail check. It is shown in its nominal value's unit."""

    key: Key
    label: Text = Text()
    function: Printed = ""
    range: Printed = ""
    nominal: Printed = ""  # or a place in the item's own range, such as "20 % of span"
    frequency: Printed = ""
    tolerance: Printed = ""  # ±; blank: the section's, else the item's table or class
    lower: Printed = ""  # limits of the error, signed, in place of `tolerance`; either may stand alone
    upper: Printed = ""
    resolution: Printed = ""  # blank: the item's, else its table's
    error_unit: Printed = ""  # blank: the section's
    pieces: tuple[Printed, ...] = Field((), max_length=MOST_PIECES)  # of a set, such as the blocks of a stack

    @property
    def setting(self) -> tuple[str, ...]:
        """Equal for points at the same nominal value, however each is written."""
        return (self.function, _in_si(self.range), _in_si(self.nominal), _in_si(self.frequency))


@lru_cache(maxsize=8192)
def _in_si(amount: str) -> str:
    try:
        number, unit = split_amount(amount)
        return f"{float(number) * parse_unit(unit).factor + 0.0:.12g} {parse_unit(unit).dimension}"
    except QuantityError:
        return amount


class Statistic(Part):
    """A figure drawn from all the points of a section. The certificate prints it, and a blank may use it."""

    key: Key
    kind: Literal["pooled-s", "largest-difference", "curve"]
    label: Text
    column: str = ""  # of this section; a curve needs none
    less_column: str = ""  # largest-difference: subtracted from `column` at each point
    against_section: str = ""  # largest-difference: from that section's point of the same nominal value
    degree: int = Field(1, ge=1, le=5)  # curve: the correction as a polynomial in (indication − origin)
    origin: float = 0


def _is_list_of(items: object, key: str) -> bool:
    return isinstance(items, list) and all(isinstance(each, dict) and isinstance(each.get(key), str) for each in items)


def _require_unique(parts: "Iterable[Role | Column | Point | Statistic | Section]") -> None:
    for key, uses in Counter(part.key for part in parts).most_common(1):
        if uses > 1:
            raise ValueError(_("The key “%(key)s” is used twice. Give each its own.") % {"key": key})


class Section(Part):
    """Points that share one budget document with blanks. Its first output is the error."""

    key: Key
    title: Text
    instructions: Text = Text()
    same_as: str = ""  # an earlier section, whose columns and budget this one keeps a copy of
    budget: dict[str, Any] | None = None  # none: every point is a pass/fail check
    reference: str = ""  # the symbol of the reference value; the indication is the reference plus the error
    quantity: Literal["error", "deviation"] = "error"  # of indication, or of a weight or block from its nominal value
    columns: tuple[Column, ...] = Field((), max_length=12)
    order: Literal["by-column", "by-round"] = "by-column"  # A A B B, or A B A B
    error_unit: Printed = ""  # in which the error and U are shown; blank: the point's
    tolerance: Printed = ""
    judged: bool = True  # whether conformity is stated
    points: tuple[Point, ...] = Field((), max_length=MOST_POINTS)
    statistics: tuple[Statistic, ...] = Field((), max_length=10)

    @field_validator("budget")
    @classmethod
    def _has_a_budgets_shape(cls, budget: dict[str, Any] | None) -> dict[str, Any] | None:
        """As much as it takes to find the blanks. The engine checks the rest."""
        if budget is None:
            return None
        inputs = budget.get("inputs", [])
        if not (
            isinstance(budget.get("model"), str)
            and _is_list_of(budget.get("outputs", []), "symbol")
            and _is_list_of(inputs, "symbol")
            and all(_is_list_of(each.get("components", []), "kind") for each in inputs)
            and all(isinstance(each.get(key, ""), str) for each in inputs for key in ("unit", "name"))
        ):
            raise ValueError(_("A budget needs a model, a symbol for each input, and a kind for each component."))
        relations = [budget.get(key, []) for key in ("correlations", "fits")]
        if not (
            all(isinstance(each, list) and all(isinstance(item, dict) for item in each) for each in relations)
            and all(_is_list_of(fit.get("coefficients", []), "symbol") for fit in relations[1])
        ):
            raise ValueError(_("Give correlations and fits as lists of objects, and each coefficient its symbol."))
        return budget

    @property
    def is_checks(self) -> bool:
        return self.budget is None

    @property
    def cells(self) -> list[tuple[Column, int]]:
        """A row's cells in the order in which they are read, each as a column and an index in it."""
        cells = [(column, index) for column in self.columns for index in range(column.count)]
        return sorted(cells, key=lambda cell: cell[1]) if self.order == "by-round" else cells

    @cached_property
    def by_nominal(self) -> dict[tuple[str, ...], Point]:
        """The first point at each nominal value, to pair a falling run with a rising one."""
        return {point.setting: point for point in reversed(self.points)}

    def column(self, key: str) -> Column | None:
        return next((column for column in self.columns if column.key == key), None)


SHARED = ("budget", "reference", "quantity", "columns", "order")  # what `same_as` takes over


class Definition(Part):
    format: Literal[1] = 1
    title: Text
    method: Text = Text()
    roles: tuple[Role, ...] = Field((), max_length=20)
    environment: EnvironmentLimits = EnvironmentLimits()
    decision_rule: DecisionRule = DecisionRule()
    specification_days: int = Field(365, ge=1, le=36_500)  # the column of its table that the item is held to
    tolerance_of: Literal["reference", "indication", "nominal"] = "reference"  # what "% of reading" applies to
    sections: tuple[Section, ...] = Field((), max_length=50)
    glossary: dict[str, str] = {}  # the Italian for the names inside the budgets

    @field_validator("sections")
    @classmethod
    def _share_budgets(cls, sections: tuple[Section, ...]) -> tuple[Section, ...]:
        """A section whose original is gone keeps its copy, as its own."""
        done: list[Section] = []
        for section in sections:
            if section.same_as:
                original = next((each for each in done if each.key == section.same_as), None)
                shared = {name: getattr(original, name) for name in SHARED} if original else {"same_as": ""}
                section = section.changed(**shared)
            done.append(section)
        return tuple(done)

    @model_validator(mode="after")
    def _within_limits(self) -> Self:
        if not 0 < len(str(self.title)) <= LONGEST_PRINTED or len(self.title.it) > LONGEST_PRINTED:
            raise ValueError(
                _("Give the procedure a title of at most %(most)s characters.") % {"most": LONGEST_PRINTED}
            )
        if sum(len(section.points) for section in self.sections) > MOST_POINTS:
            raise ValueError(_("A procedure may have at most %(most)s points.") % {"most": MOST_POINTS})
        if any(role.key == "item" for role in self.roles):
            raise ValueError(_("The key “item” stands for the item. Give the role another."))
        _require_unique(self.roles)
        _require_unique(self.sections)
        _require_unique(point for _section, point in self.points())
        _require_unique(statistic for section in self.sections for statistic in section.statistics)
        for section in self.sections:
            _require_unique(section.columns)
        return self

    def with_section(self, section: Section) -> Self:
        """In place of the one with its key."""
        return self.changed(sections=[section if each.key == section.key else each for each in self.sections])

    def points(self) -> Iterator[tuple[Section, Point]]:
        return ((section, point) for section in self.sections for point in section.points)

    @cached_property
    def by_key(self) -> dict[str, tuple[Section, Point]]:
        """Every point with its section. A point's key is unique in the whole procedure."""
        return {point.key: (section, point) for section, point in self.points()}

    def section(self, key: str) -> Section | None:
        return next((section for section in self.sections if section.key == key), None)

    def role(self, key: str) -> Role | None:
        return next((role for role in self.roles if role.key == key), None)

    def statistic(self, key: str) -> tuple[Section, Statistic] | None:
        found = ((section, each) for section in self.sections for each in section.statistics if each.key == key)
        return next(found, None)
