"""A decision rule as people choose it: by name, with its probabilities in percent."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from budgets.conformity import RULES, STATEMENTS
from budgets.services.agreed_rules import check_rule
from instruments.quantities.numbers import as_decimal
from instruments.records.forms import NumberField

PERCENTS = ("max_pfa", "in_tolerance_probability")


class DecisionRuleForm(forms.Form):
    rule = forms.ChoiceField(label=_("Decision rule"), choices=[(name, _(rule.label)) for name, rule in RULES.items()])
    statement = forms.ChoiceField(label=_("Outcomes"), choices=[(name, _(text)) for name, text in STATEMENTS.items()])
    r = NumberField(label=_("Guard band, as a multiple of U"), required=False, help_text=_("For a custom guard band."))
    max_pfa = NumberField(
        label=_("Largest risk of false acceptance (%)"), required=False, help_text=_("For specific or global risk.")
    )
    in_tolerance_probability = NumberField(
        label=_("Share of such items in tolerance (%)"), required=False, help_text=_("For global risk.")
    )

    def __init__(self, *args: Any, rule: Mapping[str, Any] | None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        rule = rule or {}
        self.initial.update({**rule} | {name: as_decimal(rule[name]) * 100 for name in PERCENTS if rule.get(name)})

    @property
    def chosen(self) -> dict[str, Any] | None:
        """With the keys of a budget's `tolerance`. A figure that the rule does not use is left out."""
        typed = self.cleaned_data
        if not typed.get("rule"):
            return None
        used = {*RULES[typed["rule"]].needs, "in_tolerance_probability"}
        figures = {name: typed[name] for name in ("r", *PERCENTS) if name in used and typed[name] is not None}
        scaled = {name: float(figure / 100 if name in PERCENTS else figure) for name, figure in figures.items()}
        return {"rule": typed["rule"], "statement": typed["statement"], **scaled}

    def clean(self) -> None:
        for name in PERCENTS:
            if (percent := self.cleaned_data.get(name)) is not None and not 0 < percent < 100:
                self.add_error(name, gettext("Give a percentage above 0 and below 100."))
        for name in RULES[self.cleaned_data["rule"]].needs if self.cleaned_data.get("rule") else ():
            if self.cleaned_data.get(name) is None and not self.has_error(name):
                self.add_error(name, gettext("The rule that you chose needs this."))
        if not self.errors and self.chosen:
            check_rule(self.chosen)


class AgreedRuleForm(DecisionRuleForm):
    rule = forms.ChoiceField(
        label=_("Decision rule"),
        required=False,
        choices=[("", _("None agreed: each procedure's own")), *((name, _(one.label)) for name, one in RULES.items())],
    )
    seen_version = forms.IntegerField(widget=forms.HiddenInput, required=False)
