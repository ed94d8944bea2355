"""Data and its constraints."""

from budgets.models import procedures, series
