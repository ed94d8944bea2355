"""The uncertainty engine (JCGM 100 and 101). It imports no Django: `evaluate` works in a notebook."""

from budgets.gum.components.references import StoredInstrument, StoredSeries
from budgets.gum.document import document_schema
from budgets.gum.errors import BudgetError
from budgets.gum.evaluation import evaluate
from budgets.gum.model.mathml import model_mathml
from budgets.gum.model.parser import parse_model as model_symbols
from budgets.gum.resolution import resolve
from budgets.gum.workload import estimated_seconds

__all__ = [
    "BudgetError",
    "StoredInstrument",
    "StoredSeries",
    "document_schema",
    "estimated_seconds",
    "evaluate",
    "model_mathml",
    "model_symbols",
    "resolve",
]
