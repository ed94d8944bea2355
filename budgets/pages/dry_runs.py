"""A dry run: what each point's tolerance, U and TUR would be on a real bench, and what would stop it."""

import math
from collections.abc import Iterator
from typing import Any
from urllib.parse import urlencode

from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import render
from django.urls import path
from django.utils.translation import gettext as _

from budgets.forms.dry_runs import DryRunForm
from budgets.models.procedures import ProcedureVersion
from budgets.pages.procedures import version_or_404
from budgets.presentation import Sheet, present
from budgets.presentation.figures import amount
from budgets.procedures.authoring.dry_run import ideal_readings
from budgets.procedures.definition import MOST_READINGS, Definition, Point, Section, spoken
from budgets.procedures.glossary import spoken_names
from budgets.procedures.outcomes import PointOutcome, RunOutcome
from budgets.procedures.points import point_name, shown_unit
from budgets.services.dry_runs import Trial
from instruments.quantities.accuracy import function_label
from instruments.records.access import Access, PageRequest, needs
from instruments.records.pages import show_refusal

REMEMBERED = "dry-run"  # in the session: the last procedure that was tried, and on what


@needs(Access.READ)
def dry_run(request: PageRequest, pk: int) -> HttpResponse:
    version = version_or_404(pk)
    form = DryRunForm(request.GET or _remembered(request, version), definition=version.parsed)
    context: dict[str, Any] = {"form": form, "back": version.get_absolute_url(), "back_label": str(version)}
    if form.is_valid():
        request.session[REMEMBERED] = {"procedure": version.procedure_id, "bench": form.chosen}
        try:
            trial = form.trial(version.parsed)
        except ValidationError as unfinished:
            show_refusal(form, unfinished)
        else:
            context |= {"query": urlencode(form.chosen), "chosen": form.chosen}
            if place := trial.definition.by_key.get(request.GET.get("point", "")):
                return render(request, "budgets/procedures/dry_point.html", context | _point(request, trial, *place))
            outcome = trial.outcome()
            context |= {"outcome": outcome, "sections": list(_sections(trial.definition, outcome))}
    return render(request, "budgets/procedures/dry_run.html", context)


def _remembered(request: PageRequest, version: ProcedureVersion) -> dict[str, str] | None:
    last = request.session.get(REMEMBERED, {})
    return last["bench"] if last.get("procedure") == version.procedure_id else None


def remembered_trial(request: PageRequest, version: ProcedureVersion, definition: Definition) -> Trial | None:
    form = DryRunForm(_remembered(request, version), definition=definition)
    return form.trial(definition) if form.is_valid() else None


def sheet_of(trial: Trial, outcome: PointOutcome, *, plotted: bool = True) -> Sheet | None:
    if not (outcome.document and outcome.result):
        return None
    document, result = spoken_names([outcome.document, outcome.result], trial.definition.glossary)
    return present(document, result, plotted=plotted)


def _sections(definition: Definition, outcome: RunOutcome) -> Iterator[dict[str, Any]]:
    told = {problem.text for problem in outcome.problems}
    for section in definition.sections:
        if not section.is_checks and section.points:
            rows = [_row(point, outcome.points[point.key], told) for point in section.points]
            yield {"title": spoken(section.title), "rows": rows}


def _row(point: Point, outcome: PointOutcome, told: set[str]) -> dict[str, Any]:
    output, unit = outcome.output, outcome.error_unit
    conformity = output.get("conformity") or {}
    lower, upper = ("∞" if end is None else amount(end, unit) for end in (outcome.lower, outcome.upper))
    tolerance = f"{lower.replace('∞', '−∞')} … {upper}"
    if outcome.lower == (outcome.upper and -outcome.upper):
        tolerance = f"±{upper}" if outcome.upper else ""
    place = [function_label(point.function)] * bool(point.function)
    place += [_("%(range)s range") % {"range": point.range}] * bool(point.range)
    return {
        "key": point.key,
        "name": point_name(point),
        "place": " · ".join(place),
        "tolerance": tolerance,
        "U": amount(output["U"], unit, 2) if output else "",
        "k": f"{output['k']:.2f}" if output else "",
        "tur": _rounded_down(conformity["tur"]) if conformity.get("tur") else "",
        "decision": outcome.decision,
        "problems": [problem.text for problem in outcome.problems if problem.text not in told],
        "warnings": [warning.text for warning in outcome.warnings],
    }


def _rounded_down(tur: float) -> str:
    """As a certificate prints it: 3.96 does not reach 4."""
    places = 1 if tur >= 1 else 2
    return f"{math.floor(round(tur * 10**places, 9)) / 10**places:.{places}f}"


def _point(request: PageRequest, trial: Trial, section: Section, point: Point) -> dict[str, Any]:
    cells = {
        column.key: request.GET.getlist(f"cell-{column.key}")[:MOST_READINGS] or ideal_readings(section, point, column)
        for column in section.columns
    }
    outcome = trial.outcome({point.key: cells}, only=point.key).points[point.key]
    columns = [
        {
            "key": column.key,
            "label": spoken(column.label),
            "unit": column.unit or shown_unit(point),
            "cells": [*cells[column.key], *[""] * column.count][: column.count],
        }
        for column in section.columns
    ]
    name = f"{spoken(section.title)}: {point_name(point)}"
    return {"name": name, "outcome": outcome, "columns": columns, "sheet": sheet_of(trial, outcome)}


urlpatterns = [path("procedures/versions/<int:pk>/dry-run/", dry_run, name="procedure-dry-run")]
