"""A snapshot as the HTML and the styles of its pages."""

import math
from collections.abc import Iterator, Sequence
from functools import reduce
from operator import add
from pathlib import Path
from typing import Any

from django.template.loader import render_to_string
from django.utils import translation

from certificates.documents import statements
from certificates.documents.annex import Annex
from certificates.documents.coverage import Coverage
from certificates.documents.plot import plot_run
from certificates.documents.qr import qr_code
from certificates.documents.results import ResultTables, describe_finding, numbered_rows
from certificates.documents.snapshot import Run, Snapshot
from certificates.documents.typesetting import Table, padding_rules
from certificates.documents.wording import Phrase, Wording
from instruments.records.fonts import text_width
from instruments.records.pdf import Attachment, render_pdf

STYLESHEET = Path(__file__).with_name("certificate.css")
FOOTER_LINE = 48  # em of the footer's type, with room for where the lines break

Fact = tuple[Phrase, Phrase | str]


class Printing:
    def __init__(self, snapshot: Snapshot, *, self_signed: bool = False) -> None:
        self.snapshot, self.self_signed = snapshot, self_signed
        self.say = Wording(snapshot.options)
        self.coverage = Coverage(snapshot, self.say)
        self.results = ResultTables(snapshot, self.say, self.coverage)
        self.tables: list[Table] = []
        self.assets: dict[str, bytes] = {}
        with translation.override("en"):  # or the template would localise the sizes in its styles
            self.html = render_to_string("certificates/print/certificate.html", self._context())

    def pdf(self, attachments: Sequence[Attachment] = ()) -> bytes:
        styles = STYLESHEET.read_text(encoding="utf-8") + padding_rules(self.tables) + self._page_rules()
        return render_pdf(self.html, stylesheet=styles, assets=self.assets, attachments=attachments, archival=True)

    def _page_rules(self) -> str:
        """Only our own words go into the stylesheet. The lab's reach the margins as the text of elements."""
        page = self.say("page", page='" counter(page) "', pages='" counter(pages) "').inline
        footer = self.say.written(self.snapshot.laboratory.footer).inline
        lines = max(2, math.ceil(text_width(footer) / FOOTER_LINE))
        return (
            f"@page {{ margin-bottom: {11 + 3 * lines}mm;"
            f' @bottom-right {{ content: string(number) "\\A " "{page}" }} }}'
        )

    def _context(self) -> dict[str, Any]:
        snapshot, say, laboratory = self.snapshot, self.say, self.snapshot.laboratory
        pictures = {
            "logo.png": laboratory.logo,
            "mark.png": snapshot.is_accredited and laboratory.mark,
            "qr.svg": snapshot.verification_url and qr_code(snapshot.verification_url),
        }
        self.assets |= {name: data for name, data in pictures.items() if isinstance(data, bytes)}
        return {
            "snapshot": snapshot,
            "say": say,
            "has": {name.partition(".")[0]: True for name in self.assets},
            "number": say["draft"] if snapshot.is_draft else say("certificate_number", number=snapshot.number),
            "address": ", ".join(filter(None, (line.strip(" ,") for line in laboratory.address.splitlines()))),
            "has_annex": snapshot.options.annex and any(point.result for *_place, point in snapshot.points()),
            "contacts": " · ".join(filter(None, [laboratory.phone, laboratory.email, laboratory.website])),
            "accreditation": snapshot.is_accredited and say.written(laboratory.accreditation),
            "introduction": say.written(laboratory.introduction),
            "footer": say.written(laboratory.footer),
            "replacement": statements.replacement(snapshot, say),
            "item": _stated(self._item()),
            "job": _stated(self._job()),
            "outcomes": self._outcomes(),
            "method": say.written(snapshot.method.title),
            "procedure": statements.procedure(snapshot, say),
            "description": say.written(snapshot.method.description),
            "circumstances": _stated(self._circumstances()),
            "standards": [(each, say.written(each.role)) for each in snapshot.standards],
            "traceability": statements.traceability(snapshot, say),
            "runs": list(map(self._run, snapshot.runs)),
            "definitions": reduce(add, statements.definitions(snapshot, say), say.written("")),
            "coverage": self.coverage.statements,
            "conformity": _stated(self._conformity()),
            "closing": self._closing(),
        }

    def _item(self) -> Iterator[Fact]:
        item, say = self.snapshot.item, self.say
        yield say["item"], item.description
        for name in ("manufacturer", "model", "serial_number", "asset_tag"):
            yield say[name], getattr(item, name)
        yield say["characteristics"], Phrase(tuple(map(say.decimals, say.written(item.characteristics).texts)))
        yield say["condition"], item.condition
        yield say["accessories"], item.accessories

    def _job(self) -> Iterator[Fact]:
        snapshot, say = self.snapshot, self.say
        yield say["order_number"], snapshot.order_number
        yield say["received_on"], str(snapshot.received_on or "")
        yield say["calibrated_on"], " – ".join(map(str, dict.fromkeys([snapshot.started_on, snapshot.finished_on])))
        yield say["issued_on"], str(snapshot.issued_at.date()) if snapshot.issued_at else ""
        yield say["due_on"], str(snapshot.due_on or "")
        yield say["location"], snapshot.location or say["at_laboratory"]

    def _outcomes(self) -> list[tuple[Phrase, str, Phrase]]:
        runs, say = self.snapshot.runs, self.say
        labelled = [(say[run.kind], run) for run in runs] if len(runs) > 1 else [(say["found_and_left"], runs[0])]
        return [(label, run.decision, say[run.decision]) for label, run in labelled if run.decision]

    def _circumstances(self) -> Iterator[Fact]:
        snapshot, say = self.snapshot, self.say
        for condition in snapshot.environment:
            yield statements.condition_name(condition, say), statements.condition_values(condition, say)
        if not snapshot.environment:
            yield say["environment"], say["not_recorded"]
        for intervention in snapshot.interventions:
            yield say[intervention.kind], statements.intervention_text(intervention)
        yield say["deviations"], snapshot.deviations or say["none"]
        yield say["external_results"], snapshot.external_results
        yield say["remarks"], snapshot.remarks

    def _run(self, run: Run) -> dict[str, Any]:
        say, numbered = self.say, list(numbered_rows(run))
        sections = [
            {
                "title": say.written(section.title),
                "table": self._kept(self.results.table(section, rows)),
                "findings": [(say.written(each.name), describe_finding(each, say)) for each in section.findings],
                "outside_scope": any(self.results.is_unaccredited(row.point) for row in rows),
            }
            for section, rows in numbered
            if rows
        ]
        if plot := plot_run([rows for _section, rows in numbered], say):
            self.assets[f"{run.kind}.svg"] = plot.svg.encode()
        annex = Annex(say, self.snapshot.method.glossary)
        annexed = numbered if self.snapshot.options.annex else []
        budgets = [annex.budget(section, row) for section, rows in annexed for row in rows if row.point.result]
        self.tables += [budget.table for budget in budgets]
        title = say[f"results_{run.kind}" if len(self.snapshot.runs) > 1 else "results"]
        return {"kind": run.kind, "title": title, "sections": sections, "plot": plot, "budgets": budgets}

    def _kept(self, table: Table) -> Table:
        self.tables.append(table)
        return table

    def _conformity(self) -> Iterator[Fact]:
        say = self.say
        if rule := self.snapshot.decision_rule:
            yield say["specification"], say.written(self.snapshot.method.specification)
            yield say["decision_rule"], statements.rule_sentence(rule, say)
            yield say.written(""), statements.rule_inequalities(rule, say)

    def _closing(self) -> Phrase:
        say = self.say
        if self.snapshot.is_draft:
            return say["only_this_item"]
        carries = "carries_budgets" if self.snapshot.options.embed_budgets else "carries"
        return say["only_this_item"] + say["self_sealed" if self.self_signed else "sealed"] + say[carries]


def _stated(facts: Iterator[Fact]) -> list[Fact]:
    return [(label, value) for label, value in facts if value]
