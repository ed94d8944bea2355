"""Units as instruments and headers write them: VDC, A AC, Newtons, "Reading (mV)", "U / V"."""

import re
from contextlib import suppress
from functools import lru_cache

from instruments.quantities.errors import QuantityError
from instruments.quantities.files.unit_case import recased
from instruments.quantities.files.words import words_of
from instruments.quantities.unit_list import names
from instruments.quantities.units import parse_unit

READING_NUMBER, SECONDS = "RDNG#", "SECS"  # what a Keithley appends to its counter and to its clock
CHANNEL = ("INTCHAN", "EXTCHAN", "LIMITS")

_SPELLINGS = {
    "volt": "V", "v": "V", "dcv": "V", "acv": "V", "amp": "A", "ampere": "A", "dca": "A", "aca": "A", "ohm": "Ω",
    "ohm4w": "Ω", "ohm2w": "Ω", "hz": "Hz", "hertz": "Hz", "khz": "kHz", "ghz": "GHz", "sec": "s", "second": "s",
    "newton": "N", "pascal": "Pa", "watt": "W", "farad": "F", "kelvin": "K", "gram": "g", "grammi": "g", "kg": "kg",
    "meter": "m", "metre": "m", "bar": "bar", "mbar": "mbar", "kpa": "kPa", "hpa": "hPa", "kohm": "kΩ", "dbm": "dBm",
    "celsius": "°C", "degc": "°C", "°c": "°C", "cel": "°C", "oc": "°C", "degreesc": "°C", "degreescelsius": "°C",
    "fahrenheit": "°F", "degf": "°F", "°f": "°F", "degreesf": "°F", "megohm": "MΩ", "kilohm": "kΩ",
}  # fmt: skip
_PREFIX_NAMES = {"nano": "n", "micro": "µ", "milli": "m", "centi": "c", "kilo": "k", "mega": "M"}
_CURRENT_KIND = re.compile(r"(?i)[ _]?\(?(?:ac\+dc|ac|dc|t?rms|eff)\)?$")
_BRACKETS = re.compile(r"\(((?:[^()]|\([^()]*\))*)\)|\[([^\[\]]*)\]|\{([^{}]*)\}|<([^<>]*)>")
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")
_AFTER_NAME = re.compile(r"(.*?\S)(?: ?/ ?|, ?| in | - |: ?)(\S.*)")
_LAST_WORD = re.compile(r"(.*[^\d\s_.,]\.?)[ _]+([^\s_]+)")
# Outside brackets most short words are some unit by accident (Channel A, Pt, dT), so only these are taken for one.
_UNMISTAKABLE = re.compile(r"[nµmkM]?(?:V|Ω|Hz|bar)|[nµmk](?:A|W|g|m|N|F|s|L)|[hkM]Pa|Pa|g|°[CF]|%(?:RH)?|ppm|psi|dBm?")
_INITIALS = re.compile(r"[TPEZYRQ][A-Z]")  # TC is a thermocouple and PV a process value, not a petavolt
_TEMPERATURE = {"t", "temp", "temperature", "temperatura", "temperatur"}


@lru_cache(maxsize=4096)
def unit_symbol(label: str) -> str | None:
    """The symbol of a known unit. A logger's C is °C; a coulomb is told from it by the unit that is asked for.

    >>> [unit_symbol(label) for label in ("VDC", "mA AC", "Newtons", "C", "millivolts", "Trigger")]
    ['V', 'mA', 'N', '°C', 'mV', None]
    """
    label = label.strip()
    if not label or len(label) > 30 or (label[0].isdigit() and "/" not in label):
        return None
    if _INITIALS.fullmatch(label):
        return None
    with suppress(UnicodeError):
        label = label.encode("cp1252").decode()  # UTF-8 that was once opened as Windows-1252
    for text in (label, _CURRENT_KIND.sub("", label)):
        if symbol := "°C" if text in ("C", "?C", "\ufffdC") else _listed(text) or _spelt_out(text):
            return symbol
    return None


def _listed(text: str) -> str | None:
    # Looking for the nearest known unit is slow, and most cells that come here are no unit at all.
    if re.search(r"[;,|:=\t]|\d{3}|^[-+.]", text):
        return None
    first = re.match(r"[A-Za-z]*", text)
    if first and len(first[0]) > 2 and first[0] not in names() and not text.isalnum() and "2O" not in text:
        return None
    if text.isascii() and text.isalpha() and text not in names():
        return None
    try:
        return parse_unit(text).symbol or None
    except QuantityError:
        return None


def _spelt_out(text: str) -> str | None:
    word = text.casefold().replace(" ", "")
    prefix = next((name for name in _PREFIX_NAMES if word.startswith(name) and word not in _SPELLINGS), "")
    word = word.removeprefix(prefix)
    symbol = _SPELLINGS.get(word) or (_SPELLINGS.get(word.removesuffix("s")) if len(word) > 3 else None)
    return _listed(_PREFIX_NAMES.get(prefix, "") + symbol) if symbol else None


def bare_unit(text: str) -> str | None:
    """The unit in a cell that holds nothing else, with or without brackets."""
    return unit_symbol(text[1:-1] if _BRACKETS.fullmatch(text) else text)


@lru_cache(maxsize=4096)
def split_header(header: str) -> tuple[str, str]:
    """A header's name and unit. Square brackets always hold a unit, known or not.

    >>> [split_header(text) for text in ("DC Voltage(VDC)", "U / mV", "mass_g", "Level [mWS]", "Channel A")]
    [('DC Voltage', 'V'), ('U', 'mV'), ('mass', 'g'), ('Level', 'mWS'), ('Channel A', '')]
    """
    name, unit = _split(recased(plain := " ".join(header[:200].translate(_WIDE_BRACKETS).split())))
    if not unit:
        name, unit = _split(plain)
    return name, "°F" if unit == "F" and (_TEMPERATURE.intersection(words_of(name)) or name.isdigit()) else unit


def _split(header: str) -> tuple[str, str]:
    brackets = list(_BRACKETS.finditer(header))[::-1]
    for match in brackets:
        if unit := unit_symbol(match[0][1:-1].removeprefix("in ")):
            return f"{header[: match.start()]} {header[match.end() :]}".strip(" _"), unit
    for match in brackets:
        if match[2] and re.fullmatch(r"[^\d\s-]\S{0,11}", match[2]) and match.end() == len(header):
            return header[: match.start()].strip(), match[2]
    if brackets and brackets[0].end() == len(header) and (before := header[: brackets[0].start()].strip()):
        name, unit = _split(before)
        return (f"{name} {brackets[0][0]}", unit) if unit and name != before else (header, "")
    if _UNMISTAKABLE.fullmatch(unit := unit_symbol(header) or "") and header.lower() != "um":
        return header, unit
    for pattern in (_AFTER_NAME, _LAST_WORD):
        if (parts := pattern.fullmatch(header)) and (unit := unit_symbol(parts[2]) or ""):
            spaced = pattern is _AFTER_NAME and (" / " in header or " in " in header)
            named = (unit, words_of(parts[1])[-1:]) in (("A", ("current",)), ("A", ("corrente",)), ("A", ("i",)))
            if unit == "°C" and parts[2] == "C" and not _TEMPERATURE.intersection(words_of(parts[1])):
                continue
            if spaced or named or _UNMISTAKABLE.fullmatch(unit):
                return parts[1], unit
    return header, ""
