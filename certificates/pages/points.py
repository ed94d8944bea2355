"""One test point, or a curve through several: its whole budget, and a link from each term to what it came from."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import path, reverse
from django.utils.translation import gettext as _

from budgets.presentation import Sheet, Source, present
from budgets.procedures.glossary import spoken_names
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
from instruments.pages.catalogue import model_of_limit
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
        sheet=point.document and point.result and _presented(sheet, point.document, point.result, sources),
        tolerance_link=point.tolerance_row_key and _limit_link(point.tolerance_row_key, calibration.instrument_id),
        previous=keys[keys.index(key) - 1] if keys[0] != key else None,
        next=keys[keys.index(key) + 1] if keys[-1] != key else None,
        changes=calibration_changes(calibration, point=(run, key)),
        back=f"{back['back']}#point-{key}",
        back_label=back["back_label"],
    )


def _presented(
    sheet: Worksheet, document: dict[str, Any], result: dict[str, Any], sources: Sequence[Source] = ()
) -> Sheet:
    of_curves = {
        "Calibration of the points": _("Calibration of the points"),
        "Scatter about the curve": _("Scatter about the curve"),
    }
    document, result = spoken_names([document, result], of_curves | sheet.definition.glossary)
    return present(document, result, sources=sources)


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
    use, item = origin.standard, sheet.calibration.instrument_id
    if origin.row_key:
        yield _limit_link(origin.row_key, use.standard_id if use else item)
    elif origin.kind == "item-resolution" and not sheet.definition.by_key[key][1].resolution:
        yield _instrument_link(item)
    elif use and origin.kind == "standard-resolution":
        yield _instrument_link(use.standard_id)
    if use and origin.kind == "standard-drift":
        yield _("Drift"), reverse("standard-drift", args=[use.standard_id])
    if use and use.certificate_id:
        label = _("Certificate %(number)s") % {"number": use.certificate_number}
        yield label, reverse("standard-certificate-detail", args=[use.certificate_id])
    if origin.kind == "stated":
        yield _("Procedure"), sheet.calibration.procedure_version.get_absolute_url()


def _limit_link(row_key: str, instrument_id: int | str) -> tuple[str, str]:
    """A limit that no table of the catalogue holds was read from the class in the instrument's own record."""
    model, _row = model_of_limit(row_key)
    if model is None or not model.rows.exists():
        return _instrument_link(instrument_id)
    return _("Table row"), reverse("model-limit-row", query={"key": row_key})


def _instrument_link(pk: int | str) -> tuple[str, str]:
    return _("Its record"), reverse("instrument-detail", args=[pk])


@needs(Access.READ)
def calibration_curve(request: PageRequest, pk: int, run: str, key: str) -> HttpResponse:
    calibration = get_object_or_404(calibrations(), pk=pk)
    sheet, run = Worksheet(calibration), run_of(calibration, run)
    entries = sheet.entries(run)
    for grid in grid_of(sheet, run, entries, sheet.outcome(run, entries)):
        for label, statistic, _url in grid.statistics:
            if statistic.key == key and (curve := statistic.curve):
                context: dict[str, object] = {
                    "title": label,
                    "intro": statistic.text,
                    "sheet": _presented(sheet, curve.document, curve.result),
                }
                context |= {"rows": [row for row in grid.rows if row.outcome.result], **way_back(calibration, run)}
                return render(request, "certificates/calibrations/curve.html", context)
    raise Http404(_("This calibration has no such curve."))


urlpatterns = [
    path("calibrations/<int:pk>/<slug:run>/points/<slug:key>/", calibration_point, name="calibration-point"),
    path("calibrations/<int:pk>/<slug:run>/curves/<slug:key>/", calibration_curve, name="calibration-curve"),
]
