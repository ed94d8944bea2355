"""The labelled facts of a printed certificate (ISO/IEC 17025, 7.8.2.1). One with no value is not printed."""

from collections.abc import Iterator
from dataclasses import dataclass

from certificates.documents import statements
from certificates.documents.snapshot import Snapshot
from certificates.documents.wording import Phrase, Wording

Fact = tuple[Phrase, Phrase | str]


@dataclass(frozen=True)
class Facts:
    snapshot: Snapshot
    say: Wording

    def item(self) -> Iterator[Fact]:
        item, say = self.snapshot.item, self.say
        yield say["item"], item.description
        for name in ("manufacturer", "model", "serial_number", "asset_tag"):
            yield say[name], getattr(item, name)
        yield say["characteristics"], say.written(item.characteristics)
        yield say["condition"], item.condition
        yield say["accessories"], item.accessories

    def job(self) -> Iterator[Fact]:
        snapshot, say = self.snapshot, self.say
        yield say["order_number"], snapshot.order_number
        yield say["location"], snapshot.location or say["at_laboratory"]

    def dates(self) -> Iterator[Fact]:
        snapshot, say = self.snapshot, self.say
        yield say["received_on"], str(snapshot.received_on or "")
        yield say["calibrated_on"], str(snapshot.measured_on)
        yield say["issued_on"], str(snapshot.issued_at.date()) if snapshot.issued_at else ""
        yield say["due_on"], str(snapshot.due_on or "")

    def outcomes(self) -> list[tuple[Phrase, str, Phrase]]:
        runs, say = self.snapshot.runs, self.say
        labelled = [(say[run.kind], run) for run in runs] if len(runs) > 1 else [(say["found_and_left"], runs[0])]
        return [(label, run.decision, say[run.decision]) for label, run in labelled if run.decision]

    def environment(self) -> Iterator[Fact]:
        snapshot, say = self.snapshot, self.say
        for condition in snapshot.environment:
            yield statements.condition_name(condition, say), statements.condition_values(condition, say)

    def circumstances(self) -> Iterator[Fact]:
        snapshot, say = self.snapshot, self.say
        for intervention in snapshot.interventions:
            yield say[intervention.kind], statements.intervention_text(intervention)
        yield say["deviations"], snapshot.deviations or say["none"]
        yield say["external_results"], snapshot.external_results
        yield say["remarks"], snapshot.remarks

    def conformity(self) -> Iterator[Fact]:
        say = self.say
        if rule := self.snapshot.decision_rule:
            yield say["specification"], say.written(self.snapshot.procedure.specification)
            yield say["decision_rule"], statements.rule_sentence(rule, say)

    def inequalities(self) -> list[str]:
        """A column for each language."""
        rule = self.snapshot.decision_rule
        return statements.rule_inequalities(rule, self.say).distinct if rule else []
