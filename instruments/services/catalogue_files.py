"""Importing models and their accuracy tables from a spreadsheet, and exporting one."""

from collections import Counter
from copy import copy
from dataclasses import dataclass, field
from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from instruments.models.catalogue import InstrumentModel
from instruments.models.uploads import Upload
from instruments.quantities.accuracy import Row, columns, find_conflicts
from instruments.quantities.accuracy.export import as_sheet
from instruments.quantities.accuracy.spreadsheet import ModelLines, read_spreadsheet
from instruments.quantities.amounts import read_amount
from instruments.quantities.errors import QuantityError
from instruments.quantities.files import FileError, Sheet
from instruments.quantities.numbers import format_number
from instruments.records.access import Access, require
from instruments.records.uploads import Source
from instruments.services.catalogue import MAX_ROWS, save_model
from instruments.services.tables import find_model, table_of

MAX_LINES = 10_000
MAX_MODELS = 500


@dataclass
class ModelPlan:
    """What an import would make of one model."""

    model: InstrumentModel  # as stored, or an unsaved one
    values: dict[str, Any]  # only those that differ
    rows: list[Row]  # its whole table afterwards
    arriving: list[Row]
    leaving: list[Row]
    conflicts: list[str]

    @property
    def name(self) -> str:
        return str(self.model if self.model.pk else InstrumentModel(**self.values))

    @property
    def changes(self) -> bool:
        return bool(self.values or self.arriving or self.leaving)


@dataclass
class CataloguePlan:
    models: list[ModelPlan] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def read_catalogue(source: Source, *, into: InstrumentModel | None = None, replace: bool = True) -> CataloguePlan:
    """The models that the file names; or, with `into`, rows for that model whatever the file calls it."""
    table = source.table(expect=columns.known_headings())
    if not 0 < len(table) <= MAX_LINES:
        raise FileError(_("The file must have 1 to %(most)s lines below its header.") % {"most": MAX_LINES})
    contents = read_spreadsheet(table)
    if len(contents.models) > (1 if into else MAX_MODELS):
        if into:
            raise FileError(_("The file names several models. Import it from the catalogue's own page."))
        raise FileError(_("The file names more than %(most)s models. Split it.") % {"most": MAX_MODELS})
    plan, errors = CataloguePlan(warnings=table.warnings), contents.errors
    for lines in contents.models:
        try:
            planned = _plan(lines, into, replace)
            if planned.model.pk and any(planned.model == other.model for other in plan.models):
                raise ValidationError(_("The file names %(model)s in two ways. Use one.") % {"model": planned.model})
            plan.models.append(planned)
        except ValidationError as refusal:
            errors += [(lines.first_line, message) for message in refusal.messages]
    plan.errors = [_("Line %(line)s: %(message)s") % {"line": line, "message": text} for line, text in sorted(errors)]
    return plan


def _plan(lines: ModelLines, into: InstrumentModel | None, replace: bool) -> ModelPlan:
    facts = lines.facts
    if not into and "name" not in facts:
        raise ValidationError(_("Name the model in a column “Model”, or import these rows from the model's page."))
    named = find_model(f"{facts.get('maker', '')} {facts.get('name', '')}")
    model = into or named or InstrumentModel()
    values = _values(facts)
    if model.pk:
        values = {name: value for name, value in values.items() if name not in columns.NAMING}
        if named != model:
            values.pop("aliases", None)
    values = {name: value for name, value in values.items() if getattr(model, name) != value}
    changed = copy(model)
    vars(changed).update(values)
    changed.full_clean()

    before = list(table_of(model).rows) if model.pk else []
    kept = [] if replace and lines.rows else list((Counter(before) - Counter(lines.rows)).elements())
    rows = lines.rows + kept
    if len(rows) > MAX_ROWS:
        raise ValidationError(
            _("A table has at most %(most)s rows. Split it into several models.") % {"most": MAX_ROWS}
        )
    conflicts = [
        _("Line %(line)s: %(message)s") % {"line": lines.lines[each.first], "message": each.message}
        for each in find_conflicts(rows)
        if each.first < len(lines.rows)
    ]
    arriving, leaving = Counter(rows) - Counter(before), Counter(before) - Counter(rows)
    return ModelPlan(model, values, rows, list(arriving.elements()), list(leaving.elements()), conflicts)


def _values(facts: dict[str, str]) -> dict[str, Any]:
    values: dict[str, Any] = dict(facts)
    if "model_class" in facts:
        values["accuracy_class"] = values.pop("model_class")
    if "aliases" in facts:
        values["aliases"] = [name.strip() for name in facts["aliases"].split(",") if name.strip()]
    for name in facts.keys() & {"reach_low_c", "reach_high_c"}:
        try:
            values[name] = float(read_amount(facts[name], "°C", reading=True))
        except QuantityError as error:
            raise ValidationError(f"{columns.heading(name)}: {error}") from error
    return values


@transaction.atomic
def import_catalogue(*, user: User, plan: CataloguePlan, upload: Upload | None = None) -> list[InstrumentModel]:
    require(user, Access.RECORD)
    return [_save(each, user, upload) if each.changes else each.model for each in plan.models]


def _save(plan: ModelPlan, user: User, upload: Upload | None) -> InstrumentModel:
    values = plan.values | {"imported_from": upload}
    return save_model(user=user, model=plan.model, values=values, rows=plan.rows, version=plan.model.version)


def model_sheet(model: InstrumentModel) -> Sheet:
    facts = {name: getattr(model, name) for name in ("maker", "name", "kind", "source", "checked", "caution")}
    facts |= {"aliases": ", ".join(model.aliases), "model_class": model.accuracy_class}
    if model.reach_low_c is not None and model.reach_high_c is not None:
        facts |= {"reach_low_c": format_number(model.reach_low_c), "reach_high_c": format_number(model.reach_high_c)}
    return as_sheet(str(model), facts, table_of(model).rows)
