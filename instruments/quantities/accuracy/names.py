"""The names of models, functions and classes, as people spell them."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from difflib import get_close_matches
from functools import lru_cache

from instruments.quantities.accuracy.rows import SpecificationError
from instruments.quantities.messages import N_, _

FUNCTIONS = {
    "dc-voltage": N_("DC voltage"),
    "ac-voltage": N_("AC voltage"),
    "dc-current": N_("DC current"),
    "ac-current": N_("AC current"),
    "resistance": N_("Resistance"),
    "resistance-2-wire": N_("Resistance, 2-wire"),
    "frequency": N_("Frequency"),
    "capacitance": N_("Capacitance"),
    "continuity": N_("Continuity"),
    "diode": N_("Diode"),
    "temperature": N_("Temperature"),
    "humidity": N_("Humidity"),
    "mass": N_("Mass"),
    "length": N_("Length"),
    "pressure": N_("Pressure"),
    "force": N_("Force"),
    "torque": N_("Torque"),
    "flow": N_("Flow"),
}
_SHORTHAND = {
    "dc-voltage": "dcv vdc v-dc voltage-dc dc-volts",
    "ac-voltage": "acv vac v-ac voltage-ac ac-volts",
    "dc-current": "dci dca adc current-dc",
    "ac-current": "aci aca aac current-ac",
    "resistance": "resistance-4-wire 4-wire-resistance ohms",
    "resistance-2-wire": "2-wire-resistance",
}
_SPELLINGS = {spelling: function for function, spellings in _SHORTHAND.items() for spelling in spellings.split()}


def function_key(text: str) -> str:
    """
    >>> function_key("DC voltage"), function_key("ACV"), function_key("Resistance, 2-wire")
    ('dc-voltage', 'ac-voltage', 'resistance-2-wire')
    """
    key = _slug(text)
    if key in FUNCTIONS:
        return key
    translated = (function for function, label in FUNCTIONS.items() if _slug(_(label)) == key)
    return _SPELLINGS.get(key) or next(translated, key)


@lru_cache(maxsize=512)
def _slug(text: str) -> str:
    return "-".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFC", text).casefold()))


def function_label(function: str) -> str:
    if not function:
        return _("Any function")
    return _(FUNCTIONS[function]) if function in FUNCTIONS else function.replace("-", " ").capitalize()


def name_key(name: str) -> str:
    """Names that differ only in letter case, spaces and hyphens are one name."""
    return re.sub(r"[\s\0_,-]+", "", name.casefold())


def unknown_model(name: str, known: Iterable[str]) -> SpecificationError:
    by_key = {name_key(candidate): candidate for candidate in known}
    if nearest := get_close_matches(name_key(name)[:100], by_key, n=3, cutoff=0.5):
        message = _("The catalogue has no model “%(name)s”. The nearest: %(nearest)s.")
        return SpecificationError(
            "model", message % {"name": name, "nearest": ", ".join(map(by_key.__getitem__, nearest))}
        )
    return SpecificationError("model", _("The catalogue has no model “%(name)s”.") % {"name": name})


@lru_cache(maxsize=512)
def class_words(text: str) -> frozenset[str]:
    """
    >>> sorted(class_words("Type K, class 1.0"))
    ['1', 'k']
    """
    words = re.findall(r"[0-9]+(?:[.,][0-9]+)?|[^\W\d_]+[0-9]*", text.casefold())
    return frozenset(
        f"{Decimal(word.replace(',', '.')).normalize():f}" if word[0] in "0123456789" else word
        for word in words
        if word not in ("class", "classe", "cl", "type", "tipo")
    )


def matching_classes(text: str, classes: Iterable[str]) -> list[str]:
    """The class of that name; else all that it could be short for, as "A" is for "A thin-film"."""
    words = class_words(text)
    wider = [name for name in classes if words and words <= class_words(name)]
    return [name for name in wider if class_words(name) == words] or wider
