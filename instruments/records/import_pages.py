"""The page of every import: a file or pasted text, how it was read, what would come of it, and then saving."""

import hashlib
from collections.abc import Callable
from typing import Any, ClassVar, TypeVar

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from instruments.models.uploads import Upload
from instruments.quantities.errors import QuantityError
from instruments.quantities.files import Choices, Question, limits
from instruments.records.access import PageRequest
from instruments.records.errors import Refusal, StaleEdit
from instruments.records.import_jobs import StillReading, is_large
from instruments.records.pages import posted, show_refusal
from instruments.records.uploads import Source, store_upload

Plan = TypeVar("Plan")

_CHOICE = "choices."
_SOURCE_FIELDS = ("file", "text", "upload")


class ImportForm(forms.Form):
    """A subclass adds the importer's own fields, and lists in `details` those that do not change the preview."""

    details: ClassVar[list[str]] = []

    file = forms.FileField(
        label=_("File"),
        required=False,
        allow_empty_file=True,
        help_text=_("CSV, plain text, XLSX, XLS or ODS, up to 50 MB."),
        widget=forms.FileInput({"data-largest": limits.MAX_BYTES}),
    )
    text = forms.CharField(
        label=_("Or paste the cells"),
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 6, "spellcheck": "false", "wrap": "off"}),
    )
    upload = forms.IntegerField(required=False, min_value=1, max_value=2**62, widget=forms.HiddenInput)

    def __init__(self, request: PageRequest, **options: Any) -> None:
        super().__init__(posted(request), request.FILES or None, **options)
        self.user = request.user

    @property
    def options(self) -> list[forms.BoundField]:
        return [field for field in self.visible_fields() if field.name not in (*_SOURCE_FIELDS, *self.details)]

    @property
    def detail_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.details]

    @property
    def can_be_read(self) -> bool:
        return set(self.errors) <= set(self.details)

    def source(self) -> Source | None:
        """A new file is stored as a draft, so that answering a question does not mean sending it again."""
        self.is_valid()
        answers = {key.removeprefix(_CHOICE): self.data[key] for key in self.data if key.startswith(_CHOICE)}
        if file := self.cleaned_data.get("file"):
            source = Source.of_file(file)
            source.draft = store_upload(source.data, source.name, user=self.user, draft=True)
            return source
        if number := self.cleaned_data.get("upload"):
            if upload := Upload.objects.filter(pk=number, user=self.user, draft=True).first():
                return Source.of_upload(upload, answers)
            raise Refusal(_("That file is saved already, or has expired. Choose a file."), field="file")
        if (text := self.cleaned_data.get("text", "")).strip():
            source = Source(text, choices=Choices(answers))
            source.draft = store_upload(text, "", user=self.user, draft=True) if is_large(source) else None
            return source
        if self.has_error("file") or self.has_error("text"):
            return None
        raise Refusal(_("Choose a file, or paste its cells below."), field="file")

    def fingerprint(self, source: Source) -> str:
        """Of all that the preview depends on: only what was previewed is saved."""
        content = source.draft.sha256 if source.draft else str(source.data).split()
        options = [field.value() for field in self.options]
        return hashlib.sha256(ascii((content, sorted(source.choices.answers.items()), options)).encode()).hexdigest()


def import_page(
    request: PageRequest,
    form: ImportForm,
    *,
    read: Callable[[Source], Plan],
    save: Callable[[Plan, Upload], Any],
    preview: str,
    template: str = "records/import.html",
    done: str = "",
    **context: Any,
) -> HttpResponse:
    """`read` makes a plan and stores nothing; the `preview` template shows it as `plan`; `save` says where to go.

    Either may raise what the reader raises, or a refusal. A plan that has `errors` is shown with them and cannot be
    saved. The page takes `title`, `intro`, `button`, `back` and `back_label`, and `guide`: a template that says what
    the file should hold.
    """
    source = None
    try:
        if form.is_bound and (source := form.source()) and form.can_be_read:
            fingerprint = form.fingerprint(source)
            plan = read(source)
            context |= {"plan": plan, "fingerprint": fingerprint, "previewed": True}
            if request.POST.get("save") == fingerprint and form.is_valid() and not getattr(plan, "errors", None):
                with transaction.atomic():
                    outcome = save(plan, source.keep(user=request.user))
                if done:
                    messages.success(request, done)
                return outcome if isinstance(outcome, HttpResponse) else redirect(outcome)
            context["changed"] = request.POST.get("save", fingerprint) != fingerprint
    except StillReading as waiting:
        context["job"] = waiting.job
    except Question as question:
        if not source or not any(setting.question for setting in source.choices.settings):
            form.add_error(None, str(question))
    except (QuantityError, StaleEdit) as error:
        form.add_error(None, str(error))
    except ValidationError as refusal:
        show_refusal(form, refusal)
    return render(request, template, {"form": form, "source": source, "preview": preview, **context})
