"""Storing an upload, and the source that an importer reads."""

import hashlib
import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import timedelta

from django.contrib.auth.models import User
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from instruments.models.uploads import Upload, UploadContent
from instruments.quantities.errors import QuantityError
from instruments.quantities.files import Choices, Question, Table, limits, read_table
from instruments.records.errors import Refusal

DRAFTS_KEPT_FOR = timedelta(days=2)


@dataclass
class Source:
    """A file's bytes or pasted text, with the user's answers. `choices.settle` asks a question of the importer's."""

    data: bytes | str
    name: str = ""
    choices: Choices = field(default_factory=Choices)
    draft: Upload | None = None
    job: str = ""  # names the worker's reading of it, from one request of the page to the next

    @classmethod
    def of_file(cls, file: UploadedFile, answers: Mapping[str, str] | None = None) -> "Source":
        with refusing("file"):
            limits.require_size(file.size or 0)
        return cls(file.read(), file.name or "", Choices(answers))

    @classmethod
    def of_upload(cls, upload: Upload, answers: Mapping[str, str] | None = None) -> "Source":
        data = upload.read()
        return cls(data.decode() if upload.pasted else data, upload.name, Choices(answers), upload)

    @classmethod
    def of_draft(cls, number: int, answers: Mapping[str, str]) -> "Source":
        if upload := Upload.objects.filter(pk=number).first():
            return cls.of_upload(upload, answers)
        raise Refusal(_("That file has expired. Choose it again."))

    @property
    def pasted(self) -> bool:
        return isinstance(self.data, str)

    @property
    def language(self) -> str | None:
        """The user's language tells what a comma is in what they typed, not in what an instrument wrote."""
        return get_language() if self.pasted else None

    def table(self, expect: Collection[str] = ()) -> Table:
        """`expect` holds the headers that the importer knows, in every spelling."""
        return read_table(self.data, self.name, self.choices, expect=expect, language=self.language)

    def keep(self, *, user: User | None) -> Upload:
        """The upload for a record to refer to. Call it in the transaction that stores the record."""
        upload = self.draft or store_upload(self.data, self.name, user=user)
        upload.draft = False
        upload.choices = {setting.key: setting.value for setting in self.choices.settings}
        upload.save(update_fields=["draft", "choices"])
        return upload


@transaction.atomic
def store_upload(data: bytes | str, name: str, *, user: User | None, draft: bool = False) -> Upload:
    content = data.encode(errors="replace") if isinstance(data, str) else data
    with refusing("file"):
        limits.require_size(len(content))
    if draft:
        Upload.objects.filter(draft=True, created_at__lt=timezone.now() - DRAFTS_KEPT_FOR).delete()
    upload = Upload.objects.create(
        user=user,
        name=re.sub(r"[\x00-\x1f\x7f/\\\ud800-\udfff]", "_", name)[-200:] or _("pasted.txt"),
        size=len(content),
        sha256=hashlib.sha256(content).hexdigest(),
        pasted=isinstance(data, str),
        draft=draft,
    )
    UploadContent.objects.create(upload=upload, data=content)
    return upload


def uploads_seen_by(user: User) -> QuerySet[Upload]:
    return Upload.objects.filter(Q(draft=False) | Q(user=user.pk))


@contextmanager
def refusing(field: str | None = None) -> Iterator[None]:
    """Turns what the reader raises into a refusal. A question names the choice that answers it."""
    try:
        yield
    except Question as question:
        answers = "; ".join(f"“{value}” ({label})" for value, label in question.options[:50])
        text = _("%(question)s Answer with one of: %(answers)s.") % {"question": question, "answers": answers}
        raise Refusal(text, field=f"choices.{question.key}", code="question") from question
    except QuantityError as error:
        raise Refusal(str(error), field=field, code="unreadable") from error
