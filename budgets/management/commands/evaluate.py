"""Evaluates a budget document, with no database."""

import json
import sys
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from budgets.gum import BudgetError, evaluate
from budgets.gum.table import result_as_text


class Command(BaseCommand):
    help = "Prints the uncertainty budget of a JSON document. A bad document exits 2, with its errors."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", metavar="FILE", help="a budget document; - is standard input")
        parser.add_argument("--json", action="store_true", help="print the whole result as JSON")

    def handle(self, *args: Any, **options: Any) -> None:
        document = _read(options["file"])
        try:
            result = evaluate(document)
        except BudgetError as error:
            raise CommandError(f"The budget cannot be evaluated.\n{error}", returncode=2) from None
        if options["json"]:
            self.stdout.write(json.dumps(result, indent=2, allow_nan=False))
        else:
            self.stdout.write(result_as_text(result, document.get("title") or ""))


def _read(name: str) -> Any:
    try:
        content = sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes()
        return json.loads(content, object_pairs_hook=_without_twins)
    except OSError as error:
        raise CommandError(f"{name} cannot be read: {error.strerror}.", returncode=2) from None
    except (ValueError, RecursionError) as error:
        raise CommandError(f"{name} is not valid JSON: {error}.", returncode=2) from None


def _without_twins(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A second `components` would silently replace the first."""
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise ValueError(f"the key {key!r} appears twice in one object")
        found[key] = value
    return found
