"""What the grid asks while a technician types: it sends cells, and gets back the rows that they change."""

from typing import Any

from django.core.exceptions import ValidationError
from django.http import HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404
from django.template.loader import get_template
from django.urls import path
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from certificates.forms.cells import Typing, read_typing
from certificates.pages.calibrations import run_of
from certificates.pages.rows import Row, grid_of
from certificates.services.cells import Cell, require_point, settle_pasted, with_cell
from certificates.services.entries import Conflict, enter_cells
from certificates.services.worksheets import Worksheet, calibrations
from instruments.records.access import Access, PageRequest, needs
from instruments.templatetags.figures import person


@needs(Access.RECORD, post_only=True)
def calibration_cells(request: PageRequest, pk: int, run: str) -> HttpResponse:
    calibration = get_object_or_404(calibrations(), pk=pk)
    try:
        return JsonResponse(
            _answer(request, Worksheet(calibration), run_of(calibration, run), read_typing(request.body))
        )
    except ValidationError as refusal:
        return JsonResponse({"refusal": " ".join(refusal.messages)})


def _answer(request: PageRequest, sheet: Worksheet, run: str, typing: Typing) -> dict[str, Any]:
    def cells(typed: list[Any]) -> list[Cell]:
        return [Cell(**each.model_dump(), language=get_language()) for each in typed]

    to_store = cells(typing.entered) + settle_pasted(cells(typing.pasted), semicolons=typing.semicolons)
    unfinished = cells(typing.unfinished)
    named = {*typing.points, *(cell.point for cell in to_store + unfinished)}
    for key in named:
        require_point(sheet.definition, key)
    conflicts = (
        enter_cells(user=request.user, calibration=sheet.calibration, run=run, cells=to_store) if to_store else []
    )

    keys = sheet.affected(named)
    stored = sheet.entries_for(run, keys)
    shown = dict(stored)  # the results follow what the typist sees, stored or not
    for cell in [*(conflict.cell for conflict in conflicts), *unfinished]:
        shown[cell.point] = with_cell(sheet.definition, shown.get(cell.point), cell)
    sections = grid_of(sheet, run, stored, sheet.part(run, keys, shown))
    results, statistics = (get_template(f"certificates/grid/{name}.html") for name in ("answer", "statistics"))
    return {
        "rows": {
            row.point.key: _row(row) | {"html": results.render({"row": row})} for each in sections for row in each.rows
        },
        "statistics": {each.section.key: statistics.render({"grid": each}) for each in sections if each.statistics},
        "conflicts": {_name(conflict.cell): _in_words(conflict) for conflict in conflicts},
    }


def _row(row: Row) -> dict[str, Any]:
    stored = {cell.name: cell.reading.text for column in row.columns for cell in column.cells}
    return {
        "settled": row.outcome.is_settled,
        "decision": row.outcome.decision or "",
        "stored": {"/0": row.check} if row.section.is_checks else stored,
        "faults": row.faults,
    }


def _name(cell: Cell) -> str:
    return f"{cell.point}/{cell.column}/{cell.index}"


def _in_words(conflict: Conflict) -> str:
    message = _("%(who)s has entered “%(text)s” here meanwhile. Press Enter to keep yours, or Esc to take theirs.")
    return message % {"who": person(conflict.by), "text": conflict.stored}


urlpatterns = [path("calibrations/<int:pk>/<slug:run>/cells/", calibration_cells, name="calibration-cells")]
