"""Markup, and its way into every text of a laboratory."""

import copy
from contextlib import suppress

from django.apps import apps
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import models, transaction

from budgets.gum import BudgetError, evaluate
from budgets.procedures.definition import Definition
from instruments.records.changes import store
from instruments.records.models import Record

# Something for each reader: a spreadsheet, HTML and XML, their attributes, TeX, format strings and a header.
MARK = "=<mk>\"' mk=1 &mk;]]>$^$%s{0}\r\nmk: "
# With markup in these, no certificate could be issued. The forms that hold them are still sent it.
NOT_PROSE = {"accuracy_class", "function", "point", "role", "unit", "username", "void_reason"}


def mark_records():
    """In each record, every field that accepts it."""
    for model in apps.get_models():
        texts = [f for f in model._meta.fields if f.editable and isinstance(f, models.CharField | models.TextField)]
        if issubclass(model, Record):
            for record in model._default_manager.order_by("-pk")[:25]:
                _mark(record, [field.name for field in texts if not field.choices and field.name not in NOT_PROSE])
    User.objects.update(first_name=MARK)


def _mark(record, names):
    for name in names:
        before = getattr(record, name)
        setattr(record, name, MARK + before)
        try:
            record.full_clean()
        except ValidationError:
            setattr(record, name, before)
    with suppress(ValidationError), transaction.atomic():  # what is issued or approved refuses
        store(record, user=None, reason=MARK)


def marked_budget(document):
    def accepts(candidate):
        with suppress(BudgetError):
            return evaluate(candidate)

    document = copy.deepcopy(document)
    for part in [document, *document["inputs"], *document.get("outputs", [])]:
        for each in [part, *part.get("components", [])]:
            for key in ("title", "name", "label", "description", "note", "notes", "source"):
                if accepts(_with(document, each, key)):
                    each[key] = MARK
    return document


def _with(document, part, key):
    before = dict(part)
    part[key] = MARK
    changed = copy.deepcopy(document)
    part.clear()
    part.update(before)
    return changed


def marked_definition(definition):
    def marked(node):
        if isinstance(node, list):
            return [marked(each) for each in node]
        if not isinstance(node, dict):
            return node
        if node.keys() == {"en", "it"}:
            return {language: MARK + text for language, text in node.items()}
        free = {key: MARK + node[key] for key in ("name", "label", "description") if isinstance(node.get(key), str)}
        return {key: marked(value) for key, value in node.items()} | free

    return Definition.model_validate(marked(definition.model_dump(mode="json")))
