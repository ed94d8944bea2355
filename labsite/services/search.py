"""The one search box: asset tags, serial numbers, and the numbers of our certificates and of our standards'."""

import re
from dataclasses import dataclass, field

from django.db.models import Q, Value
from django.db.models.functions import Upper

from certificates.models.certificates import Certificate
from instruments.models.register import Instrument
from instruments.models.standards import StandardCertificate
from instruments.services.register import search_instruments

SHOWN = 20
LONGEST = 100

Hit = Instrument | Certificate | StandardCertificate


@dataclass(frozen=True)
class Found:
    instruments: list[Instrument] = field(default_factory=list)
    more_instruments: bool = False
    certificates: list[Certificate] = field(default_factory=list)
    standard_certificates: list[StandardCertificate] = field(default_factory=list)
    exact: Hit | None = None  # the only record that bears the very text


def search(text: str) -> Found:
    text = " ".join(text.replace("\0", " ").split())
    if not 0 < len(text) <= LONGEST:
        return Found()
    register = Instrument.objects.select_related("model", "owner")
    marks = register.alias(tag=Upper("asset_tag"), serial=Upper("serial_number"))
    marked = list(marks.filter(Q(tag=Upper(Value(text))) | Q(serial=Upper(Value(text)))).order_by()[: SHOWN + 1])
    instruments = list(dict.fromkeys([*marked, *search_instruments(register, text)[: SHOWN + 1]]))
    certificates = _certificates(text)
    theirs = StandardCertificate.objects.filter(number__in=[text, text.upper()], issued_certificate_id=None)
    standard_certificates = list(theirs.select_related("standard__model").defer("points")[:SHOWN])
    numbered = [each for each in certificates if each.number.upper() == text.upper()]
    exact: list[Hit] = [*marked, *numbered, *standard_certificates]
    return Found(
        instruments=instruments[:SHOWN],
        more_instruments=len(instruments) > SHOWN,
        certificates=certificates,
        standard_certificates=standard_certificates,
        exact=exact[0] if len(exact) == 1 else None,
    )


def _certificates(text: str) -> list[Certificate]:
    """By the whole number, or by the count inside it: 12 and 2026/12 both find 2026-0012."""
    pieces = _pieces(text)
    counts = [int(piece) for piece in pieces if piece.isdecimal() and len(piece) < 13]
    candidates = Certificate.objects.with_state().filter(Q(number__in=[text, text.upper()]) | Q(serial__in=counts))
    return [each for each in candidates if pieces <= _pieces(each.number) | {str(each.serial)}]


def _pieces(text: str) -> set[str]:
    """Its words and numbers, without leading zeros."""
    return {piece.lstrip("0") or "0" for piece in re.findall(r"[0-9]+|[^\W\d_]+", text.upper())}
