"""What a certificate's points must satisfy before they are stored, and the ids that they keep."""

from collections import defaultdict, deque
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from instruments.quantities.accuracy.names import FUNCTIONS, function_key
from instruments.quantities.corrections.certificate import CertificateError, Given
from instruments.quantities.corrections.lines import NUMBERS, Line
from instruments.quantities.corrections.selection import listed
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.units import parse_unit

LONGEST_TEXT = 200


def checked_line(line: Line) -> Line:
    """The line with its units as we write them, or a CertificateError that names the field."""
    for name in NUMBERS:
        number: Decimal | None = getattr(line, name)
        if number is not None and not (number.is_finite() and -60 < number.adjusted() < 60):
            raise CertificateError(_("This number is out of all scale. Check its exponent."), name)
    for name in ("function", "label"):
        if len(getattr(line, name)) > LONGEST_TEXT or not getattr(line, name).isprintable():
            raise CertificateError(_("Use at most %(most)s printable characters.") % {"most": LONGEST_TEXT}, name)
    if line.U is None or line.U <= 0:
        raise CertificateError(_("Give the expanded uncertainty U, above zero."), "U")
    if not 1 <= line.k <= 1000:
        raise CertificateError(_("The coverage factor k is 1 or more, and usually 2."), "k")
    if line.dof is not None and line.dof < 1:
        raise CertificateError(_("The degrees of freedom are 1 or more. Leave them empty for infinite."), "dof")
    if line.range is not None and line.range <= 0:
        raise CertificateError(_("A range is above zero. Leave it empty if there is none."), "range")
    if line.frequency is not None and line.frequency < 0:
        raise CertificateError(_("A frequency cannot be negative."), "frequency")
    if line.response_unit and line.given is not Given.VALUE:
        raise CertificateError(_("A response in another unit is a certified value, not a correction."), "given")
    # A known function is stored by its key, so that it matches in every user's language.
    function = key if (key := function_key(line.function)) in FUNCTIONS else line.function
    return replace(line, function=function, unit=_symbol(line, "unit"), response_unit=_symbol(line, "response_unit"))


def _symbol(line: Line, name: str) -> str:
    try:
        return parse_unit(getattr(line, name)).symbol
    except QuantityError as error:
        raise CertificateError(str(error), name) from error


def doubts(lines: Sequence[Line]) -> list[str]:
    """The sign that certified values were taken for corrections or the reverse, or that a prefix was lost."""
    far = [
        f"{line.nominal:f} {line.unit}"
        for line in lines
        if line.correction and line.nominal and abs(line.correction) > max(abs(line.nominal) / 2, 20 * (line.U or 0))
    ]
    message = _("At %(points)s the correction is over half the nominal value. Check what is given, and its unit.")
    return [message % {"points": listed(far, 4)}] if far else []


def numbered(lines: Sequence[Line], before: Sequence[Line] = ()) -> list[Line]:
    """A point that is mended keeps its id, since issued budgets link to it."""
    ids: defaultdict[Any, deque[int]] = defaultdict(deque)
    for line in before:
        ids[line.place, line.as_found].append(line.id)
    last = max((line.id for line in before), default=0)
    result = []
    for line in lines:
        known = ids[line.place, line.as_found]
        last += not known
        result.append(replace(line, id=known.popleft() if known else last))
    return result
