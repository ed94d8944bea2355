"""Reads a specification as a data sheet prints it, in English or Italian. What could mean two things is refused."""

import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from typing import Any

from instruments.quantities.accuracy.checks import checked_row, checked_unit
from instruments.quantities.accuracy.rows import Extra, Row, SpecificationError
from instruments.quantities.amounts import read_amount, split_amount
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.units import convert_exactly, convertible, parse_unit

MAX_LENGTH = 400

_OF = r"(?:(?:of|del|della|dell['’]|di)\s*(?:the\s+)?)?"
_READING = (
    r"(?:reading|rdgs?|rdng|rd|(?:measured |indicated )?value|output|setting|indication|o\.? ?r|m\.? ?v"
    r"|lettura|lett|valore(?: letto)?)\.?"
)
_RANGE = r"(?:range|rng|full[- ]?scale|f\.? ?s\.? ?d?|portata|fondo ?scala)\.?"
_SPAN = r"(?:span|campo(?: di misura)?)"
_SHARE = r"(?P<sign>%|‰|ppm|ppb)\s*"
_OVER = r"(?:over|above|oltre) (?P<above>.+)"
_WHEN = r"(?:when |se )"


def _pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.I)


_SHARES = {
    "percent_of_reading": _pattern(_SHARE + _OF + _READING),
    "percent_of_range": _pattern(_SHARE + _OF + _RANGE),
    "percent_of_span": _pattern(_SHARE + _OF + _SPAN),
}
_EXTRAS = {
    Extra.READING: _pattern(rf"{_SHARE}{_OF}{_READING} {_WHEN}{_OVER}"),
    Extra.EXCESS: _pattern(rf"{_SHARE}{_OF}(?:excess|eccedenza) {_OVER}"),
    Extra.READING_PER_UNIT: _pattern(rf"{_SHARE}{_OF}{_READING} per (?P<per>\S+) {_OVER}"),
    Extra.SQUARE: _pattern(rf"{_SHARE}{_OF}{_READING} ?[×x*·] ?\({_READING}/{_RANGE}\)(?:²|\^2) {_WHEN}?{_OVER}"),
}
_CLASS = _pattern(r"(?:accuracy )?(?:classe|class|cl\.?) ?(?P<index>[0-9].*)")
_DIGITS = _pattern(r"(?:digits?|dgts?|digs?|d|counts?|cts|lsd|cifr[ae]|div|divisions?)\.?")
_TIMES_VALUE = _pattern(rf"[×x*·]? ?\|\w\||[×x*·] ?{_READING}")
_ABSOLUTE = _pattern(r"(?P<unit>.*?) ?(?:absolute|abs\.?|assolut[oi])")
_GREATER = _pattern(
    r"(?P<one>.+) (?:or|o) (?P<other>.+?),? \(?(?:whichever is (?:the )?(?:greater|larger|higher)|"
    r"(?:vale )?il maggiore(?: dei due)?|se maggiore)\)?"
)
_GREATER_OF = _pattern(r"(?:the )?(?:greater|larger) of (?P<one>.+) (?:or|and) (?P<other>.+)")
_PER_DEGREE = _pattern(r" ?(?:/|per |al )(?: ?°C| ?K|degree|grado)(?= ?[+)]|$)")
_PLUS = re.compile(r"(?<![0-9][eE])\+|±")
_BETWEEN_PIECES = _pattern(r" ?; ?|,? (?:and|e) |, ")
_BELOW, _ABOVE = r"below|under|up to|sotto|fino a|<=?|≤", r"above|over|sopra|oltre|>=?|≥"
_PIECE = _pattern(rf"(?P<terms>.+?) ?(?:(?P<below>{_BELOW})|{_ABOVE})(?: ?(?P<edge>.+))?")
_FRACTIONS = {"half": 2, "third": 3, "quarter": 4, "fifth": 5, "tenth": 10}
_FRACTIONS |= {"metà": 2, "terzo": 3, "quarto": 4, "quinto": 5, "decimo": 10}
_PART_OF_RANGE = _pattern(rf"(?:(?:a|one|un|la)[ -])?(?P<part>.+?) ?{_OF}(?:{_RANGE}|(?P<span>{_SPAN}))")

NO_TERMS: dict[str, Any] = dict.fromkeys(
    ("percent_of_reading", "percent_of_range", "percent_of_span", "class_index", "floor", "counts", "at_least")
) | {"extra_percent": None, "extra_of": "", "extra_above": None}


def parse_specification(text: str, row: Row, *, language: str | None = None) -> list[Row]:
    """`row` says where the specification applies. A piecewise one gives a row for each piece.

    >>> (row,) = parse_specification("±(12 ppm + 20 µV)", Row(unit="V"))
    >>> row.percent_of_reading, row.floor
    (Decimal('0.0012'), Decimal('0.00002'))
    """
    row = checked_unit(row)
    try:
        reader = _Reader(row, language)
        rows = [replace(place, **NO_TERMS | reader.terms(terms)) for terms, place in reader.pieces(_tidied(text))]
    except QuantityError as error:
        raise SpecificationError("specification", str(error)) from error
    return [checked_row(piece) for piece in rows]


def parse_coefficient(text: str, row: Row, *, language: str | None = None) -> Row:
    """The row with a temperature coefficient such as "(0.0005 % rdg + 0.0001 % range)/°C"."""
    row = checked_unit(row)
    try:
        terms = _Reader(row, language).sum(_PER_DEGREE.sub("", _tidied(text))) if text.strip() else {}
        if "counts" in terms and row.resolution:
            terms["floor"] = terms.get("floor", 0) + terms.pop("counts") * row.resolution
        if set(terms) - {"percent_of_reading", "percent_of_range", "floor"}:
            raise QuantityError(_("A temperature coefficient is a share of reading, a share of range, or an amount."))
    except QuantityError as error:
        raise SpecificationError("coefficient", str(error)) from error
    return replace(
        row,
        tc_percent_of_reading=terms.get("percent_of_reading"),
        tc_percent_of_range=terms.get("percent_of_range"),
        tc_floor=terms.get("floor"),
    )


def _tidied(text: str) -> str:
    if len(text) > MAX_LENGTH:
        raise QuantityError(_("A specification has at most %(limit)s characters.") % {"limit": MAX_LENGTH})
    return re.sub(r"\+ ?/ ?[-−]|\+-", "±", " ".join(text.split()))


class _Reader:
    def __init__(self, row: Row, language: str | None) -> None:
        self.row, self.language = row, language

    def pieces(self, text: str) -> Iterator[tuple[str, Row]]:
        """Each piece's terms, and the row narrowed to where they hold."""
        texts = _BETWEEN_PIECES.split(text)
        matches = [match for piece in texts if (match := _PIECE.fullmatch(piece))]
        has_footnote = re.search(r"(?:when|se|excess|eccedenza|per \S+|²|\^2) (?:over|above|oltre) ", text, re.I)
        if len(matches) < len(texts) or has_footnote:
            yield text, self.row
            return
        low, high = self.row.bounds
        whole = self.row
        if high.is_finite() and (low < 0 or re.search(_SPAN, text, re.I)):
            whole = replace(whole, span=whole.full_span)
        edge: Decimal | None = None
        for match in matches:
            previous, edge = edge, self.edge(match["edge"]) if match["edge"] else edge
            if edge is None or not low < edge < high or (previous is not None and edge < previous):
                raise QuantityError(_("Give the pieces from the lowest up, each with an edge inside the row's values."))
            if match["below"]:
                start = self.row.min_value if previous is None else previous
                yield match["terms"], replace(whole, min_value=start, max_value=edge)
            else:
                yield match["terms"], replace(whole, min_value=edge)

    def edge(self, text: str) -> Decimal:
        match = _PART_OF_RANGE.fullmatch(text)
        if not match:
            return read_amount(text, self.row.unit, language=self.language, reading=True)
        whole = self.row.full_span if match["span"] else self.row.range or self.row.bounds[1]
        if whole.is_infinite():
            raise QuantityError(_("A share of the range needs the range."))
        start = self.row.bounds[0] if match["span"] else 0
        if match["part"].casefold() in _FRACTIONS:
            return start + whole / _FRACTIONS[match["part"].casefold()]
        if fraction := re.fullmatch(r"([0-9]+)/([1-9][0-9]*)", match["part"]):
            return start + whole * int(fraction[1]) / int(fraction[2])
        return start + whole * read_amount(match["part"], "1", language=self.language)

    def terms(self, text: str) -> dict[str, Any]:
        match = _GREATER.fullmatch(text) or _GREATER_OF.fullmatch(text)
        if not match:
            return self.sum(text)
        least, terms = sorted(
            (self.sum(match["other"]), self.sum(match["one"])), key=lambda side: set(side) != {"floor"}
        )
        if set(least) != {"floor"}:
            raise QuantityError(_("One side of “whichever is greater” must be a plain amount, such as 1.5 °C."))
        return terms | {"at_least": least["floor"]}

    def sum(self, text: str) -> dict[str, Any]:
        text = text.strip().removeprefix("±").strip()
        if text[:1] + text[-1:] in ("()", "[]"):
            text = text[1:-1]
        terms: dict[str, Any] = {}
        for position, part in enumerate(_PLUS.split(text)):
            if not part.strip():
                raise _unreadable(text)
            for name, number in self.term(part.strip(), position, terms).items():
                if name in terms and name not in ("floor", "percent_of_reading"):
                    raise QuantityError(
                        _("“%(term)s” repeats a kind of term. Add the two up.") % {"term": part.strip()}
                    )
                terms[name] = terms[name] + number if name in terms else number
        return terms

    def term(self, text: str, position: int, before: dict[str, Any]) -> dict[str, Any]:
        index = _CLASS.fullmatch(text)
        if not index and not re.match(r"[0-9.,]", text):
            raise _unreadable(text)
        number, rest = split_amount(index["index"] if index else text, language=self.language)
        if index:
            if rest or number > 20:
                raise _unreadable(text)
            return {"class_index": number}
        for name, pattern in _SHARES.items():
            if match := pattern.fullmatch(rest):
                return {name: _percent(number, match["sign"])}
        for form, pattern in _EXTRAS.items():
            if match := pattern.fullmatch(rest):
                percent = _percent(number, match["sign"])
                if form == Extra.READING_PER_UNIT:
                    percent *= convert_exactly(Decimal(1), self.row.unit, match["per"])
                return {"extra_percent": percent, "extra_of": form.value, "extra_above": self.edge(match["above"])}
        if _DIGITS.fullmatch(rest):
            return {"counts": number}
        if _TIMES_VALUE.fullmatch(rest):
            return {"percent_of_reading": number * 100}
        return self.amount(text, number, rest, second_share=position == 1 and "percent_of_reading" in before)

    def amount(self, text: str, number: Decimal, written: str, *, second_share: bool) -> dict[str, Any]:
        own = self.row.own_unit
        if absolute := _ABSOLUTE.fullmatch(written):
            return {"floor": convert_exactly(number, absolute["unit"] or own, own)}
        if not written:
            message = _("“%(term)s” could mean several things. Add “%% of reading”, “digits” or a unit.")
            raise QuantityError(message % {"term": text})
        if re.match(r"(?:%|‰|ppm|ppb) (?!RH|rh|UR|vol|LEL)\w", written):
            raise _unreadable(text)
        unit = parse_unit(written)
        if not unit.is_ratio:
            if not self.row.unit:
                raise QuantityError(_("Give the unit of this row's amounts; write 1 for a pure number."))
            return {"floor": convert_exactly(number, unit, own)}
        if self.row.unit and (convertible(unit, own) or (unit.symbol == "%" and own.symbol.startswith("%"))):
            alone = _("%(amount)s absolute") % {"amount": text} if own.is_ratio else f"{number} {own}"
            message = _("“%(term)s” is ambiguous here. Write “%(term)s of reading” or “%(absolute)s”.")
            raise QuantityError(message % {"term": text, "absolute": alone})
        # Data sheets print "share of reading + share of range" under a heading, and the two numbers bare.
        return {"percent_of_range" if second_share else "percent_of_reading": convert_exactly(number, unit, "%")}


def _percent(number: Decimal, sign: str) -> Decimal:
    return convert_exactly(number, sign.lower(), "%")


def _unreadable(text: str) -> QuantityError:
    return QuantityError(
        _("“%(text)s” is not understood. Write it like “0.05 %% rdg + 2 digits”, “12 ppm + 20 µV” or “class 1”.")
        % {"text": text}
    )
