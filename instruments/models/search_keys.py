"""The index that finds an instrument by the start of any word or number on it, at any size of register."""

import re
import unicodedata

from django.db import models

PIECE = re.compile(r"\d+|[^\W\d_]+")
LONGEST = 60


class SearchKey(models.Model):
    # Hexadecimal, so that the keys with one prefix lie together under every collation of either database.
    key = models.CharField(max_length=LONGEST)
    instrument = models.ForeignKey("instruments.Instrument", models.CASCADE, related_name="+", db_index=False)

    class Meta:
        indexes = [
            models.Index(fields=["key", "instrument"], name="instrument_by_search_key"),
            models.Index(fields=["instrument", "key"], name="search_key_by_instrument"),
        ]

    def __str__(self) -> str:
        return self.key


def key_of(text: str) -> str:
    """The same whatever the case, accents and punctuation.

    >>> key_of("Dé-1") == key_of("de 1")
    True
    """
    return "".join(_pieces(text)).encode().hex()[:LONGEST]


def keys_of(*texts: str) -> set[str]:
    """DMM-0042 is found as dmm0042, 0042 and 42."""
    keys = set()
    for pieces in map(_pieces, texts):
        for start in range(len(pieces)):
            rest = "".join(pieces[start:])
            keys |= {key_of(rest), key_of(rest.lstrip("0"))}
    return keys - {""}


def _pieces(text: str) -> list[str]:
    letters = unicodedata.normalize("NFKD", text).casefold()
    return PIECE.findall("".join(letter for letter in letters if not unicodedata.combining(letter)))
