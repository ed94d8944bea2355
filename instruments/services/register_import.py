"""Many instruments from a table. A row is a new instrument, or changes the one that it names."""

from collections import Counter
from copy import copy
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _
from simple_history.utils import bulk_create_with_history

from instruments.models.customers import Customer
from instruments.models.register import Instrument
from instruments.models.search_keys import SearchKey
from instruments.models.uploads import Upload
from instruments.quantities.corrections.selection import listed
from instruments.quantities.files import FileError
from instruments.records.access import Access, require
from instruments.records.changes import lock, store
from instruments.records.errors import Refusal
from instruments.records.history import Difference, differences
from instruments.records.uploads import Source
from instruments.services.register import became_standard, check_against_certificates
from instruments.services.register_columns import SPELLINGS, FileRow, heading, known_headers, rows_of
from instruments.services.register_matching import Matcher, Owners
from instruments.services.tables import find_model

MOST_ROWS = 10_000
_FIELDS = [each for each in Instrument._meta.fields if each.name in SPELLINGS]
_UNCHECKED = {each.name for each in Instrument._meta.fields if each.is_relation or each.name not in SPELLINGS}


@dataclass
class PlannedRow:
    line: int
    instrument: Instrument
    errors: list[str]
    changes: list[Difference] = field(default_factory=list)

    @property
    def outcome(self) -> str:
        if self.errors:
            return "error"
        return "new" if self.instrument._state.adding else "changed" if self.changes else "unchanged"


@dataclass
class RegisterPlan:
    rows: list[PlannedRow]
    new_customers: list[Customer]
    warnings: list[str]

    @property
    def errors(self) -> list[str]:
        message = _("Line %(line)s: %(message)s")
        return [message % {"line": row.line, "message": error} for row in self.rows for error in row.errors]

    @property
    def counts(self) -> dict[str, int]:
        counts = Counter(row.outcome for row in self.rows)
        return {outcome: counts[outcome] for outcome in ("new", "changed", "unchanged", "error")}

    @property
    def first_rows(self) -> list[PlannedRow]:
        """For a preview: what is wrong comes first, then what would be overwritten."""
        return sorted(self.rows, key=lambda row: ("error", "changed", "new", "unchanged").index(row.outcome))[:200]


def read_instruments(source: Source, *, owner: Customer | None = None) -> RegisterPlan:
    """`owner` is that of the rows that name none. An empty cell leaves what is stored as it is."""
    table = source.table(expect=known_headers())
    if not 0 < len(table) <= MOST_ROWS:
        message = _("An import takes from 1 to %(most)s instruments, and this has %(count)s.")
        raise FileError(message % {"most": MOST_ROWS, "count": len(table)})
    rows, unread = rows_of(table)
    owners, model_named, unknown = Owners(), cache(find_model), []
    for row in rows:
        if "owner" in row.values:
            row.values["owner"] = owners.named(row.values["owner"], row.errors)
        elif owner:
            row.values["owner"] = owner
        if (name := row.values.pop("model", "")) and (model := model_named(name)):
            row.values["model"] = model
        elif name:
            unknown.append(name)
            row.values["description"] = ", ".join(filter(None, [row.values.get("description"), name]))
    matcher = Matcher(rows)
    warnings = list(table.warnings)
    if unread:
        warnings.append(_("These columns were not read: %(columns)s.") % {"columns": listed(unread, 20)})
    if unknown:
        message = _("The catalogue has no %(names)s. These become descriptions, with no accuracy table.")
        warnings.append(message % {"names": listed(unknown)})
    return RegisterPlan([_planned(row, matcher) for row in rows], owners.new, warnings)


def _planned(row: FileRow, matcher: Matcher) -> PlannedRow:
    stored = matcher.stored(row)
    instrument = copy(stored) if stored else Instrument()
    for name, value in row.values.items():
        setattr(instrument, name, value)
    planned = PlannedRow(row.line, instrument, row.errors)
    try:
        instrument.clean_fields(exclude=_UNCHECKED)
        if faults := instrument.faults():
            raise ValidationError(faults)
        if stored and stored.is_standard:
            check_against_certificates(instrument)
    except ValidationError as error:
        planned.errors += [f"{heading(name)}: {text}" for name, texts in error.message_dict.items() for text in texts]
    planned.errors += matcher.clashes(instrument, row.line)
    if stored and not planned.errors:
        planned.changes = differences(stored, instrument, _FIELDS)
        if instrument.owner and not instrument.owner.pk:
            moved = Difference("owner", heading("owner"), str(stored.owner or ""), str(instrument.owner))
            planned.changes = [moved, *(change for change in planned.changes if change.field != "owner")]
    return planned


@transaction.atomic
def import_instruments(*, user: User, plan: RegisterPlan, upload: Upload) -> None:
    """All the rows, or none."""
    require(user, Access.RECORD)
    if errors := plan.errors:
        raise ValidationError(errors[:100])
    reason = (_("Imported from %(name)s") % {"name": upload.name})[:100]
    for customer in plan.new_customers:
        store(customer, user=user, reason=reason)
    new = [row.instrument for row in plan.rows if row.outcome == "new"]
    try:
        with transaction.atomic():
            for row in plan.rows:
                if row.outcome == "changed":
                    before = lock(row.instrument, row.instrument.version)
                    store(row.instrument, user=user, reason=reason)
                    if row.instrument.is_standard and not before.is_standard:
                        became_standard.send(Instrument, instrument=row.instrument, user=user)
            options: dict[str, Any] = {"default_user": user, "default_change_reason": reason}
            made = bulk_create_with_history(new, Instrument, batch_size=1000, **options)
    except IntegrityError as error:
        raise Refusal(_("Someone has just added one of these instruments. Read the file again.")) from error
    SearchKey.objects.bulk_create((key for instrument in made for key in instrument.search_keys()), batch_size=5000)
