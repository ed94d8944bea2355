"""What is wrong with a test point as it is written, field by field."""

from decimal import Decimal

from budgets.procedures.bench import Equipment
from budgets.procedures.definition import Point, Section
from budgets.procedures.points import PointError, Setting, read_setting, share_of_span, shown_unit
from budgets.procedures.specifications import printed_limits
from instruments.quantities.accuracy import function_key
from instruments.quantities.amounts import read_amount, split_amount
from instruments.quantities.errors import QuantityError
from instruments.quantities.messages import _


def point_errors(section: Section, point: Point) -> dict[str, str]:
    if section.is_checks:
        return {} if point.label else {"label": _("Say what is checked.")}
    if share_of_span(point) is not None:
        if (share_of_span(point) or 0) > 1:
            return {"nominal": _("This lies beyond the item's range. Give a share of at most 100.")}
        return {}  # the rest can be read only in an item's unit, which a dry run brings
    try:
        setting = read_setting(section, point)
    except PointError as error:
        return {error.field: str(error)}
    errors = {}
    if not setting.unit and (point.function or any(map(shown_unit, section.points[:20]))):
        errors["nominal"] = _("Give the value its unit, such as 10 V.")
    if function_key(point.function).startswith("ac-") and not setting.frequency:
        errors["frequency"] = _("An AC point needs its frequency, such as 1 kHz.")
    if setting.range and abs(setting.nominal) > 2 * setting.range:
        errors["range"] = _("The nominal value is far above this range. Check the units of both.")
    if point.tolerance and (point.lower or point.upper):
        errors["tolerance"] = _("Give either a tolerance or its two limits, not both.")
    elif point.tolerance or point.lower or point.upper:
        field = "tolerance" if point.tolerance else "lower" if point.lower else "upper"
        errors |= {field: problem} if (problem := _limits_error(section, point, setting)) else {}
    return errors | _pieces_errors(point, setting)


def tolerance_error(section: Section) -> str:
    """Of the section's own tolerance, which is read in the unit of each point that takes it."""
    taking = {
        shown_unit(point): point for point in section.points if not (point.tolerance or point.lower or point.upper)
    }
    for point in taking.values() if section.tolerance else ():
        try:
            if problem := _limits_error(section, point, read_setting(section, point)):
                return problem
        except PointError:
            continue
    return ""


def _limits_error(section: Section, point: Point, setting: Setting) -> str:
    """Any item will do that has a range and a resolution, since only the wording is in question."""
    size = float(abs(setting.nominal)) or 1.0
    item = Equipment(name="", low=-size, high=size, resolution=size / 1000, unit=setting.unit)
    try:
        limits = printed_limits(item, section, point, setting, setting.nominal)
    except QuantityError as error:
        return str(error)
    if limits and limits.lower is not None and limits.upper is not None and limits.lower >= limits.upper:
        if point.lower:
            return _("The upper limit must be above the lower limit.")
        return _("This tolerance is zero at %(nominal)s. Add a fixed part to it.") % {"nominal": point.nominal}
    return ""


def _pieces_errors(point: Point, setting: Setting) -> dict[str, str]:
    """Pieces named by their marks can be added up only with the certificate."""
    try:
        sizes = [read_amount(piece, setting.unit) for piece in point.pieces if split_amount(piece)[1]]
    except QuantityError:
        return {}
    if sizes and len(sizes) == len(point.pieces) and sum(sizes, Decimal(0)) != setting.nominal:
        return {"pieces": _("The pieces do not add up to %(nominal)s.") % {"nominal": point.nominal}}
    return {}
