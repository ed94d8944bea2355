"""A quantity's symbol as it is printed: in italics, with its subscript."""

import re

from django import template
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from budgets.gum.model.operations import FUNCTIONS, SCALE_FUNCTIONS
from budgets.gum.model.parser import IDENTIFIER

register = template.Library()


@register.filter
def symbol(name: str) -> SafeString:
    """What follows the first underscore is a subscript, and so are digits at the end, as in the typeset model."""
    base, _mark, subscript = name.partition("_")
    if not (base and subscript):
        base = name.rstrip("0123456789") or name
        subscript = name[len(base) :]
    return (
        format_html("<var>{}<sub>{}</sub></var>", base, subscript) if subscript else format_html("<var>{}</var>", base)
    )


@register.filter
def equation(line: str) -> SafeString:
    """A line of a model in running text, for the PDF, which cannot typeset MathML."""
    line = line.replace("**", "^").replace("*", "·").replace("-", "−")
    pieces = re.split(rf"(?<![\w.])({IDENTIFIER.pattern})", line)
    names = {*FUNCTIONS, *SCALE_FUNCTIONS}
    marked = (symbol(piece) if place % 2 and piece not in names else piece for place, piece in enumerate(pieces))
    return format_html_join("", "{}", ((piece,) for piece in marked))
