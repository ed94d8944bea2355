"""The form of one row of an accuracy table, which shows how it is read while it is typed."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import path, reverse
from django.utils.translation import gettext as _

from instruments.forms.catalogue import RowForm
from instruments.models.catalogue import AccuracyRow, InstrumentModel, row_of
from instruments.quantities.accuracy import find_conflicts, function_label, print_row, print_specification
from instruments.quantities.accuracy.names import FUNCTIONS
from instruments.records.access import Access, PageRequest, needs
from instruments.records.pages import act_and_return, form_page, posted
from instruments.services.catalogue import delete_row, save_rows
from instruments.services.tables import table_of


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
    path("catalogue/<int:pk>/rows/new/", row_new, name="model-row-new"),
    path("catalogue/rows/<int:pk>/edit/", row_edit, name="model-row-edit"),
    path("catalogue/rows/<int:pk>/delete/", row_delete, name="model-row-delete"),
]
