"""Data and its constraints."""

from budgets.models import budgets, procedures, series, validation
