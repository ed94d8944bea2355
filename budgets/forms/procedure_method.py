"""What holds for a whole procedure: its method, roles, room, decision rule, and the Italian for its budgets."""

from hashlib import sha256
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from budgets.forms.decision_rules import DecisionRuleForm
from budgets.forms.procedure_parts import DraftForm, RowForm, long_text, texts
from budgets.models.procedures import ProcedureVersion
from budgets.presentation.procedures import TOLERANCE_OF
from budgets.procedures.definition import LONGEST_PRINTED, Definition, Role
from budgets.procedures.glossary import names_in
from instruments.quantities.numbers import as_decimal
from instruments.records.forms import NumberField


class RoleForm(RowForm):
    most = 20

    name = forms.CharField(label=_("Role"), max_length=LONGEST_PRINTED)
    name_it = forms.CharField(label=_("In Italian"), max_length=LONGEST_PRINTED, required=False)
    requirement = forms.CharField(label=_("What the standard must be"), max_length=2000, required=False)
    requirement_it = forms.CharField(label=_("That, in Italian"), max_length=2000, required=False)


def _limit(label: Any, least: int, most: int) -> NumberField:
    return NumberField(label=label, required=False, min_value=least, max_value=most)


class MethodForm(DraftForm, DecisionRuleForm):
    method = long_text(_("Method"), required=True, help_text=_("Certificates print it."))
    method_it = long_text(_("Method in Italian"))
    temperature_low = _limit(_("Lowest temperature (°C)"), -100, 200)
    temperature_high = _limit(_("Highest temperature (°C)"), -100, 200)
    temperature_change = _limit(_("Largest change (°C)"), 0, 100)
    humidity_low = _limit(_("Lowest humidity (%RH)"), 0, 100)
    humidity_high = _limit(_("Highest humidity (%RH)"), 0, 100)
    specification_days = forms.IntegerField(
        label=_("The item's specification, in days"),
        min_value=1,
        max_value=36_500,
        help_text=_("The column of its table that it is held to, whatever its age: 365 for one year."),
    )
    tolerance_of = forms.ChoiceField(label=_("A share of reading applies to"), choices=list(TOLERANCE_OF.items()))
    note = forms.CharField(label=_("What changed, and why"), max_length=500, required=False)

    def __init__(self, *args: Any, draft: ProcedureVersion, **kwargs: Any) -> None:
        definition = draft.parsed
        super().__init__(*args, rule=definition.decision_rule.model_dump(exclude_none=True), **kwargs)
        room = definition.environment
        limits = {
            f"{name}_{end}": value
            for name in ("temperature", "humidity")
            for end, value in getattr(room, name).model_dump().items()
        } | {"temperature_change": room.temperature_change}
        self.initial.update(texts(title=definition.title, method=definition.method))
        self.initial.update({name: as_decimal(value) for name, value in limits.items() if value is not None})
        self.initial.update(definition.model_dump(include={"specification_days", "tolerance_of"}))
        self.initial.update({"note": draft.note, "seen_version": draft.version})
        roles = [{"key": role.key} | texts(name=role.name, requirement=role.requirement) for role in definition.roles]
        self.add_table("roles", RoleForm, roles, spare=1)
        # Named after the words, so that a colleague's new component cannot shift them.
        self.names = {f"name-{sha256(name.encode()).hexdigest()[:12]}": name for name in names_in(definition)}
        for field, name in self.names.items():
            italian = definition.glossary.get(name, "")
            self.fields[field] = forms.CharField(label=name, initial=italian, max_length=500, required=False)

    @property
    def glossary_fields(self) -> list[forms.BoundField]:
        return [self[field] for field in self.names]

    def clean(self) -> None:
        for name in ("temperature", "humidity"):
            low, high = self.cleaned_data.get(f"{name}_low"), self.cleaned_data.get(f"{name}_high")
            if low is not None and high is not None and low >= high:
                self.add_error(f"{name}_high", gettext("The upper limit must be above the lower limit."))
        super().clean()

    def applied(self, definition: Definition) -> Definition:
        typed = self.cleaned_data
        roles = [
            Role(key=key, name=row.text("name"), requirement=row.text("requirement"))
            for key, row in self.rows("roles", "role", [role.key for role in definition.roles])
        ]
        room = {name: {end: typed[f"{name}_{end}"] for end in ("low", "high")} for name in ("temperature", "humidity")}
        italian = {name: typed[field] for field, name in self.names.items() if field in self.data}
        return definition.changed(
            title=self.text("title"),
            method=self.text("method"),
            roles=roles + self.unseen("roles", definition.roles),
            environment=room | {"temperature_change": typed["temperature_change"]},
            decision_rule=self.chosen,
            specification_days=typed["specification_days"],
            tolerance_of=typed["tolerance_of"],
            glossary={name: text for name, text in (definition.glossary | italian).items() if text},
        )
