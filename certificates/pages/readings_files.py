"""Filling a calibration's points from a file, and the template for that file."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import path
from django.utils.translation import gettext as _

from certificates.models.calibrations import Run
from certificates.pages.calibrations import run_of, run_url, way_back
from certificates.services.readings_import import ReadingsPlan, import_calibration_file, read_calibration_file
from certificates.services.readings_template import readings_template
from certificates.services.worksheets import Worksheet, calibrations
from instruments.models.uploads import Upload
from instruments.records.access import Access, PageRequest, needs
from instruments.records.downloads import table_download
from instruments.records.import_pages import ImportForm, import_page


@needs(Access.RECORD)
def calibration_import(request: PageRequest, pk: int) -> HttpResponse:
    calibration = get_object_or_404(calibrations(), pk=pk)
    run = run_of(calibration, request.GET.get("run", Run.AS_FOUND))

    def save(plan: ReadingsPlan, upload: Upload) -> str:
        import_calibration_file(user=request.user, calibration=calibration, plan=plan, upload=upload)
        return run_url(calibration, run)

    return import_page(
        request,
        ImportForm(request),
        read=lambda source: read_calibration_file(source, calibration=calibration, run=run),
        save=save,
        preview="certificates/calibrations/import_preview.html",
        template="certificates/calibrations/import.html",
        guide="certificates/calibrations/import_guide.html",
        title=_("Fill from a file: %(run)s") % {"run": run.label.lower()},
        button=_("Enter the readings"),
        done=_("The file's readings are entered."),
        calibration=calibration,
        run=run,
        **way_back(calibration, run),
    )


@needs(Access.READ)
def calibration_template(request: PageRequest, pk: int, kind: str) -> HttpResponse:
    calibration = get_object_or_404(calibrations(), pk=pk)
    run = run_of(calibration, request.GET.get("run", Run.AS_FOUND))
    title, headers, rows, above = readings_template(Worksheet(calibration), run.value)
    return table_download(kind, title, headers, rows, above=above)


urlpatterns = [
    path("calibrations/<int:pk>/import/", calibration_import, name="calibration-import"),
    path("calibrations/<int:pk>/template.<slug:kind>", calibration_template, name="calibration-template"),
]
