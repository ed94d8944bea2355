"""What starts a recall: the period, and the error found."""

from typing import Any, ClassVar

from django import forms
from django.db.models import QuerySet
from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from certificates.models.recalls import Outcome, Recall, RecalledCertificate
from certificates.services.found_errors import ErrorRow, RowError
from instruments.models.register import Instrument
from instruments.records.forms import form_field

COLUMNS = {"error": _("Error found"), "function": _("Function"), "low": _("From"), "high": _("To")}
ROWS = 12
ASKED = ["measured_from", "measured_until", "reason", "found_on", "given"]


class RecallForm(forms.ModelForm[Recall]):
    given = forms.ChoiceField(
        label=_("The figures are"), required=False, widget=forms.RadioSelect, choices=Recall.Given.choices
    )

    class Meta:
        model = Recall
        fields = ASKED
        formfield_callback = form_field
        labels: ClassVar[dict[str, Any]] = {"found_on": _("From its certificate")}
        help_texts: ClassVar[dict[str, Any]] = {
            "measured_from": _("Usually the last day on which it was known to be right."),
            "found_on": _("Its points as found take the place of what each budget used."),
        }

    def __init__(self, data: QueryDict | None, standard: Instrument, like: Recall | None) -> None:
        """`like` is an earlier recall, to start from."""
        initial = {name: getattr(like, name) for name in ASKED} if like else _usual_period(standard)
        super().__init__(data, instance=Recall(standard=standard), initial=initial)
        certificates = self.fields["found_on"]
        assert isinstance(certificates, forms.ModelChoiceField)
        certificates.queryset = standard.certificates.filter(void_reason="").defer("points")
        certificates.empty_label = _("None")
        earlier = like.errors if like else []
        self.stated: list[dict[str, str]] = []
        self.count = max(ROWS, len(earlier))
        for index, row in enumerate(earlier + [{}] * (self.count - len(earlier))):
            for name, label in COLUMNS.items():
                attributes = {"aria-label": label, "autocomplete": "off", "placeholder": " "}
                widget = forms.TextInput(attributes | ({"list": "functions"} if name == "function" else {}))
                field = forms.CharField(required=False, max_length=100, initial=row.get(name), widget=widget)
                self.fields[f"{name}-{index}"] = field

    @property
    def rows(self) -> list[list[forms.BoundField]]:
        return [[self[f"{name}-{index}"] for name in COLUMNS] for index in range(self.count)]

    @property
    def values(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in ASKED}

    def clean(self) -> None:
        for index in range(self.count):
            row = {name: self.cleaned_data.get(f"{name}-{index}", "") for name in COLUMNS}
            if any(row.values()):
                self.stated.append(row)
                try:
                    ErrorRow.read(row, get_language())
                except RowError as error:
                    self.add_error(f"{error.field}-{index}", str(error))
        self.instance.errors = self.stated


def _usual_period(standard: Instrument) -> dict[str, Any]:
    """From the certificate before the last, since the last is most likely the one that found it out."""
    days = list(standard.certificates.filter(void_reason="").values_list("calibrated_on", flat=True)[:2])
    return {"measured_from": days[-1] if days else None, "measured_until": timezone.localdate()}


class FindingFilters(forms.Form):
    customer = forms.IntegerField(required=False, min_value=0, max_value=10**18)
    outcome = forms.ChoiceField(required=False, choices=Outcome.choices)

    def value(self, name: str) -> Any:
        return self.cleaned_data.get(name) if self.is_valid() else None

    def narrowed(self, rows: QuerySet[RecalledCertificate]) -> QuerySet[RecalledCertificate]:
        return rows.filter(outcome=outcome) if (outcome := self.value("outcome")) else rows
