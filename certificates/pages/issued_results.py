"""An issued certificate's results for its page: the figures of the PDF, in the reader's language."""

from typing import Any

from certificates.documents.coverage import is_raised
from certificates.documents.plot import plot_run
from certificates.documents.results import Row, describe_statistic, in_place_of_result, numbered_rows, point_name
from certificates.documents.snapshot import Run, Snapshot
from certificates.documents.wording import Wording, with_unit


def shown_runs(snapshot: Snapshot, say: Wording) -> list[dict[str, Any]]:
    return [
        {"title": say[f"results_{run.kind}" if len(snapshot.runs) > 1 else "results"], **_run(run, say)}
        for run in snapshot.runs
    ]


def _run(run: Run, say: Wording) -> dict[str, Any]:
    numbered = list(numbered_rows(run))
    of_deviations = {section.quantity for section, rows in numbered if any(row.point.result for row in rows)} == {
        "deviation"
    }
    sections = [
        {
            "title": say.written(section.title),
            "note": say["deviation_is"] if section.quantity == "deviation" and not of_deviations else "",
            "rows": [(row, point_name(row.point, say), _cells(row, say)) for row in rows],
            "statistics": [
                (say.written(each.label), describe_statistic(each, say), each) for each in section.statistics
            ],
        }
        for section, rows in numbered
    ]
    plot = plot_run([rows for _section, rows in numbered], say)
    return {
        "kind": run.kind,
        "decision": run.decision,
        "sections": sections,
        "plot": plot,
        "of_deviations": of_deviations,
    }


def _cells(row: Row, say: Wording) -> dict[str, str | bool]:
    point = row.point
    if not point.result:
        return {"remark": in_place_of_result(point, say)}
    units = dict.fromkeys(["reference", "indication"], point.unit)
    units |= dict.fromkeys(["error", "U", "tolerance"], point.error_unit)
    figures = {name: with_unit(say.figure(getattr(row.figures, name)), unit) for name, unit in units.items()}
    return {**figures, "raised": is_raised(point)}
