"""Installs the shipped procedures at each migration. An upgrade adds a version only where the lab has made none."""

import hashlib
import json
from typing import Any

from django.apps.registry import Apps
from django.db import DEFAULT_DB_ALIAS, transaction

from budgets.models.procedures import Procedure
from budgets.procedures.definition import Definition
from budgets.procedures.shipped import CODES, shipped_definition
from budgets.services.procedures import add_draft, put_in_force, titles
from instruments.records.changes import store


def digest(definition: Definition) -> str:
    return hashlib.sha256(json.dumps(definition.stored(), sort_keys=True).encode()).hexdigest()[:16]


def install_procedures(*, using: str = DEFAULT_DB_ALIAS, apps: Apps | None = None, **_signal: Any) -> None:
    if using != DEFAULT_DB_ALIAS or (apps and "procedureversion" not in apps.all_models["budgets"]):
        return
    with transaction.atomic():
        present = {procedure.shipped: procedure for procedure in Procedure.objects.exclude(shipped="")}
        for key, code in CODES.items():
            definition = shipped_definition(key)
            if key in present:
                _offer(present[key], definition)
            elif not Procedure.objects.filter(code__iexact=code).exists():
                procedure = store(Procedure(code=code, shipped=key, **titles(definition)), user=None)
                put_in_force(add_draft(procedure, definition, user=None, digest=digest(definition)), user=None)


def _offer(procedure: Procedure, definition: Definition) -> None:
    """As a draft, since an upgrade must not change a lab's method behind its back. One that was discarded is still in
    the history, and is not offered again."""
    latest = procedure.versions.latest("number")
    if latest.is_draft or not latest.shipped_digest or digest(latest.parsed) != latest.shipped_digest:
        return
    if not procedure.versions.model.history.filter(procedure=procedure, shipped_digest=digest(definition)).exists():
        add_draft(procedure, definition, user=None, digest=digest(definition))
