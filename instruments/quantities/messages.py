"""Translation for code that imports no Django. English until the site installs its translator."""

from collections.abc import Callable

_translator: Callable[[str], str] = str


def use_translator(translator: Callable[[str], str]) -> None:
    global _translator
    _translator = translator


def _(message: str) -> str:
    """The message in the user's language."""
    return _translator(message)


def N_(message: str) -> str:
    """Marks a message for the catalogue; `_` translates it where it is used."""
    return message
