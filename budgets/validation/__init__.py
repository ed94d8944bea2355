"""Runs the worked examples in `budgets/cases` on this installation. Free of Django."""
