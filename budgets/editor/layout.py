"""The fields of each part of a document: the budget itself, an input, a component, an output, a curve."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from budgets.conformity import RULES, STATEMENTS
from budgets.editor.codecs import AMOUNT, FLAG, INTEGER, LEVEL, LINES, NUMBER, NUMBERS, PERCENT, Codec
from budgets.editor.fields import Dialect, Field, Kind, Typed
from budgets.editor.kinds import COMMON, KINDS, LABELS, NAME
from budgets.gum.rounding import MODES
from instruments.quantities.errors import QuantityError

UNIT = Field("unit", _("Unit"))
METHODS = {
    "student": _("Student t at the effective ν"),
    "normal": _("Normal distribution"),
    "dominant": _("Dominant rectangular terms (EA-4/02)"),
    "convolution": _("Exact, by convolution"),
}
BY_LEVEL = ("way-coverage", {"level"})
FIXED, ADAPTIVE = ("way-monte_carlo", {"fixed"}), ("way-monte_carlo", {"adaptive"})
DEFAULT_TRIALS = 1_000_000
BUDGET = (
    Field("title", _("Title"), wide=True),
    Field("model", _("Equations"), LINES, example="R = V / I", required=True, wide=True),
    Field(
        "way-coverage",
        _("Coverage"),
        choices={"level": _("By probability"), "k": _("By a fixed k"), "both": _("By a fixed k, with its probability")},
    ),
    Field("coverage.k", _("Coverage factor k"), NUMBER, default=2, required=True, when=("way-coverage", {"k", "both"})),
    Field("coverage.probability", _("Coverage probability"), LEVEL, required=True, when=("way-coverage", {"both"})),
    Field("coverage.probability", _("Coverage probability"), LEVEL, default=0.9545, when=BY_LEVEL),
    Field("coverage.method", _("k comes from"), choices=METHODS, default="student", when=BY_LEVEL),
    Field("rounding.digits", _("Significant digits of U"), INTEGER, default=2),
    Field(
        "rounding.mode",
        _("Rounding of U"),
        choices={k: _(v) for k, v in MODES.items()},
        default="five-percent",
        wide=True,
    ),
    Field("order", _("Terms"), INTEGER, choices={"1": _("First order"), "2": _("Higher order too")}, default=1),
    Field(
        "check_units", _("Units"), FLAG, choices={"yes": _("Check and convert"), "no": _("Use as typed")}, default=True
    ),
    Field(
        "way-monte_carlo",
        _("Monte Carlo"),
        choices={"": _("None"), "fixed": _("A number of trials"), "adaptive": _("Adaptive (JCGM 101, 7.9)")},
    ),
    Field("monte_carlo.trials", _("Trials"), INTEGER, default=DEFAULT_TRIALS, required=True, when=FIXED),
    Field("monte_carlo.digits", _("Digits of u to compare"), INTEGER, default=2, when=FIXED),
    Field("monte_carlo.digits", _("Stable digits of u"), INTEGER, default=2, required=True, when=ADAPTIVE),
    Field("monte_carlo.seed", _("Seed"), INTEGER, default=1, when=("way-monte_carlo", {"fixed", "adaptive"})),
    Field("note", _("Note on the budget"), LINES, wide=True),
)


def _rules_that_need(key: str) -> tuple[str, set[str]]:
    return "tolerance.rule", {name for name, rule in RULES.items() if key in rule.needs}


JUDGED = ("way-tolerance", {"yes"})
OUTPUT = (
    Field("name", _("Name")),
    replace(UNIT, example=_("From the model")),
    Field("way-tolerance", _("Conformity"), choices={"": _("Not stated"), "yes": _("Against a tolerance")}),
    Field("tolerance.lower", _("Lower limit"), AMOUNT, when=JUDGED),
    Field("tolerance.upper", _("Upper limit"), AMOUNT, when=JUDGED),
    Field(
        "tolerance.rule",
        _("Decision rule"),
        choices={name: _(rule.label) for name, rule in RULES.items()},
        default="simple",
        when=JUDGED,
    ),
    Field(
        "tolerance.statement",
        _("Statement"),
        choices={name: _(label) for name, label in STATEMENTS.items()},
        default="binary",
        when=JUDGED,
    ),
    Field("tolerance.r", _("Guard band over U"), NUMBER, required=True, when=_rules_that_need("r")),
    Field(
        "tolerance.max_pfa",
        _("Largest false-accept risk"),
        PERCENT,
        example="2 %",
        required=True,
        when=_rules_that_need("max_pfa"),
    ),
    Field("tolerance.in_tolerance_probability", _("Items in tolerance"), LEVEL, _("For global risks."), when=JUDGED),
    Field("full_scale", _("Full scale"), AMOUNT, _("U is also given relative to it."), more=True),
    Field("cmc", _("CMC"), AMOUNT, _("U is never reported below it."), more=True),
)
FIT = (
    Field("x", _("Values of x"), NUMBERS, _("You can paste all the columns here at once."), required=True),
    Field("y", _("Values of y"), NUMBERS, required=True),
    Field("u_y", _("Standard uncertainties of y"), NUMBERS, _("Only for a weighted fit.")),
    Field("x0", _("Origin x₀"), NUMBER, default=0),
    Field("name", _("Name")),
)


@dataclass(frozen=True)
class Layout:
    """Some choices are parts of the document itself, so a layout is made anew after each change."""

    dialect: Dialect
    symbols: Sequence[str] = ()  # that the model takes in
    defined: Sequence[str] = ()
    inputs: Sequence[str] = ()
    fits: Sequence[str] = ()  # their keys in the form

    @cached_property
    def kinds(self) -> dict[str, Kind]:
        usual = {name: kind for name, kind in KINDS.items() if name not in self.dialect.without}
        return {**self.dialect.kinds, **usual, **self.dialect.kinds}

    def fields(self, role: str, typed: Typed) -> Sequence[Field]:
        if role == "components":
            return self._component(typed.get("kind", ""))
        fields = self._by_role[role]
        return [each for each in fields if each.key.removeprefix("way-").split(".")[0] not in self.dialect.without]

    @cached_property
    def _by_role(self) -> dict[str, Sequence[Field]]:
        inputs = {symbol: symbol for symbol in self.inputs}
        last = gettext("%(symbol)s (the last line)") % {"symbol": self.defined[-1] if self.defined else "…"}
        return {
            "budget": BUDGET,
            "inputs": (
                Field("symbol", _("Symbol")),
                Field("name", _("Name"), example=_("What it is")),
                Field("value", _("Value"), AMOUNT),
                replace(UNIT, suggest=(lambda typed: self.dialect.units) if self.dialect.units else None),
            ),
            "outputs": (Field("symbol", _("Result"), choices={"": last} | {s: s for s in self.defined}), *OUTPUT),
            "fits": FIT,
            "coefficients": (
                Field("symbol", _("Symbol"), required=True, suggest=lambda typed: self.symbols),
                UNIT,
                Field("name", _("Name")),
            ),
            "correlations": (
                Field("between.0", _("Between"), choices=inputs, required=True),
                Field("between.1", _("and"), choices=inputs, required=True),
                Field("r", _("Correlation coefficient r"), NUMBER, example="−1 … 1", required=True),
            ),
        }

    def _component(self, name: str) -> Sequence[Field]:
        head = (Field("kind", _("Kind"), choices={key: kind.label for key, kind in self.kinds.items()}), NAME)
        if not (kind := self.kinds.get(name)):
            return head
        own = [self._curve(each) if (name, each.key) == ("residual", "fit") else each for each in kind.fields]
        taken = {each.key for each in own}
        return (*head, *own, *(each for each in (*COMMON * kind.plain, *LABELS) if each.key not in taken))

    def _curve(self, field: Field) -> Field:
        """The form names a curve by its key, which stays the same when an earlier curve is removed."""

        def index(key: str) -> int:
            if key not in self.fits:
                raise QuantityError(gettext("Add a calibration curve below, and choose it here."))
            return self.fits.index(key)

        choices = {key: gettext("Curve %(number)s") % {"number": n} for n, key in enumerate(self.fits, 1)}
        return replace(field, choices=choices, codec=Codec("number", index, INTEGER.write))
