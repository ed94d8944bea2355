"""The decision rule agreed with a customer. The customer's record holds it; only this app knows the rules."""

from typing import Any

import pydantic
from django.utils.translation import gettext as _

from budgets.conformity import Tolerance, ToleranceError
from budgets.procedures.definition import DecisionRule
from instruments.records.errors import Refusal


def check_rule(rule: Any, **_signal: Any) -> None:
    """Refuses, at the key that is at fault, what no tolerance could be judged by."""
    try:
        Tolerance(lower=-1, upper=1, **DecisionRule.model_validate(rule, strict=True).model_dump())
    except pydantic.ValidationError as error:
        message = _("Give rule and statement as text, and as numbers only r, max_pfa and in_tolerance_probability.")
        raise Refusal(message) from error
    except ToleranceError as error:
        raise Refusal(str(error), field=error.field) from error
