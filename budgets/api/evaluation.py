"""Evaluating a document that is not stored, and the published examples."""

from typing import Any

from django.http import Http404
from drf_spectacular.utils import OpenApiExample, OpenApiParameter, extend_schema, extend_schema_serializer
from rest_framework import serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from budgets.api.documents import EXAMPLE, BudgetDocumentSerializer, BudgetResultSerializer, refused
from budgets.gum import BudgetError
from budgets.services.evaluation import evaluate_document
from budgets.services.starting_points import example_document, examples
from budgets.validation.cases import Case
from instruments.api.jobs import JobSerializer
from instruments.models.jobs import Job
from instruments.records.access import Access


def accepted(request: Request, job: Job) -> Response:
    data = JobSerializer(job, context={"request": request}).data
    return Response(data, status=202, headers={"Location": data["url"], "Retry-After": "1"})


class EvaluationViewSet(viewsets.ViewSet):
    access = Access.READ

    @extend_schema(
        request={"application/json": BudgetDocumentSerializer},
        responses={200: BudgetResultSerializer, 202: JobSerializer},
        examples=[OpenApiExample("Resistance", EXAMPLE, request_only=True)],
    )
    def create(self, request: Any) -> Response:
        """The result of a budget document, with the lab's own tables, series and instruments. Nothing is stored.

        A Monte Carlo run that would take more than a few seconds answers 202 with a job, whose `result` it becomes.
        """
        try:
            outcome = evaluate_document(user=request.user, document=request.data)
        except BudgetError as error:
            return refused(error)
        return accepted(request, outcome) if isinstance(outcome, Job) else Response(outcome)


class ExampleSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    title = serializers.CharField()
    source = serializers.CharField()  # type: ignore[assignment]
    note = serializers.CharField(allow_blank=True)
    document = BudgetDocumentSerializer()


@extend_schema_serializer(many=False)  # it is the whole list, in the shape that every list has
class ExampleListSerializer(serializers.Serializer[Any]):
    next = serializers.URLField(allow_null=True)
    results = ExampleSerializer(many=True)


class ExampleViewSet(viewsets.ViewSet):
    """Published worked examples, each ready to be evaluated or stored."""

    lookup_field = "name"
    lookup_value_regex = "[a-z0-9.-]+"

    @extend_schema(operation_id="budget_examples_list", responses=ExampleListSerializer(many=False))
    def list(self, request: Request) -> Response:
        return Response({"next": None, "results": [_described(case) for case in examples().values()]})

    @extend_schema(parameters=[OpenApiParameter("name", str, "path")], responses=ExampleSerializer)
    def retrieve(self, request: Request, name: str) -> Response:
        if name not in (known := examples()):
            raise Http404
        return Response(_described(known[name]))


def _described(case: Case) -> dict[str, Any]:
    facts = {"name": case.name, "title": case.title, "source": case.source, "note": case.note}
    return facts | {"document": example_document(case)}
