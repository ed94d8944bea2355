"""The catalogue's pages: the models, a model's data sheet with its look-up, and the form of a row."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import Exists, OuterRef
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path, reverse
from django.utils.translation import gettext as _

from instruments.forms.catalogue import InstrumentModelForm, LimitForm, ModelFilters, RowForm
from instruments.models.catalogue import AccuracyRow, InstrumentModel, row_of
from instruments.quantities.accuracy import Limit, Row, find_conflicts, function_label, print_row, print_specification
from instruments.quantities.accuracy.names import FUNCTIONS
from instruments.quantities.accuracy.printing import print_extent
from instruments.quantities.accuracy.sheet import lay_out
from instruments.records.access import Access, PageRequest, needs
from instruments.records.pages import act_and_return, form_page, list_page, posted, record_routes, show_refusal
from instruments.services.catalogue import delete_row, save_model, save_rows
from instruments.services.catalogue_history import model_changes
from instruments.services.limits import applying_table, limit_for
from instruments.services.shipped_catalogue import is_behind, is_edited, restore_shipped
from instruments.services.tables import find_model, table_of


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


@needs(Access.READ)
def row_behind_limit(request: PageRequest) -> HttpResponse:
    """Leads from a limit's `key`, as a budget or a certificate keeps it, to the row on its model's page."""
    name, *parts = request.GET.get("key", "").rsplit("|", Row().key.count("|") + 1)
    model = find_model(name)
    if model is None:
        raise Http404(_("The catalogue has no model “%(name)s”.") % {"name": name})
    return redirect(_stored_as("|".join(parts), list(model.rows.all())) or model)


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


@needs(Access.RECORD)
def row_new(request: PageRequest, pk: int) -> HttpResponse:
    """With ?like=, it starts from a row that is there already."""
    model, like = get_object_or_404(InstrumentModel, pk=pk), request.GET.get("like", "")
    pattern = model.rows.filter(pk=like).first() if like.isdecimal() and len(like) < 18 else None
    return _row_page(request, model, None, RowForm.initial_for(row_of(pattern)) if pattern else {})


@needs(Access.RECORD)
def row_edit(request: PageRequest, pk: int) -> HttpResponse:
    stored = get_object_or_404(AccuracyRow, pk=pk)
    return _row_page(
        request, stored.model, stored, RowForm.initial_for(row_of(stored)) | {"seen_version": stored.version}
    )


def _row_page(
    request: PageRequest, model: InstrumentModel, stored: AccuracyRow | None, initial: dict[str, Any]
) -> HttpResponse:
    form = RowForm(posted(request), initial=initial)
    if request.htmx:
        return render(request, "instruments/catalogue/row_reading.html", _reading(model, stored, form))

    def save(form: RowForm) -> str:
        version = form.cleaned_data["seen_version"]
        saved = save_rows(user=request.user, model=model, rows=form.rows, stored=stored, version=version)
        if "another" in request.POST:
            messages.success(request, _("Saved: %(row)s. The next row starts from it.") % {"row": saved[0]})
            return f"{reverse('model-row-new', args=[model.pk])}?like={saved[0].pk}"
        conflicting = find_conflicts([row_of(row) for row in model.rows.all()], most=1)
        return (model if conflicting else saved[0]).get_absolute_url()  # conflicts are listed at the top of the page

    return form_page(
        request,
        form,
        save,
        template="instruments/catalogue/row_form.html",
        title=_("Edit row") if stored else _("New row"),
        back=model.get_absolute_url(),
        back_label=str(model),
        stored=stored,
        functions=dict.fromkeys(map(function_label, filter(None, [*table_of(model).functions, *FUNCTIONS]))),
    )


def _reading(model: InstrumentModel, stored: AccuracyRow | None, form: RowForm) -> dict[str, Any]:
    """How what is being typed is read, and which rows it would contradict."""
    rows = form.rows if form.is_valid() else []
    others = [row_of(row) for row in model.rows.all() if row != stored]
    return {
        "form": form,
        "pieces": [(print_row(row), print_specification(row)) for row in rows],
        "conflicts": [each.message for each in find_conflicts([*rows, *others]) if each.first < len(rows)],
    }


@needs(Access.RECORD, post_only=True)
def row_delete(request: PageRequest, pk: int) -> HttpResponse:
    stored = get_object_or_404(AccuracyRow, pk=pk)
    done = _("The row is deleted.")
    return act_and_return(request, lambda: delete_row(user=request.user, stored=stored), back=stored.model, done=done)


urlpatterns = [
    path("catalogue/", model_list, name="model-list"),
    path("catalogue/new/", model_form, name="model-new"),
    path("catalogue/<int:pk>/", model_detail, name="model-detail"),
    path("catalogue/<int:pk>/edit/", model_form, name="model-edit"),
    path("catalogue/<int:pk>/history/", model_history, name="model-history"),
    path("catalogue/<int:pk>/restore/", model_restore, name="model-restore"),
    path("catalogue/<int:pk>/rows/new/", row_new, name="model-row-new"),
    path("catalogue/rows/<int:pk>/edit/", row_edit, name="model-row-edit"),
    path("catalogue/rows/<int:pk>/delete/", row_delete, name="model-row-delete"),
    path("catalogue/rows/behind/", row_behind_limit, name="model-limit-row"),
    *(route for route in record_routes(InstrumentModel, "catalogue", "model") if route.name != "model-history"),
]
