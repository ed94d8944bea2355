"""The form of each blank, whose choices are one procedure's own columns, roles, points and statistics."""

from collections.abc import Sequence
from dataclasses import replace

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from budgets.editor.codecs import FLAG, INTEGER, NUMBER, TEXT, WORDS
from budgets.editor.fields import Dialect, Field, Kind
from budgets.editor.kinds import OF
from budgets.procedures.authoring.budget_faults import REFERENCES
from budgets.procedures.blanks import BLANKS
from budgets.procedures.definition import POINT_UNIT, Definition, Section, spoken
from budgets.procedures.points import point_name

READINGS, STANDARD, SETTING = _("From the readings"), _("From a standard"), _("From the point, the item or the room")
WITHOUT = {*REFERENCES, "title", "monte_carlo", "tolerance", "cmc", "full_scale"}

SCATTER = (
    OF,
    Field("pooled_s", _("Pooled standard deviation"), help=_("With its unit. One reading then does."), more=True),
    Field("pooled_dof", _("Its degrees of freedom"), NUMBER, more=True),
)
USE = (
    Field("function", _("Function"), example=_("The point's"), more=True),
    Field("range", _("Range"), example=_("Lowest that fits"), more=True),
)
INDEPENDENT = Field("independent_pieces", _("The pieces' errors are independent"), FLAG, more=True)
EXACT = Field("exact", _("Only at the certificate's points"), FLAG, _("For a weight or a block."), more=True)
TAKE = {"nominal": _("Nominal value"), "range": _("Range"), "frequency": _("Frequency")}
BASIS = {"larger": _("The larger of limit and history"), "limit": _("Its stated limit"), "history": _("Its history")}
ROOM = {"temperature": _("Temperature"), "humidity": _("Humidity"), "pressure": _("Air pressure")}


def dialect_of(definition: Definition, section: Section) -> Dialect:
    forms = _of_readings(definition, section) | _of_standards(definition) | _of_setting()
    kinds = {name: replace(kind, label=gettext(BLANKS[name].label)) for name, kind in forms.items()}
    return Dialect(kinds=kinds, without=WITHOUT, units={POINT_UNIT: _("the point's unit")})


def _kind(family: StrOrPromise, help: StrOrPromise, fields: Sequence[Field] = ()) -> Kind:
    return Kind("", fields, help, family, plain=False)


def _one_of(key: str, label: StrOrPromise, choices: dict[str, str]) -> Field:
    """Where there is no choice to make, it is made."""
    only = next(iter(choices)) if len(choices) == 1 else None
    return Field(key, label, TEXT, choices=choices, required=True, default=only)


def _of_readings(definition: Definition, section: Section) -> dict[str, Kind]:
    columns = {column.key: spoken(column.label) for column in section.columns}
    others = [each for each in definition.sections if not each.is_checks]
    points = {point.key: f"{spoken(each.title)}: {point_name(point)}" for each in others for point in each.points}
    sections = {each.key: spoken(each.title) for each in others}
    statistics = {
        statistic.key: f"{spoken(each.title)}: {spoken(statistic.label)}"
        for each in others
        for statistic in each.statistics
    }
    column = _one_of("column", _("Column"), columns)
    return {
        "column": _kind(
            READINGS,
            _("Their mean is the input's value, and their scatter its Type A uncertainty."),
            (column, *SCATTER, Field("point", _("At another point"), choices=points, more=True, wide=True)),
        ),
        "differences": _kind(
            READINGS,
            _("One difference a round, as in an ABBA weighing. Their mean is the input's value."),
            (
                Field("plus", _("The mean of"), WORDS, choices=columns, required=True),
                Field("minus", _("Less the mean of"), WORDS, choices=columns, required=True),
                *SCATTER,
            ),
        ),
        "other-point": _kind(
            READINGS,
            _("Hysteresis, or a shift of the zero. The difference is the full width of a rectangle."),
            (
                column,
                Field("section", _("At the same nominal value in"), choices=sections),
                Field("point", _("Or at this point"), choices=points, more=True, wide=True),
                Field("less_column", _("Less, at both points"), choices=columns, more=True),
            ),
        ),
        "statistic": _kind(
            READINGS,
            _("A standard deviation enters as Type A, and a largest difference as the full width of a rectangle."),
            (
                replace(_one_of("statistic", _("Statistic"), statistics), wide=True),
                Field("averaged", _("Readings in the mean"), INTEGER, default=1, more=True),
                Field("proportional", _("In proportion to the nominal value"), FLAG, more=True),
            ),
        ),
    }


def _of_standards(definition: Definition) -> dict[str, Kind]:
    role = _one_of("role", _("Role"), {each.key: spoken(each.name) for each in definition.roles})
    return {
        "standard-accuracy": _kind(
            STANDARD,
            _("Its table or class, at its age on the day and the room's temperature."),
            (role, *USE, INDEPENDENT),
        ),
        "standard-certificate": _kind(
            STANDARD,
            _("The correction in force on the day is added to this input, with its uncertainty."),
            (role, *USE, EXACT, INDEPENDENT),
        ),
        "standard-drift": _kind(
            STANDARD,
            _("How far it may have moved since its last calibration."),
            (role, Field("basis", _("Taken from"), choices=BASIS, default="larger"), *USE, EXACT, INDEPENDENT),
        ),
        "standard-resolution": _kind(STANDARD, _("From its table, else from its record."), (role, *USE)),
    }


def _of_setting() -> dict[str, Kind]:
    return {
        "point-value": _kind(
            SETTING,
            _("Gives the input its value, and adds no uncertainty."),
            (Field("take", _("Take the point's"), choices=TAKE, default="nominal"),),
        ),
        "item-resolution": _kind(
            SETTING,
            _("From the point, else the item's table, else its record."),
            (Field("parts", _("Parts of a division read by eye"), NUMBER, default=1),),
        ),
        "environment": _kind(
            SETTING,
            _("The mean of the start and the end, within half their difference."),
            (
                Field("quantity", _("Quantity"), choices=ROOM, default="temperature"),
                Field("about", _("As a departure from"), NUMBER, _("The input is then zero, within that departure.")),
                Field("margin", _("Margin"), help=_("For the room's instrument and gradients."), example="0.5 K"),
            ),
        ),
    }
