"""A certificate's chain, and the panel of calibrations on an instrument's page."""

from django.db.models import Prefetch
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import path

from certificates.models.calibrations import Calibration, Intervention, Status
from certificates.models.certificates import Certificate
from certificates.models.recalls import Recall
from certificates.services.chain import chain_of
from certificates.services.error_history import Track, most_telling, tracks_of
from certificates.services.frozen_points import FAILED
from certificates.services.point_names import full_name, readers_wording
from instruments.models.register import Instrument
from instruments.records.access import Access, PageRequest, needs
from instruments.records.pages import PAGE_SIZE, one_page


@needs(Access.READ)
def certificate_chain(request: PageRequest, pk: int) -> HttpResponse:
    certificate = get_object_or_404(Certificate.objects.with_state().select_related("calibration"), pk=pk)
    context = {"certificate": certificate, "chain": chain_of(certificate)}
    return render(request, "certificates/traceability/chain.html", context)


@needs(Access.READ)
def instrument_panel(request: PageRequest, pk: int) -> HttpResponse:
    instrument = get_object_or_404(Instrument, pk=pk)
    calibrations = (
        Calibration.objects.filter(instrument=instrument)
        .select_related("procedure_version__procedure")
        .defer("procedure_version__definition")
        .prefetch_related(Prefetch("certificate", Certificate.objects.with_state()))
        .order_by("-measured_on", "-pk")
    )
    page = one_page(request, calibrations)
    # A replacement copies its original's, and what was cancelled may still have been done.
    interventions = Intervention.objects.filter(calibration__instrument=instrument, calibration__replaces=None)
    corrected = Intervention.objects.filter(calibration__instrument=instrument, calibration__status=Status.ISSUED)
    standing = (interventions | corrected).exclude(calibration__replacements__status=Status.ISSUED)
    last = calibrations.filter(status=Status.ISSUED).first() if instrument.is_standard else None
    context = {
        "instrument": instrument,
        "interventions": standing.select_related("calibration").order_by("-done_on", "-pk")[:PAGE_SIZE],
        "found_out": last if last and last.as_found in FAILED else None,
        "recalls": Recall.objects.filter(standard=instrument)[:PAGE_SIZE],
    }
    return render(request, "certificates/traceability/panel.html", context | page | _errors(request, instrument))


@needs(Access.READ)
def instrument_errors(request: PageRequest, pk: int) -> HttpResponse:
    instrument = get_object_or_404(Instrument, pk=pk)
    context = {"instrument": instrument} | _errors(request, instrument)
    return render(request, "certificates/traceability/errors.html", context)


def _errors(request: PageRequest, instrument: Instrument) -> dict[str, object]:
    tracks, say = tracks_of(instrument), readers_wording()
    if not tracks:
        return {}
    choices = [(track.key, full_name(track.section, track.point, say)) for track in tracks]
    return {"choices": choices, "track": _chosen(request, tracks)}


def _chosen(request: PageRequest, tracks: list[Track]) -> Track:
    return next((track for track in tracks if track.key == request.GET.get("point")), None) or most_telling(tracks)


@needs(Access.READ)
def instrument_error_plot(request: PageRequest, pk: int) -> HttpResponse:
    from certificates.pages.error_plot import error_plot

    if not (tracks := tracks_of(get_object_or_404(Instrument, pk=pk))):
        raise Http404
    return error_plot(_chosen(request, tracks))


urlpatterns = [
    path("certificates/<int:pk>/chain/", certificate_chain, name="certificate-chain"),
    path("instruments/<int:pk>/calibrations/", instrument_panel, name="instrument-panel"),
    path("instruments/<int:pk>/errors/", instrument_errors, name="instrument-errors"),
    path("instruments/<int:pk>/errors.svg", instrument_error_plot, name="instrument-error-plot"),
]
