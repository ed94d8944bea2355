"""Reads a file of readings as an upload would, with no database."""

import json
import sys
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from budgets.gum.screening import screen
from budgets.gum.statistics import summarise
from instruments.quantities.errors import QuantityError
from instruments.quantities.files import Question, Readings, limits, read_readings
from instruments.quantities.numbers import format_number

MARKS = {"point": ".", "dot": ".", "comma": ","}
OPTIONS = ("column", "decimal")


class Command(BaseCommand):
    help = "Prints n, the mean and s of a file's readings, and all that was left out. Exit 2 names what is wrong."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", metavar="FILE", help="CSV, text, XLSX, XLS, ODS or LVM; - is standard input")
        parser.add_argument("--column", metavar="NAME", help="a header in any letter case, or a column's number")
        parser.add_argument("--decimal", metavar="MARK", help=". or ,")
        parser.add_argument("--unit", help="convert the readings to this unit")
        parser.add_argument(
            "--choose", action="append", default=[], metavar="KEY=VALUE", help="answers any other question"
        )
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **options: Any) -> None:
        answers = dict(choice.partition("=")[::2] for choice in options["choose"])
        answers |= {key: options[key] for key in OPTIONS if options[key]}
        if mark := MARKS.get(answers.get("decimal", "").lower()):
            answers["decimal"] = mark
        try:
            readings = read_readings(_content(options["file"]), options["file"], answers, unit=options["unit"])
        except Question as question:
            raise CommandError(_how_to_answer(question), returncode=2) from question
        except QuantityError as error:
            raise CommandError(str(error), returncode=2) from error
        except OSError as error:
            raise CommandError(f"{options['file']} cannot be read: {error.strerror}.", returncode=2) from error
        report = _report(readings)
        self.stdout.write(json.dumps(report, indent=2) if options["json"] else _as_text(report))


def _content(name: str) -> bytes:
    """One byte more than the limit is enough to refuse it."""
    if name == "-":
        return sys.stdin.buffer.read(limits.MAX_BYTES + 1)
    with Path(name).open("rb") as file:
        return file.read(limits.MAX_BYTES + 1)


def _how_to_answer(question: Question) -> str:
    start = f"--{question.key} " if question.key in OPTIONS else f"--choose {question.key}="
    return "\n".join([str(question), *(f"  {start}'{value}'   {label}" for value, label in question.options[:50])])


def _report(readings: Readings) -> dict[str, Any]:
    summary = summarise(readings.values)
    excluded = [
        {"code": "excluded", "message": f"Line {readings.lines[at]}: excluded ({reason}).", "line": readings.lines[at]}
        for at, reason in readings.excluded.items()
    ]
    return {
        "column": readings.column,
        "unit": readings.unit,
        "n": summary.n,
        "mean": float(summary.mean),
        "s": summary.s,
        "skipped": [{"line": one.line, "text": one.text, "reason": one.reason} for one in readings.skipped],
        "warnings": [
            *({"code": one.reason, "message": str(one), "line": one.line} for one in readings.problems),
            *excluded,
            *({"code": "file", "message": text, "line": None} for text in readings.warnings),
            *({"code": one["code"], "message": one["message"], "line": None} for one in screen(readings.values)),
        ],
    }


def _as_text(report: dict[str, Any]) -> str:
    s = "–" if report["s"] is None else f"{format_number(report['s'], digits=4)} {report['unit']}"
    lines = [
        f"column  {report['column'] or '–'}",
        f"n       {report['n']}",
        f"mean    {format_number(report['mean'])} {report['unit']}",
        f"s       {s}",
        *("skipped Line {line}: {text} ({reason})".format(**one) for one in report["skipped"]),
        *(f"warning {one['message']}" for one in report["warnings"]),
    ]
    return "\n".join(line.rstrip() for line in lines)
