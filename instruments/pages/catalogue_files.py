"""The catalogue's import, with its preview, and a model's export."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import path, reverse
from django.utils.translation import gettext as _

from instruments.forms.catalogue import TableImportForm
from instruments.models.catalogue import InstrumentModel
from instruments.models.uploads import Upload
from instruments.records.access import Access, PageRequest, needs
from instruments.records.downloads import table_download
from instruments.records.import_pages import import_page
from instruments.services.catalogue_files import CataloguePlan, import_catalogue, model_sheet, read_catalogue


@needs(Access.RECORD)
def model_import(request: PageRequest, pk: int | None = None) -> HttpResponse:
    model = get_object_or_404(InstrumentModel, pk=pk) if pk is not None else None
    form = TableImportForm(request)
    if model and not model.rows.exists():
        del form.fields["add"]

    def save(plan: CataloguePlan, upload: Upload) -> Any:
        saved = import_catalogue(user=request.user, plan=plan, upload=upload)
        return saved[0] if len(saved) == 1 else "model-list"

    return import_page(
        request,
        form,
        read=lambda source: read_catalogue(source, into=model, replace=not form.cleaned_data.get("add")),
        save=save,
        preview="instruments/catalogue/import_preview.html",
        guide="instruments/catalogue/import_guide.html",
        model=model,
        title=_("Import rows") if model else _("Import models"),
        button=_("Import"),
        done=_("The file is imported."),
        back=model.get_absolute_url() if model else reverse("model-list"),
        back_label=str(model or _("Catalogue")),
    )


@needs(Access.READ)
def model_export(request: PageRequest, pk: int, kind: str) -> HttpResponse:
    sheet = model_sheet(get_object_or_404(InstrumentModel, pk=pk))
    return table_download(kind, sheet.title, sheet.headers, sheet.rows)


urlpatterns = [
    path("catalogue/import/", model_import, name="model-import"),
    path("catalogue/<int:pk>/import/", model_import, name="model-import"),
    path("catalogue/<int:pk>/export.<slug:kind>", model_export, name="model-export"),
]
