"""How the pages print a series' figures."""

from typing import Any

from django import template

from budgets.presentation import figures
from instruments.quantities.files import Remark

register = template.Library()


@register.simple_tag
def estimate(value: float, u: float | None, unit: str) -> str:
    return figures.estimate(value, u or 0, unit)


@register.filter
def spread(value: float | None, unit: str) -> str:
    return "–" if value is None else figures.amount(value, unit)


@register.filter
def figure(value: float | None) -> str:
    return "–" if value is None else figures.figure(value)


@register.simple_tag
def series_mean(series: Any) -> str:
    return figures.estimate(series.mean, (series.s or 0) / series.n**0.5, series.unit)


@register.filter
def cause(remark: dict[str, Any]) -> str:
    return Remark(None, remark["line"], remark["text"], remark["reason"]).message
