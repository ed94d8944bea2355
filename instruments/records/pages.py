"""The pages that every kind of record has: a list, a form, its history, retiring and deleting."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from django import forms
from django.contrib import messages
from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import URLPattern, path
from django.utils.translation import gettext as _
from django_filters import FilterSet

from instruments.records.access import Access, PageRequest, needs
from instruments.records.changes import delete_record, retire
from instruments.records.errors import StaleEdit
from instruments.records.history import changes_of, differences_since
from instruments.records.models import Record, Retirable

PAGE_SIZE = 50
Form = TypeVar("Form", bound=forms.BaseForm)


def posted(request: HttpRequest) -> QueryDict | None:
    """A form's data, or None on a first visit. An empty POST is still data."""
    return request.POST if request.method == "POST" else None


def list_page(
    request: HttpRequest,
    template: str,
    rows: QuerySet[Any],
    *,
    filters: type[FilterSet] | None = None,
    sorts: Mapping[str, str] | None = None,
    **context: Any,
) -> HttpResponse:
    """A filtered, sorted page of `rows`. `sorts` maps a name in ?sort= to a field."""
    if filters:
        filterset = filters(request.GET, queryset=rows, request=request)
        rows = filterset.qs
        context |= {"filters": filterset.form, "filtered": filterset.form.has_changed()}
    sort = request.GET.get("sort", "")
    if field := (sorts or {}).get(sort.removeprefix("-")):
        return render(request, template, context | one_page(request, *_sorted(rows, field, sort.startswith("-"))))
    return render(request, template, context | one_page(request, rows))


def _sorted(rows: QuerySet[Any], field: str, descending: bool) -> list[QuerySet[Any]]:
    """By another record's text, those that have no such record come apart and last: no index orders an outer join."""
    sign, (link, _separator, beyond) = "-" * descending, field.partition("__")
    if not beyond:
        return [rows.order_by(sign + field, f"{sign}pk")]
    linked = rows.filter(**{f"{field}__gte": ""})  # always true, but a range makes SQLite start from that index
    return [
        linked.order_by(sign + field, f"{sign}{link}__pk", f"{sign}pk"),
        rows.filter(**{link: None}).order_by(f"{sign}pk"),
    ]


def one_page(
    request: HttpRequest, rows: QuerySet[Any] | list[Any], then: QuerySet[Any] | None = None
) -> dict[str, Any]:
    """Nothing is counted, so that a list opens as quickly in a large lab as in a small one."""
    asked = request.GET.get("page", "")
    number = max(int(asked), 1) if asked.isascii() and asked.isdigit() and len(asked) < 7 else 1
    start = (number - 1) * PAGE_SIZE
    found = list(rows[start : start + PAGE_SIZE + 1])
    if then is not None and len(found) <= PAGE_SIZE:
        skipped = 0 if found or not start else start - (len(rows) if isinstance(rows, list) else rows.count())
        found += then[skipped : skipped + PAGE_SIZE + 1 - len(found)]
    return {"rows": found[:PAGE_SIZE], "previous_page": number - 1, "next_page": len(found) > PAGE_SIZE and number + 1}


def form_page(
    request: HttpRequest,
    form: Form,
    act: Callable[[Form], Any],
    *,
    template: str = "records/form.html",
    done: str = "",
    **context: Any,
) -> HttpResponse:
    """Shows a form, and calls `act` when it is valid. A refusal comes back at its field with all that was typed.

    `act` returns where to go: a record, a URL or a response. The default template takes `title`, `intro`, `button`,
    `back` (a URL) and `back_label`.
    """
    if form.is_bound and form.is_valid():
        try:
            outcome = act(form)
        except ValidationError as error:
            show_refusal(form, error)
        except StaleEdit as stale:
            context["conflict"] = meet_colleague(form, stale)
        else:
            if done:
                messages.success(request, done)
            return outcome if isinstance(outcome, HttpResponse) else redirect(outcome)
    return render(request, template, {"form": form, **context})


def show_refusal(form: forms.BaseForm, error: ValidationError) -> None:
    by_field = error.message_dict if hasattr(error, "error_dict") else {NON_FIELD_ERRORS: error.messages}
    for field, texts in by_field.items():
        for text in texts:
            form.add_error(field if field in form.fields else None, text)


def meet_colleague(form: forms.BaseForm, stale: StaleEdit) -> dict[str, Any]:
    """Keeps what the user typed, ready to be saved again once they have seen what changed meanwhile."""
    form.data = dict_with(form.data, form.add_prefix("seen_version"), str(stale.current.version))
    return {
        "last": changes_of(stale.current, limit=1)[0],
        "differences": differences_since(stale.current, stale.started_from),
    }


def dict_with(data: Mapping[str, Any], name: str, value: str) -> Mapping[str, Any]:
    changed = data.copy() if isinstance(data, QueryDict) else dict(data)
    changed[name] = value
    return changed


def act_and_return(request: HttpRequest, act: Callable[[], Any], *, back: Any, done: str = "") -> HttpResponse:
    """For a button with no form: goes where `act` says, or `back` with the refusal."""
    try:
        outcome = act()
    except ValidationError as error:
        for text in error.messages:
            messages.error(request, text)
        return redirect(back)
    if done:
        messages.success(request, done)
    return redirect(outcome or back)


def record_routes(
    model: type[Record], prefix: str, name: str, *, deletable: bool = True, access: Access = Access.READ
) -> list[URLPattern]:
    """The routes NAME-history, NAME-delete and, where the model allows it, NAME-retire. `access` is the history's."""

    @needs(access)
    def history(request: PageRequest, pk: int) -> HttpResponse:
        record = get_object_or_404(model, pk=pk)
        return render(request, "records/history.html", {"record": record, "changes": changes_of(record)})

    @needs(Access.RECORD, post_only=True)
    def delete(request: PageRequest, pk: int) -> HttpResponse:
        record = get_object_or_404(model, pk=pk)

        def act() -> str:
            delete_record(record, user=request.user)
            return f"{name}-list"

        return act_and_return(request, act, back=record, done=_("%(record)s is deleted.") % {"record": record})

    @needs(Access.RECORD, post_only=True)
    def toggle_retired(request: PageRequest, pk: int) -> HttpResponse:
        record = get_object_or_404(model, pk=pk)
        assert isinstance(record, Retirable)
        retired = "restore" not in request.POST
        return act_and_return(request, lambda: retire(record, user=request.user, retired=retired), back=record)

    routes = [path(f"{prefix}/<int:pk>/history/", history, name=f"{name}-history")]
    if deletable:
        routes.append(path(f"{prefix}/<int:pk>/delete/", delete, name=f"{name}-delete"))
    if issubclass(model, Retirable):
        routes.append(path(f"{prefix}/<int:pk>/retire/", toggle_retired, name=f"{name}-retire"))
    return routes
