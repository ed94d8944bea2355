"""The lab's profile and what its certificates look like."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from certificates.documents.images import MAX_BYTES
from certificates.models.laboratory import PICTURES, TEXTS, Laboratory, time_zones
from certificates.services.laboratory import count_has_begun
from instruments.records.forms import RecordForm


def time_zone_field() -> forms.ChoiceField:
    return forms.ChoiceField(
        label=_("Time zone"),
        choices=lambda: [(zone, zone.replace("_", " ")) for zone in time_zones()],
        initial="UTC",
        widget=forms.Select({"data-time-zone": ""}),
    )


class ProfileForm(RecordForm[Laboratory]):
    time_zone = time_zone_field()

    class Meta(RecordForm.Meta):
        model = Laboratory
        fields = ["name", "address", "country", "email", "phone", "website", "time_zone", "self_approval"]

    def clean_country(self) -> str:
        return str(self.cleaned_data["country"]).upper()


class CertificateSettingsForm(RecordForm[Laboratory]):
    class Meta(RecordForm.Meta):
        model = Laboratory
        fields = [
            "number_pattern", "first_number", "languages", "decimal_mark", "print_budgets", "embed_budgets", *TEXTS,
        ]  # fmt: skip

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if count_has_begun():
            self.fields["first_number"].disabled = True
            self.fields["first_number"].help_text = _("Fixed, since certificates have been issued.")


def _picture_field(label: StrOrPromise) -> forms.FileField:
    widget = forms.FileInput({"accept": "image/png,image/jpeg,image/webp,image/gif"})
    return forms.FileField(label=label, required=False, widget=widget, help_text=_("PNG or JPEG, up to 5 MB."))


class PicturesForm(forms.Form):
    logo = _picture_field(_("Logo"))
    remove_logo = forms.BooleanField(label=_("Remove the logo"), required=False)
    accreditation_mark = _picture_field(_("Accreditation mark"))
    remove_accreditation_mark = forms.BooleanField(label=_("Remove the mark"), required=False)
    seen_version = forms.IntegerField(widget=forms.HiddenInput, required=False)

    @property
    def values(self) -> dict[str, bytes]:
        removed = {name: b"" for name in PICTURES if self.cleaned_data[f"remove_{name}"]}
        return removed | {name: file.read(MAX_BYTES + 1) for name in PICTURES if (file := self.cleaned_data[name])}
