"""One test point: its readings, its whole budget, and a link from each term to what it came from."""

from collections.abc import Iterator
from urllib.parse import urlencode

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import path, reverse
from django.utils.translation import gettext as _

from budgets.presentation import Source, present
from budgets.procedures.outcomes import Origin
from budgets.procedures.points import point_name
from certificates.documents.figures import point_figures
from certificates.forms.calibrations import PointForm
from certificates.pages.calibrations import run_of, way_back
from certificates.pages.rows import grid_of
from certificates.services.cells import Cell
from certificates.services.entries import PointInput, enter_points, exclude_reading
from certificates.services.examination import is_raised
from certificates.services.frozen_points import freeze_point
from certificates.services.history import calibration_changes
from certificates.services.worksheets import Worksheet, calibrations
from instruments.records.access import Access, PageRequest, may, needs
from instruments.records.pages import form_page, posted

MOST_LINKS = 3  # to other points' readings; past that, one link to their section


@needs(Access.READ)
def calibration_point(request: PageRequest, pk: int, run: str, key: str) -> HttpResponse:
    calibration = get_object_or_404(calibrations(), pk=pk)
    sheet, run = Worksheet(calibration), run_of(calibration, run)
    if key not in sheet.definition.by_key:
        raise Http404(_("This calibration has no such point."))

    def act(form: PointForm) -> str:
        what, reason = form.cleaned_data["what"], form.cleaned_data["reason"]
        if what == form.WHOLE:
            enter_points(
                user=request.user, calibration=calibration, points=[PointInput(run=run, point=key, skipped=reason)]
            )
        else:
            column, index = what.split("/")
            cell = Cell(point=key, column=column, index=int(index))
            exclude_reading(user=request.user, calibration=calibration, run=run, cell=cell, reason=reason)
        return request.path

    entries = sheet.entries_for(run, [key])
    outcome = sheet.part(run, [key], entries)
    [grid] = grid_of(sheet, run, entries, outcome.model_copy(update={"problems": []}))
    [row] = grid.rows
    point, keys = row.outcome, list(sheet.definition.by_key)
    sources = [Source(origin.text, list(_links(sheet, run, key, origin))) for origin in point.origins]
    readings = [
        (cell.name, f"{column.label} {cell.index + 1}: {cell.reading.text}")
        for column in row.columns
        for cell in column.cells
        if cell.reading.text
    ]
    back = way_back(calibration, run)
    return form_page(
        request,
        PointForm(posted(request), readings=readings),
        act,
        template="certificates/calibrations/point.html",
        calibration=calibration,
        run=run,
        grid=grid,
        row=row,
        figures=point_figures(freeze_point(row.section, row.point, row.entry, point)),
        raised=is_raised(point),
        editable=calibration.is_open and may(request.user, Access.RECORD),
        sheet=point.document and point.result and present(point.document, point.result, sources=sources),
        tolerance_url=point.tolerance_row_key and _row_url(point.tolerance_row_key),
        previous=keys[keys.index(key) - 1] if keys[0] != key else None,
        next=keys[keys.index(key) + 1] if keys[-1] != key else None,
        changes=calibration_changes(calibration, point=(run, key)),
        back=f"{back['back']}#point-{key}",
        back_label=back["back_label"],
    )


def _links(sheet: Worksheet, run: str, key: str, origin: Origin) -> Iterator[tuple[str, str]]:
    points = list(dict.fromkeys(point for point, _column in origin.readings))
    if points == [key]:
        yield _("Readings"), "#readings"
    elif len(points) > MOST_LINKS:
        yield _("Readings"), f"{way_back(sheet.calibration, run)['back']}#point-{points[0]}"
    else:
        for other in points:
            url = reverse("calibration-point", args=[sheet.calibration.pk, run, other])
            yield (
                _("Readings at %(point)s") % {"point": point_name(sheet.definition.by_key[other][1])},
                f"{url}#readings",
            )
    if origin.row_key:
        yield _("Table row"), _row_url(origin.row_key)
    if (use := origin.standard) and use.certificate_id:
        label = _("Certificate %(number)s") % {"number": use.certificate_number}
        yield label, reverse("standard-certificate-detail", args=[use.certificate_id])
    if origin.kind == "stated":
        yield _("Procedure"), sheet.calibration.procedure_version.get_absolute_url()


def _row_url(row_key: str) -> str:
    return f"{reverse('model-limit-row')}?{urlencode({'key': row_key})}"


urlpatterns = [path("calibrations/<int:pk>/<slug:run>/points/<slug:key>/", calibration_point, name="calibration-point")]
