"""What the editor offers from the lab's records: series, models, and the functions and ranges of a table."""

from django.db.models import QuerySet

from budgets.editor.fields import Typed
from budgets.models.series import Series
from instruments.forms.pickers import FIELDS, InstrumentField, ModelField, PickField
from instruments.quantities.accuracy import Row, function_key
from instruments.quantities.amounts import format_amount
from instruments.quantities.errors import QuantityError
from instruments.services.register import table_for
from instruments.services.tables import lab_table


class SeriesField(PickField[Series]):
    kind = "series"

    @classmethod
    def every(cls) -> QuerySet[Series]:
        return Series.objects.all()

    @classmethod
    def matching(cls, among: QuerySet[Series], text: str) -> QuerySet[Series]:
        return among.filter(name__icontains=text)

    @classmethod
    def note(cls, record: Series) -> str:
        return f"n = {record.n} · {format_amount(record.mean, record.unit, digits=6)} · {record.taken_on}"


FIELDS[SeriesField.kind] = SeriesField


def models(typed: Typed) -> list[str]:
    return [str(model) for model in ModelField.suggestions(typed.get("model", "")[:200])]


def functions(typed: Typed) -> list[str]:
    return list(dict.fromkeys(row.function for row in _rows(typed) if row.function))


def ranges(typed: Typed) -> list[str]:
    wanted = function_key(typed.get("function", ""))
    rows = [row for row in _rows(typed) if function_key(row.function) == wanted]
    return list(dict.fromkeys(format_amount(row.range, row.unit) for row in rows if row.range))


def _rows(typed: Typed) -> tuple[Row, ...]:
    try:
        if typed.get("kind") == "instrument":
            instrument = InstrumentField().by_id(typed.get("instrument"))
            return table_for(instrument).rows if instrument else ()
        return lab_table(typed["model"][:200]).rows if typed.get("model") else ()
    except QuantityError:
        return ()
