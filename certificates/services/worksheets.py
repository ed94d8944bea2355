"""A calibration's results: evaluated from the lab's records as they are now or, once issued, read from its snapshot."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cached_property

from django.db.models import Prefetch, QuerySet

from budgets.conformity import Description, describe
from budgets.procedures.bench import Bench, Environment
from budgets.procedures.definition import DecisionRule, Section
from budgets.procedures.dependencies import affected_by, needed_for
from budgets.procedures.outcomes import Entry, RunOutcome
from budgets.procedures.run import evaluate_run, evaluate_statistics
from budgets.services.benches import build_bench
from certificates.models.calibrations import ROOM, Calibration, CalibrationStandard, Status
from certificates.services.frozen_points import thaw_run
from certificates.services.scope import cmc_look_up
from instruments.models.register import Instrument


def calibrations() -> QuerySet[Calibration]:
    """With all that a page or a worksheet asks of one, in a fixed number of queries."""
    related = ["instrument__model", "customer", "procedure_version__procedure", "technician", "certificate"]
    standards = CalibrationStandard.objects.select_related("instrument__model").order_by("pk")
    return (
        Calibration.objects.select_related(*related)
        .defer("procedure_version__definition")
        .prefetch_related(Prefetch("standards", standards), "interventions")
    )


class Worksheet:
    def __init__(self, calibration: Calibration) -> None:
        self.calibration = calibration
        self.definition = calibration.definition

    @cached_property
    def standards(self) -> dict[str, Instrument]:
        return {use.role: use.instrument for use in self.calibration.standards.all()}

    @cached_property
    def agreed_rule(self) -> DecisionRule | None:
        customer = self.calibration.customer
        return DecisionRule(**customer.decision_rule) if customer and customer.decision_rule else None

    @property
    def rule(self) -> DecisionRule:
        return self.agreed_rule or self.definition.decision_rule

    def rule_in_words(self) -> Description | None:
        frozen = self.calibration.status == Status.ISSUED
        rule = self.calibration.certificate.snapshot.decision_rule if frozen else self.rule
        return describe(rule.rule, rule.statement, r=rule.r, max_pfa=rule.max_pfa) if rule else None

    @cached_property
    def bench(self) -> Bench:
        room = {name: tuple(value for value in self.calibration.room(name) if value is not None) for name in ROOM}
        return build_bench(
            instrument=self.calibration.instrument,
            standards=self.standards,
            day=self.calibration.measured_on,
            environment=Environment(**room),
            rule=self.agreed_rule,
            cmc=cmc_look_up(),
        )

    def entries(self, run: str, keys: Collection[str] | None = None) -> dict[str, Entry]:
        rows = self.calibration.entries.filter(run=run)
        return {row.point: row.entry for row in (rows if keys is None else rows.filter(point__in=keys))}

    def outcome(self, run: str, entries: Mapping[str, Entry] | None = None) -> RunOutcome:
        if self.calibration.status == Status.ISSUED:
            return thaw_run(self.calibration.certificate.snapshot, run, self.definition)
        return evaluate_run(self.definition, self.bench, self.entries(run) if entries is None else entries)

    def affected(self, keys: Iterable[str]) -> list[str]:
        """These points, and those whose budgets draw on their readings."""
        return list(dict.fromkeys(each for key in keys for each in affected_by(self.definition, key)))

    def entries_for(self, run: str, keys: Sequence[str]) -> dict[str, Entry]:
        """Just what `part` needs, so that one reading costs the same in a long calibration as in a short one."""
        summed = [point.key for section in self._summed(keys).values() for point in section.points]
        return self.entries(run, needed_for(self.definition, [*keys, *summed]))

    def part(self, run: str, keys: Sequence[str], entries: Mapping[str, Entry]) -> RunOutcome:
        """These points, with the statistics of their sections."""
        if self.calibration.status == Status.ISSUED:
            whole = self.outcome(run)
            return whole.model_copy(update={"points": {key: whole.points[key] for key in keys}})
        outcome = evaluate_run(self.definition, self.bench, entries, only=keys)
        statistics = evaluate_statistics(self.definition, self.bench, entries, self._summed(keys))
        return outcome.model_copy(update={"statistics": statistics})

    def _summed(self, keys: Iterable[str]) -> dict[str, Section]:
        sections = (self.definition.by_key[key][0] for key in keys)
        return {section.key: section for section in sections if section.statistics}
