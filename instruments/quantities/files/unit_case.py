"""Units in headers that have lost their letter case, where MV may be mV and mm has become MM."""

import re

from instruments.quantities.files import words

_EVERYDAY = [
    "nV",
    "µV",
    "mV",
    "kV",
    "pA",
    "nA",
    "µA",
    "mA",
    "kA",
    "µΩ",
    "kΩ",
    "GΩ",
    "µm",
    "mm",
    "cm",
    "km",
    "µg",
    "mg",
    "kg",
    "µs",
    "ms",
    "ns",
    "Hz",
    "kHz",
    "MHz",
    "GHz",
    "Pa",
    "hPa",
    "kPa",
    "MPa",
    "mbar",
    "bar",
    "psi",
    "mmHg",
    "kN",
    "pF",
    "nF",
    "µF",
    "µH",
    "mH",
    "µL",
    "mL",
    "µW",
    "kW",
    "dB",
    "dBm",
    "ppm",
    "rpm",
    "°C",
    "°F",
    "%RH",
]
_BY_KEY = {unit.casefold().replace("μ", sign): unit for unit in _EVERYDAY for sign in ("μ", "u")}
_TWO_WAYS = {"mω": ("mΩ", "MΩ"), "mohm": ("mΩ", "MΩ"), "mohms": ("mΩ", "MΩ"), "mw": ("mW", "MW")}
_SELDOM = {"mv": ("mV", "MV"), "ma": ("mA", "MA")}
_LAST = re.compile(r"(.+?[(\[ _/])([^\s_/()\[\]]+?)((?i:[ _]?(?:[ad]c|rms))?[)\]]?)")


def recased(header: str) -> str:
    """With the everyday unit that its last word can only be.

    >>> [recased(text) for text in ("LENGTH (MM)", "voltage_mv", "CURRENT [MA DC]", "TIME (S)", "Load (Mg)")]
    ['LENGTH (mm)', 'voltage_mV', 'CURRENT [mA DC]', 'TIME (s)', 'Load (Mg)']
    """
    if not (parts := _LAST.fullmatch(header)):
        return header
    name, label, end = parts.groups()
    key, bracketed = label.casefold(), end.endswith((")", "]"))
    if (not label.isupper() and not label.islower()) or units_in_doubt(header):
        return header
    if key in _SELDOM and label.isupper() and not header.isupper():
        return header
    if header.isupper() and bracketed and (key in ("g", "m") or (key == "s" and _is_time(name))):
        return name + key + end
    if header.islower() and bracketed and key in ("a", "n", "k", "w", "c"):
        return name + key.upper() + end
    return name + _BY_KEY.get(key, label) + end


def units_in_doubt(header: str) -> tuple[str, ...]:
    """
    >>> [units_in_doubt(text) for text in ("R (MΩ)", "RESISTANCE (MΩ)", "r (mohm)", "R (mohm)", "U (MV)")]
    [(), ('mΩ', 'MΩ'), ('mΩ', 'MΩ'), (), ('mV', 'MV')]
    """
    parts = _LAST.fullmatch(header)
    if not parts or not (header.isupper() or header.islower()):
        return ()
    key, is_symbol = parts[2].casefold(), header.isupper() and not re.search(r"[^\W\d_]{3}", parts[1])
    if key in _SELDOM:
        return _SELDOM[key] if is_symbol else ()
    return () if is_symbol and len(key) == 2 else _TWO_WAYS.get(key, ())


def _is_time(name: str) -> bool:
    return not (words.TIME | {"t"}).isdisjoint(words.words_of(name))
