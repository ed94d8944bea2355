"""Template filters of the catalogue."""

from django import template
from django.utils.translation import gettext

register = template.Library()


@register.filter
def shipped_words(text: str) -> str:
    """What a shipped model says of itself is stored in English and translated; a lab's words stay as typed."""
    return text and gettext(text)
