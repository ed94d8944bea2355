"""Template filters and tags that every page may use without loading them."""

import re
from decimal import Decimal
from typing import Any

from django import template
from django.contrib.auth.models import User
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext_lazy as _

from instruments.quantities.amounts import format_amount
from instruments.quantities.numbers import format_number

register = template.Library()

DECISIONS = {
    "pass": _("Pass"),
    "conditional-pass": _("Conditional pass"),
    "conditional-fail": _("Conditional fail"),
    "fail": _("Fail"),
}


@register.filter
def number(value: float | Decimal | None, digits: int | None = None) -> str:
    """To `digits` significant figures, or in full."""
    return "–" if value is None or str(value) == "" else format_number(value, digits=digits)


@register.filter
def amount(value: float | Decimal | None, unit: str) -> str:
    """With the SI prefix that reads best."""
    return "–" if value is None or str(value) == "" else format_amount(value, unit)


@register.filter
def aligned(text: Any) -> SafeString:
    """For a cell of class `decimal`: the two halves meet at the decimal mark."""
    shown = re.sub("^-", "−", str(text))
    whole = re.match(r"[±+−<>≤≥]?\s?[\d\u202f]*", shown)
    split = whole.end() if whole else 0
    return format_html('<span class="whole">{}</span><span class="fraction">{}</span>', shown[:split], shown[split:])


@register.filter
def person(user: User | None) -> str:
    return (user.get_full_name() or user.username) if user else "–"


@register.simple_tag
def decision(name: str | None) -> str:
    """A word, a shape and a colour."""
    return format_html('<span class="decision {}">{}</span>', name, DECISIONS[name]) if name else ""


@register.inclusion_tag("records/sort_heading.html", takes_context=True)
def sort_heading(context: template.Context, name: str, label: str) -> dict[str, Any]:
    request = context["request"]
    direction = {name: "ascending", f"-{name}": "descending"}.get(request.GET.get("sort"))
    query = request.GET.copy()
    query["sort"] = f"-{name}" if direction == "ascending" else name
    query.pop("page", None)
    return {"label": label, "direction": direction, "query": query.urlencode()}
