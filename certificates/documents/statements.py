"""The sentences and facts that the printed certificate and the DCC both carry."""

from collections.abc import Iterator
from functools import partial

from budgets.conformity import describe
from certificates.documents.figures import adds_up
from certificates.documents.snapshot import Condition, DecisionRule, Intervention, Snapshot
from certificates.documents.wording import Phrase, Wording
from instruments.quantities.units import convertible


def rule_sentence(rule: DecisionRule, say: Wording) -> Phrase:
    described = partial(describe, rule.rule, rule.statement, r=rule.r, max_pfa=rule.max_pfa)
    sentence = say.translated(lambda: f"{described().label}. {described().sentence}")
    if rule.in_tolerance_probability:
        sentence += say("population", p=say.amount(100 * rule.in_tolerance_probability))
    return sentence + say["agreed"] if rule.agreed_with_customer else sentence


def rule_inequalities(rule: DecisionRule, say: Wording) -> Phrase:
    """ILAC G8 leaves a result exactly on a limit open, so the certificate settles it."""
    described = partial(describe, rule.rule, rule.statement, r=rule.r, max_pfa=rule.max_pfa)
    return say.translated(lambda: "\n".join(described().inequalities))


def replacement(snapshot: Snapshot, say: Wording) -> Phrase | None:
    if not (original := snapshot.replaces):
        return None
    return say("replaces_dated" if original.issued_on else "replaces", number=original.number, day=original.issued_on)


def traceability(snapshot: Snapshot, say: Wording) -> Phrase | None:
    """With no standard to name, only the lab's own words can claim it."""
    own = say.written(snapshot.laboratory.traceability)
    return own or (say["traceability"] if snapshot.standards else None)


def procedure(snapshot: Snapshot, say: Wording) -> Phrase:
    return say("procedure", code=snapshot.procedure.code, version=snapshot.procedure.version)


def condition_name(condition: Condition, say: Wording) -> Phrase:
    known = condition.quantity in ("temperature", "humidity", "pressure")
    return say[condition.quantity] if known else say.written(condition.quantity)


def condition_values(condition: Condition, say: Wording) -> str:
    """From the start of the work to its end."""
    values = [value for value in (condition.start, condition.end) if value is not None]
    return " → ".join(say.amount(value, condition.unit) for value in dict.fromkeys(values))


def intervention_text(intervention: Intervention) -> str:
    who = ", ".join(str(part) for part in (intervention.done_on, intervention.done_by) if part)
    return f"{intervention.description} ({who})" if who else intervention.description


def definitions(snapshot: Snapshot, say: Wording) -> Iterator[Phrase]:
    """What the columns mean."""
    measured = [(section, point) for _run, section, point in snapshot.points() if point.result]
    for quantity in dict.fromkeys(section.quantity for section, _point in measured):
        yield say[f"{quantity}_is"]
    if not all(convertible(point.error_unit, point.unit) for _section, point in measured):
        yield say["relative_is"]
    if not all(adds_up(point) for _section, point in measured):
        yield say["rounded_apart"]
    if any((point.output.get("conformity") or {}).get("tur") for _section, point in measured):
        yield say["tur_is"]
