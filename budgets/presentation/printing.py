"""A revision of a budget as a PDF."""

from pathlib import Path

from django.template.loader import render_to_string

from budgets.models.budgets import BudgetRevision
from budgets.presentation.sheet import Sheet
from instruments.records.pdf import render_pdf

STYLESHEET = Path(__file__).with_name("print.css")


def budget_pdf(sheet: Sheet, revision: BudgetRevision) -> bytes:
    plots = [fit.plot for fit in sheet.fits]
    plots += [output.histogram for output in sheet.outputs if output.found["monte_carlo"]]
    plots += [output.zones for output in sheet.outputs if output.found["conformity"]]
    html = render_to_string("budgets/budgets/print.html", {"sheet": sheet, "revision": revision, "printed": True})
    assets = {plot.name: plot.printable for plot in plots if plot}
    return render_pdf(html, stylesheet=STYLESHEET.read_text(encoding="utf-8"), assets=assets)
