"""Template filters of the catalogue."""

from django import template
from django.utils.translation import gettext

from instruments.quantities.accuracy import Row, print_row, print_specification
from instruments.quantities.accuracy.sheet import lay_out

register = template.Library()
register.filter("data_sheet", lay_out)


@register.filter
def row_in_words(row: Row) -> str:
    return f"{print_row(row)}: ±({print_specification(row)})".removeprefix(": ")


@register.filter
def shipped_words(text: str) -> str:
    """What a shipped model says of itself is stored in English and translated; a lab's words stay as typed."""
    return text and gettext(text)
