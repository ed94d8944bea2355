"""The forms around an issued certificate, and the filters of their list."""

import hashlib
from datetime import date, datetime, time

import django_filters
from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from certificates.documents.labels import PER_SHEET
from certificates.models.certificates import Certificate, CertificateQuerySet, Status
from certificates.services.certificates import MAX_REASON
from instruments.forms.pickers import CustomerField
from instruments.records.forms import DateInput
from instruments.records.narrowing import narrow
from instruments.services.register import search_instruments


class CertificateFilters(django_filters.FilterSet):
    q = django_filters.CharFilter(label=_("Number or instrument"), method="by_text")
    status = django_filters.ChoiceFilter(
        label=_("Status"), choices=Status.choices, empty_label=_("Any"), method="by_status"
    )
    customer = django_filters.Filter("calibration__customer", label=_("Customer"))
    customer.field_class = CustomerField
    since = django_filters.DateFilter(label=_("Issued from"), widget=DateInput, method="by_day")
    until = django_filters.DateFilter(label=_("Issued until"), widget=DateInput, method="by_day")

    def by_text(self, rows: QuerySet[Certificate], name: str, text: str) -> QuerySet[Certificate]:
        numbered = Q(number__in=[text, text.upper()])
        if text.isascii() and text.isdigit() and len(text) < 12:
            numbered |= Q(serial=int(text))
        return search_instruments(rows, text, via="calibration__instrument", also=numbered)

    def by_status(self, rows: CertificateQuerySet, name: str, status: str) -> QuerySet[Certificate]:
        return rows.having_status(status)

    def by_day(self, rows: QuerySet[Certificate], name: str, day: date) -> QuerySet[Certificate]:
        """By moments, since the index is of no use to a filter on the date."""
        day = min(max(day, date(1900, 1, 1)), date(9000, 1, 1))  # a time zone can push the ends off the calendar
        if name == "since":
            return narrow(rows, Q(issued_at__gte=timezone.make_aware(datetime.combine(day, time.min))))
        return narrow(rows, Q(issued_at__lte=timezone.make_aware(datetime.combine(day, time.max))))


class WithdrawalForm(forms.Form):
    reason = forms.CharField(
        label=_("Reason"),
        max_length=MAX_REASON,
        widget=forms.Textarea({"rows": 3}),
        help_text=_("It stays on record. The public page says only that the certificate is withdrawn."),
    )


class LabelsForm(forms.Form):
    id = forms.ModelMultipleChoiceField(
        Certificate.objects.with_state().order_by("serial"),
        error_messages={"required": _("Tick the certificates whose labels you want.")},
    )
    start = forms.IntegerField(min_value=1, max_value=PER_SHEET, required=False)


class FileCheckForm(forms.Form):
    file = forms.FileField(
        label=_("The certificate's PDF"),
        widget=forms.FileInput({"accept": ".pdf,application/pdf"}),
        help_text=_("It is compared with the file that was issued, and is not kept."),
    )

    def sha256(self) -> str:
        upload: UploadedFile = self.cleaned_data["file"]
        digest = hashlib.sha256()
        for chunk in upload.chunks():
            digest.update(chunk)
        return digest.hexdigest()


class SealKeyForm(forms.Form):
    file = forms.FileField(label=_("PKCS#12 file"), widget=forms.FileInput({"accept": ".p12,.pfx"}))
    password = forms.CharField(
        label=_("Its password"),
        required=False,
        strip=False,
        max_length=500,
        widget=forms.PasswordInput({"autocomplete": "off"}),
        help_text=_("It is used once, to open the file, and is not kept."),
    )
