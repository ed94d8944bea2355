"""A calibration's list, its page, and the forms for the job around the measurement."""

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import path, reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from budgets.models.procedures import ProcedureVersion
from budgets.procedures.definition import spoken
from certificates.forms.calibrations import (
    CalibrationFilters,
    DetailsForm,
    InterventionForm,
    SkipForm,
    StartForm,
)
from certificates.models.calibrations import Calibration, Decision, Intervention, Run, Status
from certificates.pages.rows import grid_of
from certificates.services import calibrations as service
from certificates.services.entries import authors_of, skip_empty_points
from certificates.services.examination import Examination
from certificates.services.history import calibration_changes
from certificates.services.review import may_approve
from certificates.services.worksheets import Worksheet, calibrations
from instruments.forms.pickers import InstrumentField
from instruments.records.access import Access, PageRequest, may, needs
from instruments.records.pages import act_and_return, form_page, list_page, posted
from instruments.templatetags.figures import person


@needs(Access.READ)
def calibration_list(request: PageRequest) -> HttpResponse:
    rows = calibrations().prefetch_related(None)
    sorts = {"number": "pk", "day": "measured_on"}
    return list_page(request, "certificates/calibrations/list.html", rows, filters=CalibrationFilters, sorts=sorts)


@needs(Access.RECORD)
def calibration_new(request: PageRequest) -> HttpResponse:
    instrument = InstrumentField().by_id(request.GET.get("instrument", ""))
    usual = instrument and ProcedureVersion.objects.in_force().filter(procedure=service.usual_procedure(instrument))
    initial = {
        "instrument": instrument and instrument.pk,
        "procedure": request.GET.get("procedure") or (usual and usual.values_list("pk", flat=True).first()) or None,
        "measured_on": timezone.localdate(),
    }

    def start(form: StartForm) -> Calibration:
        return service.start_calibration(
            user=request.user,
            instrument=form.cleaned_data["instrument"],
            procedure_version=form.cleaned_data["procedure"],
            standards=form.standards,
            values=form.values,
        )

    return form_page(
        request,
        StartForm(posted(request), initial=initial),
        start,
        template="certificates/calibrations/form.html",
        title=_("New calibration"),
        button=_("Start"),
        back=instrument.get_absolute_url() if instrument else reverse("calibration-list"),
        back_label=instrument or _("Calibrations"),
    )


@needs(Access.READ)
def calibration_detail(request: PageRequest, pk: int) -> HttpResponse:
    calibration = get_object_or_404(calibrations(), pk=pk)
    run = run_of(calibration, request.GET.get("run", Run.AS_FOUND))
    examination = Examination(calibration) if calibration.status == Status.SUBMITTED else None
    sheet = examination.sheet if examination else Worksheet(calibration)
    entries = sheet.entries(run)
    outcome = examination.outcomes[run] if examination else sheet.outcome(run, entries)
    context = {
        "calibration": calibration,
        "run": run,
        "outcome": outcome,
        "editable": calibration.is_open and may(request.user, Access.RECORD),
        "settled": sum(point.is_settled for point in outcome.points.values()),
        "decisions": Decision.values,
        "sections": grid_of(sheet, run, entries, outcome),
        "roles": [(spoken(role.name), sheet.standards.get(role.key)) for role in sheet.definition.roles],
        "authors": authors_of(calibration),
        "rule": sheet.rule_in_words(),
        "examination": examination,
        "may_approve": examination and may_approve(request.user, calibration),
        "replacement": calibration.replacements.exclude(status=Status.CANCELLED).first(),
    }
    return render(request, "certificates/calibrations/detail.html", context)


def run_of(calibration: Calibration, name: str) -> Run:
    if name not in calibration.runs:
        raise Http404(_("This calibration has no such run."))
    return Run(name)


def run_url(calibration: Calibration, run: str) -> str:
    return calibration.get_absolute_url() + ("" if run == Run.AS_FOUND else f"?run={run}")


def way_back(calibration: Calibration, run: str = Run.AS_FOUND) -> dict[str, str]:
    return {"back": run_url(calibration, run), "back_label": f"{calibration} · {calibration.instrument}"}


@needs(Access.RECORD)
def calibration_edit(request: PageRequest, pk: int) -> HttpResponse:
    calibration = get_object_or_404(calibrations(), pk=pk)
    return form_page(
        request,
        DetailsForm(posted(request), instance=calibration),
        lambda form: service.save_calibration(
            user=request.user,
            calibration=calibration,
            values=form.values,
            standards=form.standards,
            version=form.version,
        ),
        template="certificates/calibrations/form.html",
        title=_("Standards, room and receipt"),
        **way_back(calibration),
    )


@needs(Access.RECORD)
def intervention_new(request: PageRequest, pk: int) -> HttpResponse:
    calibration = get_object_or_404(calibrations(), pk=pk)

    def record(form: InterventionForm) -> str:
        service.record_intervention(user=request.user, calibration=calibration, values=form.values)
        return run_url(calibration, Run.AS_LEFT)

    return form_page(
        request,
        InterventionForm(
            posted(request), initial={"done_on": calibration.measured_on, "done_by": person(request.user)}
        ),
        record,
        title=_("Record an adjustment or a repair"),
        intro=_("The readings so far stay as found. You then measure again, as left, and the certificate prints both."),
        **way_back(calibration),
    )


@needs(Access.RECORD, post_only=True)
def intervention_delete(request: PageRequest, pk: int) -> HttpResponse:
    intervention = get_object_or_404(Intervention, pk=pk)
    return act_and_return(
        request,
        lambda: service.remove_intervention(user=request.user, intervention=intervention),
        back=intervention.calibration,
    )


@needs(Access.RECORD)
def skip_points(request: PageRequest, pk: int, run: str) -> HttpResponse:
    calibration = get_object_or_404(calibrations(), pk=pk)

    def skip(form: SkipForm) -> str:
        skip_empty_points(user=request.user, calibration=calibration, run=run, **form.cleaned_data)
        return run_url(calibration, run)

    return form_page(
        request,
        SkipForm(posted(request), definition=calibration.definition),
        skip,
        title=_("Skip the empty points"),
        intro=_("Points with readings stay as they are. Skipped points make it a limited calibration."),
        button=_("Skip"),
        **way_back(calibration, run_of(calibration, run)),
    )


@needs(Access.READ)
def calibration_history(request: PageRequest, pk: int) -> HttpResponse:
    calibration = get_object_or_404(calibrations(), pk=pk)
    return render(request, "records/history.html", {"record": calibration, "changes": calibration_changes(calibration)})


urlpatterns = [
    path("calibrations/", calibration_list, name="calibration-list"),
    path("calibrations/new/", calibration_new, name="calibration-new"),
    path("calibrations/<int:pk>/", calibration_detail, name="calibration-detail"),
    path("calibrations/<int:pk>/edit/", calibration_edit, name="calibration-edit"),
    path("calibrations/<int:pk>/history/", calibration_history, name="calibration-history"),
    path("calibrations/<int:pk>/interventions/new/", intervention_new, name="intervention-new"),
    path("calibrations/interventions/<int:pk>/delete/", intervention_delete, name="intervention-delete"),
    path("calibrations/<int:pk>/<slug:run>/skip/", skip_points, name="calibration-skip"),
]
