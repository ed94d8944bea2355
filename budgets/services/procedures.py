"""Writing, copying and approving procedures."""

from collections.abc import Callable, Mapping
from typing import Any

import pydantic
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from budgets.models.procedures import Procedure, ProcedureVersion
from budgets.procedures.authoring.exchange import DefinitionError, errors_of
from budgets.procedures.authoring.faults import faults
from budgets.procedures.authoring.generation import for_table
from budgets.procedures.definition import Definition, Text
from instruments.models.catalogue import InstrumentModel
from instruments.records.access import Access, require
from instruments.records.changes import delete_record, lock, save_record, store
from instruments.records.errors import Refusal
from instruments.services.limits import applying_table


@transaction.atomic
def create_procedure(*, user: User, code: str, definition: Definition, note: str = "") -> ProcedureVersion:
    """A new procedure, whose first version is returned as a draft."""
    require(user, Access.RECORD)
    procedure = save_record(Procedure(), user=user, values={"code": code, **titles(definition)})
    return add_draft(procedure, definition, user=user, note=note)


def copy_procedure(
    *,
    user: User,
    source: ProcedureVersion,
    code: str,
    title: Text,
    model: InstrumentModel | None = None,
    standard_model: InstrumentModel | None = None,
) -> ProcedureVersion:
    """With `model`, its accuracy table gives the test points: those that `standard_model` is specified for."""
    require(user, Access.RECORD)
    definition = checked(lambda: source.parsed.changed(title=title))
    if model:
        tables = applying_table(model), applying_table(standard_model) if standard_model else None
        definition = checked(lambda: for_table(definition, tables[0], source=tables[1]))
        if not tables[0].rows or all(section.is_checks for section in definition.sections):
            text = _("The table of %(model)s has no points for this procedure. Choose another model, or none.")
            raise Refusal(text % {"model": model}, field="model")
    note = _("Copied from %(code)s, version %(number)s.") % {"code": source.procedure.code, "number": source.number}
    return create_procedure(user=user, code=code, definition=definition, note=note)


def save_procedure(
    *, user: User, procedure: Procedure, values: Mapping[str, Any], version: int | None = None
) -> Procedure:
    """Changes the code, or retires it. Issued certificates keep the code that they printed."""
    require(user, Access.RECORD)
    return save_record(procedure, user=user, values=values, version=version)


@transaction.atomic
def new_version(
    *, user: User, procedure: Procedure, definition: Definition | None = None, note: str = ""
) -> ProcedureVersion:
    """A draft that starts from `definition`, else from the version in force."""
    require(user, Access.RECORD)
    procedure = lock(procedure)
    latest = procedure.versions.latest("number")
    if latest.is_draft:
        text = _("Version %(number)s is still a draft. Edit that one, or discard it.")
        raise Refusal(text % {"number": latest.number}, code="draft_exists")
    return add_draft(procedure, definition or latest.parsed, user=user, note=note)


@transaction.atomic
def save_draft(
    *,
    user: User,
    draft: ProcedureVersion,
    definition: Definition,
    note: str | None = None,
    version: int | None = None,
) -> ProcedureVersion:
    """A draft may be unfinished. What it still lacks stops only its approval."""
    require(user, Access.RECORD)
    draft = lock_draft(draft, version)
    values = {"definition": definition.stored(), "note": draft.note if note is None else note}
    draft = save_record(draft, user=user, values=values)
    if draft.number == 1:
        _take_titles(draft, user)
    return draft


@transaction.atomic
def edit_draft(
    *,
    user: User,
    draft: ProcedureVersion,
    change: Callable[[Definition], Definition],
    note: str | None = None,
    version: int | None = None,
) -> ProcedureVersion:
    """`change` is applied to the draft as it is stored, and so leaves alone what others saved elsewhere in it."""
    require(user, Access.RECORD)
    draft = lock_draft(draft, version)
    return save_draft(user=user, draft=draft, definition=checked(lambda: change(draft.parsed)), note=note)


def checked(make: Callable[[], Definition]) -> Definition:
    try:
        return make()
    except pydantic.ValidationError as invalid:
        raise Refusal(str(DefinitionError(errors_of(invalid)))) from invalid


@transaction.atomic
def approve_version(*, user: User, draft: ProcedureVersion, version: int | None = None) -> ProcedureVersion:
    """With `version`, a draft that was edited after the reviewer read it is not approved."""
    require(user, Access.REVIEW)
    draft = lock_draft(draft, version)
    if found := faults(draft.parsed):
        errors: dict[str, list[ValidationError]] = {}
        for fault in found:
            errors.setdefault(f"definition.{fault.attr}", []).append(ValidationError(fault.text, code="unfinished"))
        raise ValidationError(errors)
    return put_in_force(draft, user=user)


@transaction.atomic
def discard_draft(*, user: User, draft: ProcedureVersion, version: int | None = None) -> None:
    """A procedure that was never approved goes with its draft."""
    require(user, Access.RECORD)
    draft = lock_draft(draft, version)
    delete_record(draft, user=user)
    if draft.number == 1:
        delete_record(draft.procedure, user=user)


def lock_draft(draft: ProcedureVersion, version: int | None = None) -> ProcedureVersion:
    if not lock(draft).is_draft:
        text = _("Version %(number)s is approved, and never changes. Start a new version.")
        raise Refusal(text % {"number": draft.number}, code="approved")
    return lock(draft, version)


def add_draft(
    procedure: Procedure, definition: Definition, *, user: User | None, note: str = "", digest: str = ""
) -> ProcedureVersion:
    last = procedure.versions.values_list("number", flat=True).first() or 0
    draft = ProcedureVersion(procedure=procedure, number=last + 1, shipped_digest=digest)
    return save_record(draft, user=user, values={"definition": definition.stored(), "note": note})


def put_in_force(draft: ProcedureVersion, *, user: User | None) -> ProcedureVersion:
    draft.status, draft.approved_by, draft.approved_at = ProcedureVersion.Status.APPROVED, user, timezone.now()
    _take_titles(store(draft, user=user), user)
    return draft


def titles(definition: Definition) -> dict[str, str]:
    return {"title": str(definition.title), "title_it": definition.title.it}


def _take_titles(source: ProcedureVersion, user: User | None) -> None:
    values = titles(source.parsed)
    if any(getattr(source.procedure, name) != title for name, title in values.items()):
        source.procedure = save_record(source.procedure, user=user, values=values)
