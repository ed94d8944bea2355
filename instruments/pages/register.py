"""The register's pages."""

from django.contrib import messages
from django.db.models import QuerySet
from django.db.models.functions import Upper
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path, reverse
from django.utils.translation import gettext as _

from instruments.forms.register import InstrumentFilters, InstrumentForm, InstrumentImportForm
from instruments.models.register import DUE, Instrument
from instruments.models.uploads import Upload
from instruments.records.access import Access, PageRequest, needs
from instruments.records.downloads import table_download
from instruments.records.import_pages import import_page
from instruments.records.pages import form_page, list_page, posted, record_routes
from instruments.services.register import save_instrument, table_for
from instruments.services.register_columns import register_table
from instruments.services.register_import import RegisterPlan, import_instruments, read_instruments

INSTRUMENTS = Instrument.objects.select_related("model", "owner")
SORTS = {"tag": "tag_key", "serial": "serial_key", "owner": "owner__name", "status": "status"}
SORTS |= {"location": "location_key", "due": "due_key"}


def sortable(rows: QuerySet[Instrument]) -> QuerySet[Instrument]:
    """The keys of SORTS, each as its index has it."""
    keys = {"tag_key": "asset_tag", "serial_key": "serial_number", "location_key": "location"}
    return rows.alias(due_key=DUE, **{key: Upper(field) for key, field in keys.items()})


@needs(Access.READ)
def instrument_list(request: PageRequest) -> HttpResponse:
    rows = sortable(INSTRUMENTS)
    return list_page(request, "instruments/register/list.html", rows, filters=InstrumentFilters, sorts=SORTS)


@needs(Access.READ)
def instrument_detail(request: PageRequest, pk: int) -> HttpResponse:
    instrument = get_object_or_404(INSTRUMENTS, pk=pk)
    certificates = list(instrument.certificates.select_related("file").defer("points"))
    context = {
        "instrument": instrument,
        "refusal": table_for(instrument).refusal,
        "certificates": certificates,
        "menu_item": "standard-list" if instrument.is_standard else "",
        "latest": next((certificate for certificate in certificates if not certificate.is_void), None),
    }
    return render(request, "instruments/register/detail.html", context)


@needs(Access.RECORD)
def instrument_form(request: PageRequest, pk: int | None = None) -> HttpResponse:
    instrument = get_object_or_404(INSTRUMENTS, pk=pk) if pk is not None else None
    initial = {} if instrument else {name: request.GET.get(name) for name in ("owner", "model")}
    is_standard = instrument.is_standard if instrument else bool(request.GET.get("standard"))
    if instrument:
        title = _("Edit standard") if is_standard else _("Edit instrument")
        back, back_label = instrument.get_absolute_url(), str(instrument)
    elif is_standard:
        title, back, back_label = _("New standard"), reverse("standard-list"), _("Standards")
        initial["is_standard"] = "on"
    else:
        title, back, back_label = _("New instrument"), reverse("instrument-list"), _("Instruments")
    return form_page(
        request,
        InstrumentForm(posted(request), instance=instrument, initial=initial),
        lambda form: save_instrument(
            user=request.user, instrument=instrument, values=form.values, version=form.version
        ),
        template="instruments/register/form.html",
        title=title,
        back=back,
        back_label=back_label,
        menu_item="standard-list" if is_standard else "",
    )


@needs(Access.RECORD)
def instrument_import(request: PageRequest) -> HttpResponse:
    form = InstrumentImportForm(request)

    def save(plan: RegisterPlan, upload: Upload) -> str:
        import_instruments(user=request.user, plan=plan, upload=upload)
        messages.success(request, _("Instruments added: %(new)s. Changed: %(changed)s.") % plan.counts)
        return "instrument-list"

    return import_page(
        request,
        form,
        read=lambda source: read_instruments(source, owner=form.cleaned_data["owner"]),
        save=save,
        preview="instruments/register/import_preview.html",
        guide="instruments/register/import_guide.html",
        title=_("Import instruments"),
        button=_("Import"),
        back=reverse("instrument-list"),
        back_label=_("Instruments"),
    )


@needs(Access.READ)
def instrument_export(request: PageRequest, kind: str) -> HttpResponse:
    filters = InstrumentFilters(request.GET, queryset=Instrument.objects.order_by("pk"))
    if not filters.is_valid():
        return redirect(reverse("instrument-list", query=request.GET))
    return table_download(kind, _("Instruments"), *register_table(filters.qs))


urlpatterns = [
    path("instruments/", instrument_list, name="instrument-list"),
    path("instruments/new/", instrument_form, name="instrument-new"),
    path("instruments/import/", instrument_import, name="instrument-import"),
    path("instruments/export.<slug:kind>", instrument_export, name="instrument-export"),
    path("instruments/<int:pk>/", instrument_detail, name="instrument-detail"),
    path("instruments/<int:pk>/edit/", instrument_form, name="instrument-edit"),
    *record_routes(Instrument, "instruments", "instrument"),
]
