"""A run's results as a snapshot keeps them, and back."""

from collections.abc import Mapping

from django.utils.translation import gettext as _

from budgets.procedures.curves import equation
from budgets.procedures.definition import Definition, Point, Section, Text
from budgets.procedures.outcomes import Entry, PointOutcome, RunOutcome, StatisticOutcome
from budgets.procedures.points import read_setting
from certificates.documents import snapshot
from instruments.quantities.numbers import format_number

FAILED = ("fail", "conditional-fail")
# The fields that an outcome and a snapshot's point have in common.
COPIED = {
    *("key", "unit", "error_unit", "nominal", "reference", "indication", "lower", "upper"),
    *("tolerance_text", "tolerance_row_key", "decision", "document", "result", "origins", "warnings"),
}


def both_languages(text: Text) -> snapshot.Text:
    return {"en": text.en, "it": text.it} if text.en and text.it else str(text)


def freeze_run(kind: str, definition: Definition, entries: Mapping[str, Entry], outcome: RunOutcome) -> snapshot.Run:
    sections = [
        snapshot.Section(
            key=section.key,
            title=both_languages(section.title),
            quantity=section.quantity,
            points=[
                freeze_point(section, point, entries.get(point.key) or Entry(), outcome.points[point.key])
                for point in section.points
            ],
            statistics=_statistics(section, outcome),
        )
        for section in definition.sections
        if section.points
    ]
    return snapshot.Run.model_validate({"kind": kind, "sections": sections, "decision": outcome.decision})


def freeze_point(section: Section, point: Point, entry: Entry, outcome: PointOutcome) -> snapshot.Point:
    """Only a draft can hold a point that is not settled: it is printed as left out."""
    statuses = {"incomplete": "skipped", "refused": "skipped"}
    return snapshot.Point.model_validate(
        outcome.model_dump(mode="json", include=COPIED)
        | {
            "status": statuses.get(outcome.status, outcome.status),
            "label": both_languages(point.label),
            "function": point.function,
            "range": point.range,
            "frequency": read_setting(section, point).frequency if outcome.nominal is not None else None,
            "accredited": bool(outcome.within_scope),
            "skipped_because": entry.skipped if outcome.is_settled else _("No result yet"),
            "readings": entry.model_dump(exclude_defaults=True).get("readings", {}),
        }
    )


def _statistics(section: Section, outcome: RunOutcome) -> list[snapshot.Statistic]:
    found = {statistic.key: statistic for statistic in outcome.statistics}
    return [
        snapshot.Statistic.model_validate(
            {"key": statistic.key, "label": both_languages(statistic.label)}
            | found[statistic.key].model_dump(include={"value", "unit", "curve"})
        )
        for statistic in section.statistics
        if found[statistic.key].value is not None
    ]


def failures_not_repeated(frozen: snapshot.Snapshot) -> set[str]:
    """The keys of the points that failed as found and were skipped as left: nothing shows that they were mended."""
    found, left = ([point for section in frozen.runs[n].sections for point in section.points] for n in (0, -1))
    failed = {point.key for point in found if point.decision in FAILED}
    return failed & {point.key for point in left if point.status == "skipped"}


def thaw_run(frozen: snapshot.Snapshot, kind: str, definition: Definition) -> RunOutcome:
    run = next(run for run in frozen.runs if run.kind == kind)
    has_scope = frozen.laboratory.has_scope
    points = {
        point.key: PointOutcome.model_validate(
            {name: getattr(point, name) for name in COPIED}
            | {
                "section": section.key,
                "status": point.status,
                "error": point.output.get("value"),
                "within_scope": point.accredited
                if has_scope and (point.result or point.status == "overload")
                else None,
            }
        )
        for section in run.sections
        for point in section.points
    }
    statistics = [_thaw_statistic(each, definition) for section in run.sections for each in section.statistics]
    return RunOutcome(points=points, statistics=statistics)


def _thaw_statistic(frozen: snapshot.Statistic, definition: Definition) -> StatisticOutcome:
    found = definition.statistic(frozen.key)
    assert found, "a used version never changes"
    section, statistic = found
    outcome = StatisticOutcome.model_validate(
        frozen.model_dump(exclude={"label"}) | {"section": section.key, "kind": statistic.kind}
    )
    text = equation(outcome.curve) if outcome.curve else f"{format_number(frozen.value, digits=2)} {frozen.unit}"
    return outcome.model_copy(update={"text": text.rstrip()})
