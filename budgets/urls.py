"""The routes of this app's pages and API."""

from django.urls import URLResolver, include, path
from rest_framework.routers import SimpleRouter

from budgets.api.budgets import BudgetViewSet
from budgets.api.calculators import CalculatorViewSet
from budgets.api.evaluation import EvaluationViewSet, ExampleViewSet
from budgets.api.procedures import ProcedureVersionViewSet, ProcedureViewSet
from budgets.api.series import SeriesViewSet
from budgets.api.validation import ValidationViewSet

urlpatterns: list[URLResolver] = [
    # pages
    path("", include("budgets.pages.procedures")),
    path("", include("budgets.pages.procedure_drafts")),
    path("", include("budgets.pages.procedure_points")),
    path("", include("budgets.pages.dry_runs")),
    path("", include("budgets.pages.series")),
    path("", include("budgets.pages.budgets")),
    path("", include("budgets.pages.workbench")),
    path("", include("budgets.pages.calculators")),
    path("", include("budgets.pages.validation")),
    path("", include("budgets.pages.agreed_rules")),
]

api = SimpleRouter()
api.register("validations", ValidationViewSet, basename="validation")
api.register("series", SeriesViewSet)
api.register("budgets", BudgetViewSet)
api.register("procedures", ProcedureViewSet)
api.register("procedure-versions", ProcedureVersionViewSet, "procedure-version")
api.register("budget-examples", ExampleViewSet, "budget-example")
api.register("calculators", CalculatorViewSet, "calculator")
api.register("evaluate", EvaluationViewSet, "evaluate")
