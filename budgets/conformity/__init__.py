"""Decision rules and their risks (ILAC G8, JCGM 106). Free of Django."""

from budgets.conformity.decision import DECISIONS, Assessment, assess, worst
from budgets.conformity.rules import RULES, Rule
from budgets.conformity.tolerance import STATEMENTS, Tolerance, ToleranceError
from budgets.conformity.wording import Description, describe

__all__ = [
    "DECISIONS",
    "RULES",
    "STATEMENTS",
    "Assessment",
    "Description",
    "Rule",
    "Tolerance",
    "ToleranceError",
    "assess",
    "describe",
    "worst",
]
