"""The types that a budget document is built from, and how a document that does not fit them is refused."""

import json
from collections.abc import Mapping
from decimal import Decimal
from typing import Annotated, Any, TypeVar

import numpy as np
from numpy.typing import NDArray
from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainValidator,
    ValidationError,
    WithJsonSchema,
    model_validator,
)
from pydantic_core import ErrorDetails, PydanticCustomError

from budgets.gum import limits
from budgets.gum.errors import MAX_ERRORS, BudgetError, Error, error, suggestion
from instruments.quantities.messages import N_, _

Array = NDArray[np.float64]
_PartT = TypeVar("_PartT", bound="Part")
_NUMBERS = (int, float, Decimal, np.floating, np.integer)


def objection(detail: str, key: str = "", code: str = "invalid") -> PydanticCustomError:
    """What a validator raises. `key` is the place inside the part being validated."""
    return PydanticCustomError("objection", "", {"detail": detail, "key": key, "code": code})


def _amount(value: object, key: str = "") -> Decimal | str:
    if isinstance(value, str) and len(value) <= 200:
        return value
    if isinstance(value, bool) or not isinstance(value, _NUMBERS):
        raise objection(_("Enter a number, or a number with its unit such as “11 mV”."), key)
    number = Decimal(value) if isinstance(value, int) else Decimal(str(value))
    if not number.is_finite() or number.copy_abs() > _LARGEST:
        raise objection(_("Enter a finite number, no larger than 1e100."), key, "overflow")
    return number


_LARGEST = Decimal(repr(limits.MAGNITUDE))


def _readings(values: object) -> Array | list[Decimal | str]:
    """A long list of plain numbers is checked all at once."""
    if isinstance(values, np.ndarray) and values.ndim:
        values = values.tolist()
    if not isinstance(values, list | tuple) or not values:
        raise objection(_("Give a list of one or more numbers."))
    if len(values) > limits.READINGS:
        raise objection(_("At most %(limit)s values are allowed.") % {"limit": limits.READINGS}, code="too_large")
    if set(map(type, values)) <= {int, float}:
        try:
            array = np.fromiter(values, np.float64, len(values))
        except OverflowError:
            array = np.array([np.inf])
        if array.min() >= -limits.MAGNITUDE and array.max() <= limits.MAGNITUDE:
            return array
    return [_amount(value, str(index)) for index, value in enumerate(values)]


def _numbers(values: object) -> Array:
    checked = _readings(values)
    if isinstance(checked, list) and (texts := [n for n, value in enumerate(checked) if isinstance(value, str)]):
        raise objection(_("Enter a plain number."), str(texts[0]))
    return np.asarray(checked, dtype=np.float64)


def _whole(value: object) -> object:
    """JSON does not tell 1e6 from 1000000."""
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _origin(value: object) -> object:
    try:
        if len(text := json.dumps(value, allow_nan=False)) <= 20_000:
            return json.loads(text)
    except (TypeError, ValueError, RecursionError):
        pass
    raise objection(_("An origin is plain JSON of at most 20000 characters."))


_AMOUNT = {"anyOf": [{"type": "number"}, {"type": "string"}]}
Amount = Annotated[Decimal | str, PlainValidator(lambda value: _amount(value)), WithJsonSchema(_AMOUNT)]
Amounts = Annotated[
    Array | list[Decimal | str], PlainValidator(_readings), WithJsonSchema({"type": "array", "items": _AMOUNT})
]
Numbers = Annotated[Array, PlainValidator(_numbers), WithJsonSchema({"type": "array", "items": {"type": "number"}})]
Number = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=-limits.MAGNITUDE, le=limits.MAGNITUDE)]
Size = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=0, le=limits.MAGNITUDE)]
CoverageFactor = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=0.001, le=1e6)]
Probability = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=0.001, le=0.999999999)]
Dof = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=0.5, le=limits.MAGNITUDE)]
Whole = Annotated[int, Field(strict=True, ge=0, le=2**63 - 1), BeforeValidator(_whole)]
Count = Annotated[int, Field(strict=True, ge=1, le=2**53), BeforeValidator(_whole)]
Text = Annotated[str, Field(strict=True, max_length=10_000, pattern=r"^[^\x00]*$")]
Origin = Annotated[Any, PlainValidator(_origin), WithJsonSchema({})]


class Part(BaseModel):
    """An object of the document. A null is the same as an absent key, and an unknown key is never dropped."""

    model_config = ConfigDict(extra="forbid", frozen=True, arbitrary_types_allowed=True)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, data: object) -> object:
        if not isinstance(data, dict):
            return data
        known = cls.__pydantic_fields__
        if not data.keys() <= known.keys():
            key = next(str(key)[:100] for key in data if key not in known)
            advice = suggestion(key, known) or " " + _("The keys are: %(keys)s.") % {"keys": ", ".join(known)}
            detail = _("There is no key “%(key)s” here.") % {"key": key} + advice
            raise objection(detail.encode(errors="replace").decode(), key, "unknown_key")
        return {key: value for key, value in data.items() if value is not None}


def read_part(part: type[_PartT], data: object) -> _PartT:
    try:
        return part.model_validate(data)
    except ValidationError as refused:
        raise BudgetError([_explained(each) for each in refused.errors(include_url=False)[:MAX_ERRORS]]) from None


_ADVICE = {
    "missing": N_("This is required."),
    "float_type": N_("Enter a plain number."),
    "finite_number": N_("Enter a finite number."),
    "int_type": N_("Enter a whole number."),
    "bool_type": N_("Enter true or false."),
    "string_type": N_("Enter text."),
    "string_too_long": N_("At most %(max_length)s characters are allowed."),
    "string_pattern_mismatch": N_("This text holds a character that cannot be stored. Type it again."),
    "string_unicode": N_("This text holds a character that cannot be stored. Type it again."),
    "list_type": N_("Give a list, in square brackets."),
    "model_type": N_("Give an object with named keys, in braces."),
    "model_attributes_type": N_("Give an object with named keys, in braces."),
    "too_long": N_("At most %(max_length)s are allowed."),
    "too_short": N_("Give at least %(min_length)s."),
    "greater_than_equal": N_("Enter a number no less than %(ge).10g."),
    "less_than_equal": N_("Enter a number no greater than %(le).10g."),
    "literal_error": N_("Choose %(expected)s."),
    "union_tag_not_found": N_("Give the component a kind, such as normal or rectangular."),
    "union_tag_invalid": N_("There is no such kind of component."),
}
_CODES = {"missing": "required", "union_tag_not_found": "required", "too_long": "too_large"}


def _explained(found: ErrorDetails) -> Error:
    kind, context = found["type"], found.get("ctx", {})
    # Pydantic puts a component's kind into the path, after its index.
    path = [str(step) for n, step in enumerate(found["loc"]) if n < 2 or found["loc"][n - 2] != "components"]
    if kind == "objection":
        return error(".".join(filter(None, [*path, context["key"]])), context["detail"], context["code"])
    detail = _(_ADVICE[kind]) % context if kind in _ADVICE else found["msg"]
    if kind.startswith("union_tag"):
        path.append("kind")
    return error(".".join(path), detail + _further_advice(kind, context, path), _CODES.get(kind, "invalid"))


def _further_advice(kind: str, context: Mapping[str, Any], path: list[str]) -> str:
    if kind == "union_tag_invalid":
        kinds = context["expected_tags"].replace("'", "")
        return suggestion(context["tag"], kinds.split(", ")) or " " + _("Choose %(expected)s.") % {"expected": kinds}
    if kind == "less_than_equal" and path[-1] in ("probability", "reliability"):
        return " " + _("It is a fraction: write 0.95 for ninety-five percent.")
    return ""
