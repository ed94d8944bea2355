"""Which units may meet in a model, and the unit that comes out."""

from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _
from instruments.quantities.units import ONE, Unit, conversion, parse_unit, simplify

RADIAN = parse_unit("rad")
_DECIBEL = parse_unit("dB")


def unit_of_sum(left: Unit, right: Unit, *, subtracting: bool) -> Unit:
    if left.dimension != right.dimension:
        detail = _(
            "A quantity in %(left)s cannot be added to or compared with one in %(right)s. Check the inputs' units, "
            "give a constant its unit by making it an input, or turn check_units off for an empirical formula."
        )
        raise QuantityError(detail % {"left": _named(left), "right": _named(right)})
    if left.dimension == _DECIBEL.dimension:
        conversion(right, left)  # refuses dBm with dBW
        return _DECIBEL if subtracting and left.datum and right.datum else right if right.datum else left
    if {left.rotation, right.rotation} == {"angle", "cycles"} and len(left.parts) == len(right.parts) == 1:
        conversion(right, left)
    # A temperature keeps its scale when a difference in kelvin is added, and 1 + 5 % is 1.05.
    return right if (right.scale in ("°C", "°F") and left.scale not in ("°C", "°F")) or right == ONE else left


def unit_to_raise(unit: Unit, exponent: float) -> Unit:
    """The root of mm·m is taken in mm², so that no half power of a prefix is left."""
    return unit if exponent.is_integer() else simplify(unit)


def require_pure(unit: Unit, name: str) -> None:
    if not unit.dimension:
        return
    if name == "^":
        detail = _("An exponent must be a pure number, and this one is in %(unit)s.")
    else:
        detail = _("%(function)s(…) needs a pure number or an angle, and its argument is in %(unit)s.")
    advice = _("Divide it by a reference value, or turn check_units off for an empirical formula.")
    raise QuantityError(f"{detail % {'function': name, 'unit': _named(unit)}} {advice}")


def require_result(symbol: str, computed: Unit, wanted: Unit, *, untouched: bool) -> None:
    """Arithmetic may turn psig into psia or Hz into rad/s; a change of unit alone may not."""
    if computed.dimension != wanted.dimension:
        detail = _(
            "%(symbol)s comes out in %(computed)s, which cannot be given in %(wanted)s. Check the units of the inputs "
            "and the output, or turn check_units off for an empirical formula."
        )
        raise QuantityError(detail % {"symbol": symbol, "computed": _named(computed), "wanted": _named(wanted)})
    if untouched or computed.dimension == _DECIBEL.dimension:
        conversion(computed, wanted)


def _named(unit: Unit) -> str:
    return simplify(unit).symbol or "1"
