"""Measurement series, uncertainty budgets and procedures."""
