"""The catalogue's pages: the models, and a model's data sheet with its look-up."""

from django.core.exceptions import ValidationError
from django.db.models import Exists, OuterRef
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path, reverse
from django.utils.translation import gettext as _

from instruments.forms.catalogue import InstrumentModelForm, LimitForm, ModelFilters
from instruments.models.catalogue import AccuracyRow, InstrumentModel, row_of
from instruments.quantities.accuracy import Limit, Row, find_conflicts
from instruments.quantities.accuracy.printing import print_extent
from instruments.quantities.accuracy.sheet import lay_out
from instruments.records.access import Access, PageRequest, needs
from instruments.records.pages import act_and_return, form_page, list_page, posted, record_routes, show_refusal
from instruments.services.catalogue import save_model
from instruments.services.catalogue_history import model_changes
from instruments.services.limits import applying_table, limit_for
from instruments.services.shipped_catalogue import is_behind, is_edited, restore_shipped
from instruments.services.tables import find_model


@needs(Access.READ)
def model_list(request: PageRequest) -> HttpResponse:
    models = InstrumentModel.objects.annotate(has_rows=Exists(AccuracyRow.objects.filter(model=OuterRef("pk"))))
    sorts = {"maker": "maker", "name": "name", "kind": "kind"}
    return list_page(request, "instruments/catalogue/list.html", models, filters=ModelFilters, sorts=sorts)


@needs(Access.READ)
def model_detail(request: PageRequest, pk: int) -> HttpResponse:
    model = get_object_or_404(InstrumentModel, pk=pk)
    stored = list(model.rows.all())
    rows = [row_of(row) for row in stored]
    table = applying_table(model)
    question = LimitForm(request.GET if "value" in request.GET else None, table)
    limit = _answer(model, question)
    context = {
        "model": model,
        "table": table,
        "blocks": lay_out(rows, [row.pk for row in stored]),
        "has_coefficients": any(row.has_coefficient for row in rows),
        "reach": table.reach and print_extent(*table.reach, "°C"),
        "conflicts": [(stored[each.first], stored[each.second], each.message) for each in find_conflicts(rows)],
        "question": question,
        "limit": limit,
        "used": limit and _stored_as(limit.row.key, stored),
        "edited": is_edited(model),
        "behind": is_behind(model),
    }
    return render(request, "instruments/catalogue/detail.html", context)


def _answer(model: InstrumentModel, question: LimitForm) -> Limit | None:
    if question.is_valid():
        try:
            return limit_for(model, question.cleaned_data)
        except ValidationError as error:
            show_refusal(question, error)
    return None


def _stored_as(key: str, stored: list[AccuracyRow]) -> AccuracyRow | None:
    """A row that took its unit and range from an instrument is known by its function and class."""
    rows = {row: row_of(row) for row in stored}
    exact = (each for each, row in rows.items() if row.key == key)
    open_ended = (
        each
        for each, row in rows.items()
        if (row.needs_range or not row.unit) and key.startswith(f"{row.function}|{row.accuracy_class}|")
    )
    return next(exact, None) or next(open_ended, None)


def model_of_limit(key: str) -> tuple[InstrumentModel | None, str]:
    """The model that a limit's key names, and the row's own part of the key."""
    name, *parts = key.rsplit("|", Row().key.count("|") + 1)
    return find_model(name), "|".join(parts)


@needs(Access.READ)
def row_behind_limit(request: PageRequest) -> HttpResponse:
    """Leads from a limit's `key`, as a budget or a certificate keeps it, to the row on its model's page."""
    model, row_key = model_of_limit(request.GET.get("key", ""))
    if model is None:
        raise Http404
    return redirect(_stored_as(row_key, list(model.rows.all())) or model)


@needs(Access.RECORD)
def model_form(request: PageRequest, pk: int | None = None) -> HttpResponse:
    model = get_object_or_404(InstrumentModel, pk=pk) if pk is not None else None
    return form_page(
        request,
        InstrumentModelForm(posted(request), instance=model),
        lambda form: save_model(user=request.user, model=model, values=form.values, version=form.version),
        template="instruments/catalogue/model_form.html",
        title=_("Edit model") if model else _("New model"),
        back=model.get_absolute_url() if model else reverse("model-list"),
        back_label=str(model or _("Catalogue")),
    )


@needs(Access.READ)
def model_history(request: PageRequest, pk: int) -> HttpResponse:
    model = get_object_or_404(InstrumentModel, pk=pk)
    return render(request, "records/history.html", {"record": model, "changes": model_changes(model)})


@needs(Access.RECORD, post_only=True)
def model_restore(request: PageRequest, pk: int) -> HttpResponse:
    model = get_object_or_404(InstrumentModel, pk=pk)
    done = _("The shipped table is back. Your edits are in the history.")
    return act_and_return(request, lambda: restore_shipped(user=request.user, model=model), back=model, done=done)


urlpatterns = [
    path("catalogue/", model_list, name="model-list"),
    path("catalogue/new/", model_form, name="model-new"),
    path("catalogue/<int:pk>/", model_detail, name="model-detail"),
    path("catalogue/<int:pk>/edit/", model_form, name="model-edit"),
    path("catalogue/<int:pk>/history/", model_history, name="model-history"),
    path("catalogue/<int:pk>/restore/", model_restore, name="model-restore"),
    path("catalogue/rows/behind/", row_behind_limit, name="model-limit-row"),
    *(route for route in record_routes(InstrumentModel, "catalogue", "model") if route.name != "model-history"),
]
