"""What keeps a calibration from being submitted or approved, and all that its reviewer should see."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property

from django.utils.translation import gettext as _

from budgets.procedures.definition import spoken
from budgets.procedures.obstacles import WAITING
from budgets.procedures.outcomes import DECISIONS, PointOutcome, RunOutcome
from budgets.procedures.points import point_name
from certificates.documents.figures import suggested_decision
from certificates.documents.printable import unprintable
from certificates.models.calibrations import Calibration, Decision, Run
from certificates.models.laboratory import Laboratory
from certificates.services.calibrations import is_in_service
from certificates.services.freezing import freeze
from certificates.services.frozen_points import failures_not_repeated
from certificates.services.worksheets import Worksheet

LONGEST_YEAR = timedelta(days=366)


@dataclass(frozen=True)
class Finding:
    """With a `point`, it is about that point of `run`, which `place` names."""

    code: str
    text: str
    run: str = ""
    point: str = ""
    place: str = ""

    def __str__(self) -> str:
        return f"{self.place}: {self.text}" if self.place else self.text


class Examination:
    """One look at a calibration that is not issued yet."""

    def __init__(self, calibration: Calibration) -> None:
        self.calibration = calibration
        self.sheet = Worksheet(calibration)
        self.outcomes: dict[str, RunOutcome] = {run.value: self.sheet.outcome(run) for run in calibration.runs}
        self.draft = freeze(self.sheet, self.outcomes, Laboratory.objects.get())

    @cached_property
    def blockers(self) -> list[Finding]:
        findings = [*self._bench_blockers(), *self._point_blockers()]
        return findings or [Finding("unprintable", text) for text in unprintable(self.draft)]

    @cached_property
    def warnings(self) -> list[Finding]:
        return [*self._bench_warnings(), *self._point_warnings()]

    @property
    def summary(self) -> dict[str, str | bool]:
        """What the calibration keeps of its results."""
        decisions = {run.replace("-", "_"): outcome.decision or "" for run, outcome in self.outcomes.items()}
        return {"as_left": decisions["as_found"], **decisions, "limited": self.draft.limited}

    @property
    def fingerprint(self) -> str:
        """Changes with any result, so that nobody approves other figures than those that they were shown."""
        results = [
            (point.key, point.status, point.error, point.output.get("U"), point.lower, point.upper, point.decision)
            for outcome in self.outcomes.values()
            for point in outcome.points.values()
        ]
        return hashlib.sha256(repr((self.calibration.version, results)).encode()).hexdigest()[:32]

    def _bench_blockers(self) -> Iterator[Finding]:
        calibration, first = self.calibration, self.outcomes[Run.AS_FOUND]
        yield from (Finding(problem.code, problem.text) for problem in first.problems)
        if calibration.temperature_start is None or calibration.humidity_start is None:
            yield Finding("no-environment", _("Enter the room's temperature and humidity at the start."))
        if first.warnings and not calibration.deviations.strip():
            advice = _("Measure again, or describe it under deviations from the method, which the certificate prints.")
            yield from (Finding(warning.code, f"{warning.text} {advice}") for warning in first.warnings)
        if all(point.status == "skipped" for outcome in self.outcomes.values() for point in outcome.points.values()):
            yield Finding("nothing-measured", _("Every point is skipped. Measure some, or cancel the calibration."))

    def _point_blockers(self) -> Iterator[Finding]:
        for run, outcome in self.outcomes.items():
            told = {problem.text for problem in outcome.problems}
            for point in outcome.points.values():
                problems = [problem for problem in point.problems if problem.text not in told]
                yield from (self._at(run, point.key, problem.code, problem.text) for problem in problems)
            if outcome.is_complete:
                yield from self._statistic_blockers(outcome)

    def _statistic_blockers(self, outcome: RunOutcome) -> Iterator[Finding]:
        """A figure may be missing only because its points were skipped: the certificate then leaves it out."""
        for statistic in outcome.statistics:
            points = [point for point in outcome.points.values() if point.section == statistic.section]
            if all(point.status == "evaluated" for point in points):
                faults = (problem for problem in statistic.problems if problem.code not in (WAITING, "depends"))
                yield from (Finding(problem.code, problem.text) for problem in faults)

    def _bench_warnings(self) -> Iterator[Finding]:
        calibration = self.calibration
        if calibration.deviations.strip():
            yield from (Finding(warning.code, warning.text) for warning in self.outcomes[Run.AS_FOUND].warnings)
        if calibration.temperature_end is None or calibration.humidity_end is None:
            yield Finding("no-environment", _("The room's temperature and humidity at the end are not both recorded."))
        for standard in self.sheet.standards.values():
            if not is_in_service(standard):
                text = _("%(standard)s is no longer in service. Check that it was fit on the day of the measurement.")
                yield Finding("standard-status", text % {"standard": standard})
        for used in self.draft.standards:
            held = used.certificate
            since = held.calibrated_on if held and not held.due_on else None
            if held and since and calibration.measured_on - since > LONGEST_YEAR:
                text = _("Certificate %(number)s is over a year old and has no due date. Check that it still holds.")
                yield Finding("no-due-date", text % {"number": held.number})
        if calibration.customer_id != calibration.instrument.owner_id:
            yield Finding("customer", _("The customer is not the instrument's owner in the register."))

    def _point_warnings(self) -> Iterator[Finding]:
        not_repeated = failures_not_repeated(self.draft)
        for frozen_run, _section, frozen in self.draft.points():
            run, point = frozen_run.kind, self.outcomes[frozen_run.kind].points[frozen.key]
            notes = [(warning.code, warning.text) for warning in point.warnings] + list(_remarks(point))
            for cell in (cell for cells in frozen.readings.values() for cell in cells if cell.get("excluded")):
                notes.append(("excluded", _("The reading %(text)s is excluded: %(excluded)s") % cell))
            if point.status == "skipped":
                notes.append(("skipped", _("Skipped: %(reason)s") % {"reason": frozen.skipped_because}))
                if point.key in not_repeated:
                    text = _(
                        "It failed as found and was not measured again, so the decision as left does not cover it."
                    )
                    notes.append(("failure-not-repeated", text))
            if frozen.decision and (suggested := suggested_decision(frozen)) in DECISIONS:
                text = _("The printed, rounded figures suggest “%(suggested)s”. The exact ones give “%(decision)s”.")
                labels = {"suggested": Decision(suggested).label, "decision": Decision(frozen.decision).label}
                notes.append(("rounding", text % labels))
            yield from (self._at(run, point.key, code, text) for code, text in notes)

    def _at(self, run: str, key: str, code: str, text: str) -> Finding:
        section, point = self.sheet.definition.by_key[key]
        parts = [str(Run(run).label) if len(self.outcomes) > 1 else "", spoken(section.title), point_name(point)]
        return Finding(code, text, run, key, ", ".join(filter(None, parts)))


def _remarks(point: PointOutcome) -> Iterator[tuple[str, str]]:
    if point.within_scope is False:
        yield "outside-scope", _("Outside the laboratory's scope: it will be marked as not accredited.")
    if is_raised(point):
        yield "raised-to-cmc", _("U is raised to the laboratory's CMC.")


def is_raised(point: PointOutcome) -> bool:
    return bool(point.result and point.output["U"] > (point.output.get("U_calculated") or point.output["U"]))
