"""Answers “what is the limit for this reading?” from what a person typed."""

from collections.abc import Mapping
from decimal import Decimal

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from instruments.models.catalogue import InstrumentModel
from instruments.quantities.accuracy import Limit, SpecificationError, Table, for_instrument, function_key, look_up
from instruments.quantities.accuracy.entry import at_field
from instruments.quantities.amounts import read_amount, split_amount
from instruments.quantities.units import parse_unit
from instruments.records.errors import Refusal
from instruments.services.tables import lab_table, table_of

_FIELDS = {"unit": "value", "class": "accuracy_class", "model": None}


def applying_table(model: InstrumentModel) -> Table:
    """Its own rows, or those of its class."""
    return for_instrument(table_of(model), tables=lab_table)


def limit_for(model: InstrumentModel, question: Mapping[str, str]) -> Limit:
    """`question` has `value`, and as needed `function`, `accuracy_class`, `range`, `lower`, `frequency`, `days` and
    `temperature`. Amounts may carry a unit. `lower` and `range` are the ends of a gauge's scale.
    """
    language = get_language()

    def amount(field: str, unit: str, *, reading: bool = True) -> Decimal | None:
        with at_field(field):
            text = question.get(field, "").strip()
            return read_amount(text, unit, language=language, reading=reading) if text else None

    try:
        with at_field("value"):
            value, written = split_amount(question.get("value", ""), language=language)
            unit = parse_unit(written).symbol if written else _own_unit(model, question)
        range = amount("range", unit)
        table = for_instrument(
            table_of(model),
            accuracy_class=question.get("accuracy_class", ""),
            lower=amount("lower", unit),
            upper=range,
            unit=unit,
            tables=lab_table,
        )
        return look_up(
            table,
            function=question.get("function", ""),
            value=value,
            unit=unit,
            range=None if question.get("lower") else range,
            frequency=amount("frequency", "Hz"),
            days=amount("days", "d"),
            temperature=amount("temperature", "°C"),
        )
    except SpecificationError as error:
        raise Refusal(str(error), field=_FIELDS.get(error.field, error.field), code="not_specified") from error


def _own_unit(model: InstrumentModel, question: Mapping[str, str]) -> str:
    """A bare reading is in the unit of its function's rows, where they have just one."""
    table = applying_table(model)
    units = {row.unit for row in table.functions.get(function_key(question.get("function", "")), table.rows)}
    if len(units) == 1 and "" not in units:
        return units.pop()
    raise SpecificationError("value", _("Give the reading with its unit, such as 10 V."))
