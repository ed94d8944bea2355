"""The form of each kind of component. A new kind is one more entry in KINDS."""

from django.utils.translation import gettext_lazy as _

from budgets.editor import lookups
from budgets.editor.codecs import AMOUNT, AMOUNTS, GROUPS, INTEGER, LEVEL, NUMBER, PERCENT
from budgets.editor.fields import Field, Kind
from instruments.forms.pickers import InstrumentField

TYPE_A, STATED, LIMITS, STORED = _("From readings"), _("From a document"), _("Between limits"), _("From the records")

NAME = Field("name", _("Name"), example=_("What it comes from"))
LABELS = (
    Field("group", _("Heading in the table"), example=_("Environment"), more=True),
    Field("note", _("Note"), more=True, wide=True),
)
DOF = Field("dof", _("Degrees of freedom"), NUMBER, more=True)
COMMON = (
    DOF,
    Field("reliability", _("Reliability of u"), PERCENT, _("In place of ν (GUM G.4.2)."), "25 %", more=True),
    Field("correction", _("Correction"), AMOUNT, _("Added to the value."), more=True),
    Field("factor", _("Correction factor"), NUMBER, _("Multiplies the value."), more=True),
    Field("source", _("Shared source"), help=_("Components that name the same one are one error."), more=True),
)

OF = Field("of", _("Uncertainty of"), choices={"mean": _("Their mean"), "single": _("One reading")}, default="mean")
READING_OPTIONS = (
    OF,
    Field("pooled_s", _("Pooled standard deviation"), AMOUNT, _("Used in place of the readings' own."), more=True),
    Field("pooled_dof", _("Its degrees of freedom"), NUMBER, more=True),
    Field("set", _("Taken together as"), help=_("Readings that name the same set are correlated."), more=True),
)
QUOTED = (
    Field(
        "way",
        _("Stated as"),
        choices={"k": _("U with k"), "level": _("U with a probability"), "u": _("Standard uncertainty")},
    ),
    Field("u", _("Standard uncertainty u"), AMOUNT, required=True, when=("way", {"u"})),
    Field("U", _("Expanded uncertainty U"), AMOUNT, required=True, when=("way", {"k", "level"})),
    Field("k", _("Coverage factor k"), NUMBER, required=True, when=("way", {"k"})),
    Field("probability", _("Coverage probability"), LEVEL, example="95 %", required=True, when=("way", {"level"})),
)
BOUNDS = (
    Field("way", _("Stated as"), choices={"half": _("± a half-width"), "ends": _("Two limits")}),
    Field("half_width", _("Half-width"), AMOUNT, required=True, when=("way", {"half"})),
    Field("min", _("Lower limit"), AMOUNT, required=True, when=("way", {"ends"})),
    Field("max", _("Upper limit"), AMOUNT, required=True, when=("way", {"ends"})),
)
CONDITIONS = (
    Field("function", _("Function"), suggest=lookups.functions),
    Field("range", _("Range"), AMOUNT, example=_("Lowest that fits"), suggest=lookups.ranges),
    Field("days_since_calibration", _("Days since calibration"), NUMBER),
    Field("frequency", _("Frequency (Hz)"), NUMBER),
    Field("temperature", _("Temperature (°C)"), NUMBER),
)

KINDS = {
    "readings": Kind(
        _("Repeated readings"),
        (
            Field("values", _("Readings"), AMOUNTS, example="5.007  4.994  5.005", required=True, wide=True),
            *READING_OPTIONS,
        ),
        _("Type or paste them. Their mean is the value, unless you give one."),
        TYPE_A,
    ),
    "summary": Kind(
        _("Known standard deviation"),
        (
            Field("s", _("Standard deviation s"), AMOUNT, required=True),
            Field("n", _("Number of readings"), INTEGER, required=True),
            OF,
        ),
        _("If s was pooled from other readings, give its degrees of freedom under More."),
        TYPE_A,
    ),
    "groups": Kind(
        _("Groups of readings (ANOVA)"),
        (
            Field("way", _("Stated as"), choices={"values": _("Readings"), "means": _("Means and s")}),
            Field(
                "between",
                _("Effect between groups"),
                choices={"include": _("Include it"), "pool": _("None: pool all")},
                default="include",
            ),
            Field("n", _("Readings in a group"), INTEGER, required=True, when=("way", {"means"})),
            Field("values", _("One group a line"), GROUPS, required=True, wide=True, when=("way", {"values"})),
            Field("means", _("Means of the groups"), AMOUNTS, required=True, wide=True, when=("way", {"means"})),
            Field("s", _("Their standard deviations"), AMOUNTS, required=True, wide=True, when=("way", {"means"})),
        ),
        _("Several days, operators or instruments (GUM H.5)."),
        TYPE_A,
    ),
    "residual": Kind(
        _("Reading against a curve"),
        (Field("fit", _("Curve"), required=True), Field("n", _("Number of readings"), INTEGER, default=1)),
        _("A new observation scatters as the curve's points do."),
        TYPE_A,
    ),
    "normal": Kind(_("Certificate (normal)"), QUOTED, family=STATED),
    "student": Kind(
        _("Certificate (Student t)"),
        (*QUOTED, Field("dof", DOF.label, NUMBER, required=True)),
        _("Monte Carlo draws it from a t distribution."),
        STATED,
    ),
    "accuracy": Kind(
        _("Maker's specification"),
        (
            Field("percent_of_reading", _("Percent of reading"), NUMBER),
            Field("percent_of_range", _("Percent of range"), NUMBER),
            Field("range", _("Range"), AMOUNT),
            Field("counts", _("Digits (counts)"), NUMBER),
            Field("step", _("One digit is"), AMOUNT),
            Field("floor", _("Fixed part"), AMOUNT),
            Field("probability", _("Level of confidence"), LEVEL, _("If the maker states one."), more=True),
            Field("k", _("Coverage factor k"), NUMBER, _("If the maker states one."), more=True),
        ),
        _("Fill in the terms that the data sheet has. They are added."),
        STATED,
    ),
    "class": Kind(
        _("Accuracy class"),
        (
            Field("index", _("Class index"), NUMBER, example="1.5", required=True),
            Field("full_scale", _("Full scale"), AMOUNT, required=True),
        ),
        family=STATED,
    ),
    "resolution": Kind(_("Resolution"), (Field("step", _("Smallest step"), AMOUNT, required=True),), family=STATED),
    "rectangular": Kind(_("Rectangular"), BOUNDS, family=LIMITS),
    "triangular": Kind(_("Triangular"), BOUNDS, family=LIMITS),
    "u-shaped": Kind(_("U-shaped"), BOUNDS, _("A cycling temperature, or a mismatch."), LIMITS),
    "trapezoidal": Kind(
        _("Trapezoidal"),
        (*BOUNDS, Field("beta", _("Top over base, β"), NUMBER, example="0 … 1", required=True)),
        family=LIMITS,
    ),
    "curvilinear": Kind(
        _("Inexactly known limits"),
        (*BOUNDS, Field("limit_half_width", _("Each limit is known to ±"), AMOUNT, required=True)),
        _("A curvilinear trapezoid (JCGM 101, 6.4.3)."),
        LIMITS,
    ),
    "series": Kind(
        _("Stored series"),
        (Field("series", _("Series"), INTEGER, required=True, wide=True, picker=lookups.SeriesField), *READING_OPTIONS),
        _("Excluded readings are left out. The mean is the value, unless you give one."),
        STORED,
    ),
    "instrument": Kind(
        _("Registered instrument"),
        (
            Field("instrument", _("Instrument"), INTEGER, required=True, wide=True, picker=InstrumentField),
            Field(
                "use",
                _("Take its"),
                choices={
                    "accuracy": _("Specification"),
                    "resolution": _("Resolution"),
                    "certificate": _("Certificate"),
                },
                default="accuracy",
            ),
            *CONDITIONS,
        ),
        family=STORED,
    ),
    "catalogue": Kind(
        _("Accuracy table"),
        (Field("model", _("Instrument model"), required=True, wide=True, suggest=lookups.models), *CONDITIONS),
        _("The row is looked up in the catalogue, at this input's value."),
        STORED,
    ),
}
