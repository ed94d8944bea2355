"""Trying a procedure on instruments of the register. Nothing is stored."""

from collections.abc import Mapping
from dataclasses import dataclass

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from budgets.procedures.authoring.dry_run import Typed, dry_run
from budgets.procedures.authoring.faults import faults
from budgets.procedures.bench import Bench, Environment
from budgets.procedures.definition import Definition
from budgets.procedures.outcomes import RunOutcome
from budgets.procedures.points import on_range
from budgets.services.benches import build_bench
from instruments.models.register import Instrument
from instruments.records.errors import Refusal


@dataclass(frozen=True)
class Trial:
    definition: Definition  # on the item's range
    bench: Bench

    def outcome(self, typed: Typed | None = None, *, only: str | None = None) -> RunOutcome:
        if only and only not in self.definition.by_key:
            text = _("The procedure has no point “%(key)s”. Choose one of its points.")
            raise Refusal(text % {"key": only}, field="point")
        for key, columns in (typed or {}).items():
            if key not in self.definition.by_key or not all(map(self.definition.by_key[key][0].column, columns)):
                text = _("The procedure has no point “%(key)s” with these columns.")
                raise Refusal(text % {"key": key}, field="readings")
        return dry_run(self.definition, self.bench, typed, language=get_language(), only=only)


def set_up_trial(
    definition: Definition, *, instrument: Instrument, standards: Mapping[str, Instrument], environment: Environment
) -> Trial:
    """For today. A budget with a fault gives no numbers, since they might look right."""
    if broken := [fault.text for fault in faults(definition) if fault.page in ("budget", "section")]:
        raise ValidationError([ValidationError(text, code="unfinished") for text in broken])
    if unknown := [key for key in standards if not definition.role(key)]:
        text = _("The procedure has no role “%(key)s”. Choose one of its roles.")
        raise Refusal(text % {"key": unknown[0]}, field="standards")
    bench = build_bench(instrument=instrument, standards=standards, day=timezone.localdate(), environment=environment)
    return Trial(on_range(definition, instrument.range_low, instrument.range_high, instrument.unit), bench)
