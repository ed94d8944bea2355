"""A budget as a workbook. Its cells hold the unrounded numbers, so that they can be checked or carried further."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _

from budgets.conformity import DECISIONS
from budgets.presentation.sheet import Fit, Output, Sheet
from instruments.quantities import files

Cells = list[files.Cell]
MOST_ROWS = 1_048_000  # of a worksheet


def budget_workbook(sheet: Sheet, title: str) -> bytes:
    sheets = [_budget(output, title) for output in sheet.outputs]
    sheets.append(files.Sheet(_("Results"), [_("Result"), _("Figure"), _("Value"), _("Unit")], _results(sheet)))
    if readings := list(_readings(sheet))[:MOST_ROWS]:
        sheets.append(files.Sheet(_("Readings"), [_("Quantity"), _("Name"), _("Reading"), _("Unit")], readings))
    return files.write_workbook([*sheets, *map(_curve, sheet.fits)])


def _budget(output: Output, title: str) -> files.Sheet:
    found, sheet = output.found, output.sheet
    headers = [
        *(_("Quantity"), _("Estimate"), _("Unit"), _("Source of uncertainty"), _("Type"), _("Distribution")),
        *(_("Stated figure"), _("Divisor"), _("Standard uncertainty"), _("Degrees of freedom")),
        _("Sensitivity coefficient"),
        _("Contribution") + (f" ({found['unit']})" if found["unit"] else ""),
        *(_("Share"), _("How it was read")),
    ]
    rows: list[Cells] = []
    for row in output.rows:
        each: Any = row.found or {}
        figures = [each.get(key) for key in ("stated", "divisor", "u")]
        figures += [each.get("dof") or ("∞" if each else None)]
        figures += [each.get(key) for key in ("sensitivity", "contribution", "share")]
        words = " ".join(filter(None, (row.how, row.note)))
        rows.append([row.symbol, row.value, row.unit, row.name, each.get("type"), row.distribution, *figures, words])
    total: Cells = [found["symbol"], found["value"], found["unit"], _("Combined standard uncertainty"), *[None] * 4]
    rows.append([*total, found["u"], found["dof"] or "∞", None, found["u"]])
    lines = [title, *sheet.document["model"].splitlines(), f"{found['symbol']} = {output.statement}, {output.coverage}"]
    above = [[line] for line in (*lines, *sheet.warnings, "")]
    return files.Sheet(_("Budget of %(symbol)s") % {"symbol": found["symbol"]}, headers, rows, above)


def _results(sheet: Sheet) -> Iterator[Cells]:
    for output in sheet.outputs:
        for label, value, has_unit in _figures(output.found):
            if value is not None:
                yield [output.found["symbol"], label, value, output.found["unit"] if has_unit else ""]
    for each in (*(sheet.document.get("correlations") or ()), *sheet.result["correlations"]):
        yield [", ".join(each["between"]), _("Correlation coefficient r"), each["r"]]


def _figures(found: Any) -> Iterator[tuple[str, files.Cell, bool]]:
    yield _("Estimate"), found["value"], True
    yield _("Standard uncertainty u"), found["u"], True
    yield _("Effective degrees of freedom"), found["dof"] or "∞", False
    yield _("Coverage factor k"), found["k"], False
    yield _("Coverage probability"), found["probability"], False
    yield _("Expanded uncertainty U"), found["U"], True
    yield _("Worst case"), found["worst_case"], True
    if run := found["monte_carlo"]:
        yield _("Monte Carlo: trials"), run["trials"], False
        yield _("Monte Carlo: mean"), run["mean"], True
        yield _("Monte Carlo: standard uncertainty"), run["u"], True
        yield _("Symmetric interval, from"), run["interval"][0], True
        yield _("Symmetric interval, to"), run["interval"][1], True
        yield _("Shortest interval, from"), run["shortest"][0], True
        yield _("Shortest interval, to"), run["shortest"][1], True
        yield _("Validates the GUM result"), run["validates_gum"], False
    if judged := found["conformity"]:
        yield _("Decision"), _(DECISIONS[judged["decision"]]), False
        yield _("Lower limit"), judged["lower"], True
        yield _("Upper limit"), judged["upper"], True
        yield _("Guard band"), judged["guard_band"], True
        yield _("Probability of conformity"), judged["probability_of_conformity"], False
        yield _("Test uncertainty ratio"), judged["tur"], False
        yield _("Global risk of false acceptance"), judged["global_pfa"], False
        yield _("Global risk of false rejection"), judged["global_pfr"], False


def _readings(sheet: Sheet) -> Iterator[Cells]:
    for stated in sheet.document.get("inputs") or ():
        for component in stated.get("components") or ():
            values = component.get("values") or ()
            for number, group in enumerate(values if component["kind"] == "groups" else [values], 1):
                name = f"{component.get('name') or ''} {number if component['kind'] == 'groups' else ''}".strip()
                for value in group:
                    yield [stated["symbol"], name, value, "" if isinstance(value, str) else stated.get("unit")]


def _curve(fit: Fit) -> files.Sheet:
    points = zip(fit.stated["x"], fit.stated["y"], fit.found["residuals"], strict=True)
    return files.Sheet(_("Curve %(number)s") % {"number": fit.index + 1}, ["x", "y", _("Residual")], points)
