"""A certificate's point from its cells as they are typed: each number bare, or with a unit of its own."""

from collections.abc import Callable, Mapping
from decimal import Decimal

from instruments.quantities.amounts import parse_amount, read_amount, split_amount
from instruments.quantities.corrections.certificate import CertificateError, Given
from instruments.quantities.corrections.checks import checked_line
from instruments.quantities.corrections.lines import Line
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import N_, _
from instruments.quantities.numbers import parse_number, trimmed
from instruments.quantities.units import parse_unit

HEADINGS = {
    "function": N_("Function"),
    "range": N_("Range"),
    "frequency": N_("Frequency"),
    "label": N_("Piece"),
    "nominal": N_("Nominal"),
    "unit": N_("Unit"),
    "value": N_("Value"),
    "U": "U",
    "k": "k",
    "dof": "ν",
    "as_found": N_("State"),
    "given": N_("Given as"),
    "response_unit": N_("Response unit"),
}
GIVEN_NAMES = {
    Given.ERROR: N_("Error"),
    Given.CORRECTION: N_("Correction"),
    Given.DEVIATION: N_("Deviation"),
    Given.VALUE: N_("Certified value"),
}
# Certificates call both the first and the third "error" or "deviation", so each is explained by its subtraction.
GIVEN_MEANINGS = {
    Given.ERROR: N_("Errors: what it shows minus the true value, as for a meter"),
    Given.CORRECTION: N_("Corrections: to be added to what it shows"),
    Given.DEVIATION: N_("Deviations: the true value minus the nominal, as for a weight, a block or a source's output"),
    Given.VALUE: N_("Certified values: the true value itself"),
}
# What certificates print in a cell that does not apply.
NOTHING = ("", "-", "–", "—", "n/a", "dc", "∞", "inf", "infinite", "infinity", "infinito")


def line_of(cells: Mapping[str, str], given: Given, *, language: str | None = None) -> Line:
    """`cells` are by the names of a Line's fields. A CertificateError names the one at fault.

    >>> line = line_of({"nominal": "10 V", "value": "-12 µV", "U": "±1.5 ppm", "k": "2"}, Given.ERROR)
    >>> f"{line.correction:f} {line.U:f} {line.unit}"
    '0.000012 0.000015 V'
    """

    def read(name: str, parse: Callable[[str], Decimal]) -> Decimal:
        try:
            return parse(cells.get(name, "").strip())
        except QuantityError as error:
            raise CertificateError(str(error), name) from error

    def optional(name: str, parse: Callable[[str], Decimal]) -> Decimal | None:
        return read(name, parse) if cells.get(name, "").strip().casefold() not in NOTHING else None

    def on_scale(unit: str) -> Callable[[str], Decimal]:
        return lambda text: read_amount(text, unit, language=language, reading=True)

    def difference(text: str, of: Decimal, *, signed: bool) -> Decimal:
        amount = parse_amount(text, response or unit, language=language)
        if amount.relative and (not of or (signed and of < 0)):
            raise QuantityError(_("A share of this value is unclear. Give it in %(unit)s.") % {"unit": unit})
        return trimmed(amount.value * abs(of)) if amount.relative else amount.value

    unit, response = _unit(cells, language), cells.get("response_unit", "").strip()
    nominal = read("nominal", on_scale(unit))
    if given is Given.VALUE:
        value = read("value", on_scale(response or unit))
    else:
        value = read("value", lambda text: difference(text, nominal, signed=True))
    size = value if response else nominal
    line = Line(
        function=" ".join(cells.get("function", "").split()),
        range=optional("range", on_scale(unit)),
        frequency=optional("frequency", lambda text: read_amount(text, "Hz", language=language)),
        label=" ".join(cells.get("label", "").split()),
        nominal=nominal,
        unit=unit,
        given=given,
        value=value,
        U=read("U", lambda text: difference(unsigned(text), size, signed=False)),
        k=read("k", lambda text: parse_number(text, language=language)),
        dof=optional("dof", lambda text: parse_number(text, language=language)),
        response_unit=response,
        as_found=bool(cells.get("as_found")),
    )
    return checked_line(line)


def unsigned(text: str) -> str:
    return text.removeprefix("±").removeprefix("+/-").strip()


def _unit(cells: Mapping[str, str], language: str | None) -> str:
    field = "unit" if cells.get("unit", "").strip() else "nominal"
    try:
        written = cells["unit"] if field == "unit" else split_amount(cells.get(field, ""), language=language)[1]
        symbol = parse_unit(written.strip()).symbol
    except QuantityError as error:
        raise CertificateError(str(error), field) from error
    if not written:
        raise CertificateError(_("Give the unit. For a pure number, write 1."), "unit")
    return symbol


def cells_of(line: Line) -> dict[str, str]:
    """What `line_of` reads back as the same line."""
    cells = {name: str(value) for name, value in line.stored().items()}
    return cells | {"function": line.function_name, "unit": line.unit or "1"}
