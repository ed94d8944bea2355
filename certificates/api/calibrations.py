"""Calibrations in the API."""

from typing import Any

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from budgets.models.procedures import ProcedureVersion
from certificates.api import calibration_fields as fields
from certificates.api.certificate_fields import CertificateSerializer
from certificates.api.points import PointBudgetSerializer, PointsInputSerializer, ResultsSerializer, results
from certificates.api.readings_files import ReadingsFiles
from certificates.models.calibrations import Calibration, Run, Status
from certificates.services import calibrations as service
from certificates.services import review
from certificates.services.entries import enter_points, skip_empty_points
from certificates.services.examination import Examination
from certificates.services.history import calibration_changes
from certificates.services.worksheets import Worksheet, calibrations
from instruments.api.jobs import JobSerializer
from instruments.records.access import Access
from instruments.records.api import DayFilter, IdFilter, RecordFilters
from instruments.records.errors import Refusal
from instruments.records.history import Change
from instruments.records.narrowing import ids_of, narrow

ONE = fields.CalibrationSerializer


class CalibrationFilters(RecordFilters):
    instrument = IdFilter()
    customer = IdFilter()
    procedure = IdFilter(method="by_procedure")
    standard = IdFilter("standards__instrument", distinct=True)
    measured_from = DayFilter("measured_on", lookup_expr="gte")
    measured_until = DayFilter("measured_on", lookup_expr="lte")

    class Meta:
        model = Calibration
        fields = ["external_id", "status", "order_number", "as_found", "as_left"]

    def by_procedure(self, rows: QuerySet[Calibration], name: str, procedure: int) -> QuerySet[Calibration]:
        versions = ProcedureVersion.objects.filter(procedure=procedure)
        ids = ids_of(Calibration, procedure_version__in=versions)
        return narrow(rows, Exists(versions.filter(pk=OuterRef("procedure_version"))), ids)


class CalibrationViewSet(mixins.UpdateModelMixin, ReadingsFiles):
    """An instrument taken through a procedure. One is never deleted: cancel it."""

    queryset = calibrations()
    serializer_class = ONE
    filterset_class = CalibrationFilters
    access = {"approve": Access.REVIEW, "give_back": Access.REVIEW, "preview": Access.READ}

    def answer(self, calibration: Calibration, status: int = 200) -> Response:
        return Response(ONE(calibrations().get(pk=calibration.pk)).data, status)

    @extend_schema(request=fields.NewCalibrationSerializer, responses={201: ONE})
    def create(self, request: Request) -> Response:
        """Starts a calibration, with all its readings if they are given: wholly, or not at all."""
        values = self.valid(fields.NewCalibrationSerializer)
        interventions, points, submit = (values.pop(name) for name in ("interventions", "points", "submit"))
        with transaction.atomic():
            calibration = service.start_calibration(
                user=self.user,
                instrument=values.pop("instrument"),
                procedure_version=values.pop("procedure"),
                standards=values.pop("standards"),
                values=values,
            )
            for intervention in interventions:
                service.record_intervention(user=self.user, calibration=calibration, values=intervention)
            enter_points(user=self.user, calibration=calibration, points=points)
            if submit:
                review.submit_calibration(user=self.user, calibration=calibration)
        return self.answer(calibration, 201)

    def perform_update(self, serializer: serializers.BaseSerializer[Any]) -> None:
        values = dict(serializer.validated_data)
        saved = service.save_calibration(
            user=self.user,
            calibration=self.get_object(),
            standards=values.pop("standards", {}),
            values=values,
            version=self.seen_version,
        )
        serializer.instance = calibrations().get(pk=saved.pk)

    @extend_schema(responses=ResultsSerializer)
    @action(detail=True)
    def points(self, request: Request, pk: str) -> Response:
        """Every point of every run: the readings that it needs, those that it has, and its results."""
        return Response(ResultsSerializer(results(Worksheet(self.get_object()))).data)

    @extend_schema(request=PointsInputSerializer, responses=ResultsSerializer)
    @points.mapping.post
    def enter(self, request: Request, pk: str) -> Response:
        """Enters readings, checks and skips, all or none. Answers with the points whose results they change."""
        calibration, points = self.get_object(), self.valid(PointsInputSerializer)["points"]
        enter_points(user=self.user, calibration=calibration, points=points)
        sheet = Worksheet(calibration)
        runs = dict.fromkeys(given.run for given in points)
        keys = {run: sheet.affected(given.point for given in points if given.run == run) for run in runs}
        return Response(ResultsSerializer(results(sheet, keys)).data)

    @extend_schema(
        operation_id="calibrations_point_retrieve",
        parameters=[OpenApiParameter("run", location="path", enum=Run.values)],
        responses=PointBudgetSerializer,
    )
    @action(detail=True, url_path="points/(?P<run>[a-z-]+)/(?P<key>[A-Za-z0-9_-]+)")
    def point(self, request: Request, pk: str, run: str, key: str) -> Response:
        """One point with its whole budget."""
        sheet = Worksheet(self.get_object())
        if run not in sheet.calibration.runs or key not in sheet.definition.by_key:
            raise Http404(_("This calibration has no such point."))
        return Response(PointBudgetSerializer(results(sheet, {run: [key]})["points"][0]).data)

    @extend_schema(request=fields.SkipSerializer, responses=ONE)
    @action(detail=True, methods=["post"])
    def skip(self, request: Request, pk: str) -> Response:
        """Skips every point where nothing is entered."""
        calibration = self.get_object()
        skip_empty_points(user=self.user, calibration=calibration, **self.valid(fields.SkipSerializer))
        return self.answer(calibration)

    @extend_schema(request=fields.InterventionSerializer, responses={201: fields.InterventionSerializer})
    @action(detail=True, methods=["post"])
    def interventions(self, request: Request, pk: str) -> Response:
        """Records an adjustment or a repair, which opens the run as left."""
        calibration, values = self.get_object(), self.valid(fields.InterventionSerializer)
        recorded = service.record_intervention(user=self.user, calibration=calibration, values=values)
        return Response(fields.InterventionSerializer(recorded).data, 201)

    @extend_schema(parameters=[OpenApiParameter("intervention", int, "path")], responses={204: None})
    @action(detail=True, methods=["delete"], url_path="interventions/(?P<intervention>[0-9]{1,18})")
    def intervention(self, request: Request, pk: str, intervention: str) -> Response:
        """Removes an adjustment or a repair that was recorded by mistake."""
        recorded = get_object_or_404(self.get_object().interventions, pk=intervention)
        service.remove_intervention(user=self.user, intervention=recorded)
        return Response(status=204)

    @extend_schema(responses=fields.ReviewSerializer)
    @action(detail=True, url_path="review")
    def examine(self, request: Request, pk: str) -> Response:
        """What blocks submission and approval, and all that the reviewer should see."""
        calibration = self.get_object()
        if calibration.status == Status.ISSUED:
            raise Refusal(_("This calibration has its certificate already."), code="issued")
        return Response(fields.ReviewSerializer(Examination(calibration)).data)

    @extend_schema(request=None, responses=ONE)
    @action(detail=True, methods=["post"])
    def submit(self, request: Request, pk: str) -> Response:
        """Hands it to the reviewer, or answers 400 with what blocks it."""
        return self.answer(review.submit_calibration(user=self.user, calibration=self.get_object()))

    @extend_schema(request=fields.CommentSerializer, responses=ONE)
    @action(detail=True, methods=["post"], url_path="return")
    def give_back(self, request: Request, pk: str) -> Response:
        """Returns it to the technician."""
        calibration, values = self.get_object(), self.valid(fields.CommentSerializer)
        return self.answer(review.return_calibration(user=self.user, calibration=calibration, **values))

    @extend_schema(request=fields.ApprovalSerializer, responses=CertificateSerializer)
    @action(detail=True, methods=["post"])
    def approve(self, request: Request, pk: str) -> Response:
        """Issues the certificate, and answers with it. A second call answers with the same one."""
        calibration, values = self.get_object(), self.valid(fields.ApprovalSerializer)
        certificate = review.approve_calibration(user=self.user, calibration=calibration, **values)
        return Response(CertificateSerializer(certificate, context=self.get_serializer_context()).data)

    @extend_schema(request=fields.CommentSerializer, responses=ONE)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: str) -> Response:
        """It stays on record, and takes no certificate number."""
        calibration, values = self.get_object(), self.valid(fields.CommentSerializer)
        return self.answer(service.cancel_calibration(user=self.user, calibration=calibration, **values))

    @extend_schema(request=fields.ReplacementSerializer, responses={201: ONE})
    @action(detail=True, methods=["post"])
    def replace(self, request: Request, pk: str) -> Response:
        """Opens a draft copy of an issued calibration. Approving the copy replaces the certificate."""
        calibration, values = self.get_object(), self.valid(fields.ReplacementSerializer)
        return self.answer(service.start_replacement(user=self.user, calibration=calibration, **values), 201)

    @extend_schema(request=None, responses={202: JobSerializer})
    @action(detail=True, methods=["post"])
    def preview(self, request: Request, pk: str) -> Response:
        """Has the worker print a draft of the certificate. The job's result names the PDF."""
        job = review.preview_certificate(user=self.user, calibration=self.get_object())
        return Response(JobSerializer(job, context=self.get_serializer_context()).data, 202)

    def history_of(self, record: Calibration) -> list[Change]:
        return calibration_changes(record)
