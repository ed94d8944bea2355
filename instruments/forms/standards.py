"""The forms of a standard's certificate: typed, imported, and made void."""

from copy import deepcopy
from typing import Any, ClassVar

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from instruments.forms.points import PointGrid
from instruments.models.standards import StandardCertificate
from instruments.models.uploads import Upload
from instruments.quantities.corrections import Given, Line
from instruments.quantities.corrections.cells import GIVEN_MEANINGS
from instruments.records.access import PageRequest
from instruments.records.forms import RecordForm
from instruments.records.import_pages import ImportForm
from instruments.records.pages import dict_with, posted
from instruments.records.uploads import Source, store_upload
from instruments.services.standards import OPEN_ON_OUR_OWN

FACTS = ["issuer", "number", "accreditation", "calibrated_on", "due_on", "method", "degree"]


class StandardCertificateForm(RecordForm[StandardCertificate]):
    given = forms.ChoiceField(
        label=_("The certificate gives"),
        required=False,
        widget=forms.RadioSelect,
        choices=[(given.value, _(meaning)) for given, meaning in GIVEN_MEANINGS.items()],
    )
    attachment = forms.FileField(label=_("File"), required=False, help_text=_("The certificate as you received it."))
    draft = forms.IntegerField(required=False, min_value=1, max_value=2**62, widget=forms.HiddenInput)

    class Meta(RecordForm.Meta):
        model = StandardCertificate
        fields = [*FACTS, "adjusted", "notes"]

    def __init__(self, request: PageRequest, certificate: StandardCertificate) -> None:
        super().__init__(posted(request), request.FILES or None, instance=certificate)
        self.user = request.user
        self.upload: Upload | None = None
        self.lines: list[Line] | None = None
        self.grid: PointGrid | None = None
        lines, unit = certificate.lines, certificate.standard.unit
        if certificate.issued_certificate_id:
            for name in {*self.fields} - OPEN_ON_OUR_OWN - {"seen_version"}:
                self.fields[name].disabled = True
        elif PointGrid.can_hold(lines):
            self.grid = PointGrid.of_request(request.POST, unit) if self.is_bound else PointGrid.of_lines(lines, unit)
            self.initial["given"] = lines[0].given.value if lines else None

    @property
    def values(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in self.Meta.fields}

    def clean(self) -> None:
        self._hold_file()
        if self.grid is None:
            return
        if self.grid.rows and not self.cleaned_data.get("given"):
            self.add_error("given", gettext("Say what the values are: the sign of every correction depends on it."))
            return
        self.lines = self.grid.read(Given(self.cleaned_data["given"])) if self.grid.rows else []
        if len(self.lines) < len(self.grid.rows):
            self.add_error(None, gettext("Some points need mending. Each is marked below."))

    def _hold_file(self) -> None:
        """A browser empties a file field when a form comes back, so the file waits as a draft."""
        if file := self.cleaned_data.get("attachment"):
            source = Source.of_file(file)
            self.upload = store_upload(source.data, source.name, user=self.user, draft=True)
            self.data = dict_with(self.data, "draft", str(self.upload.pk))
        elif number := self.cleaned_data.get("draft"):
            self.upload = Upload.objects.filter(pk=number, user=self.user, draft=True).first()


class CertificateImportForm(ImportForm):
    details: ClassVar[list[str]] = FACTS

    seen_version = forms.IntegerField(widget=forms.HiddenInput, required=False)

    def __init__(self, request: PageRequest, certificate: StandardCertificate) -> None:
        initial = {name: getattr(certificate, name) for name in FACTS} | {"seen_version": certificate.version}
        super().__init__(request, initial=initial)
        # None is required here, since a DCC brings its own. Saving asks for what is still missing.
        for name in FACTS:
            self.fields[name] = deepcopy(StandardCertificateForm.base_fields[name])
            self.fields[name].required = False
        self.fields["file"].help_text = _("A DCC (XML), or a table of points: CSV, plain text, XLSX, XLS or ODS.")

    @property
    def values(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in FACTS}

    def offer(self, facts: dict[str, Any]) -> None:
        """Fills in what a DCC says of itself. A new file's facts replace those of the one before."""
        for name in FACTS:
            is_new = self.cleaned_data.get("file") and name in ("issuer", "number", "calibrated_on", "due_on")
            if facts and (is_new or not self.data.get(name)) and (name in facts or is_new):
                self.data = dict_with(self.data, name, str(facts.get(name, "")))


class VoidForm(forms.Form):
    reason = forms.CharField(label=_("Why is it void?"), max_length=500)
