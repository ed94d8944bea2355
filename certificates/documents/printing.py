"""A snapshot as the HTML and the styles of its pages."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from operator import add
from pathlib import Path
from typing import Any

from django.template.loader import render_to_string
from django.utils import translation

from certificates.documents import statements
from certificates.documents.annex import Annex
from certificates.documents.coverage import Coverage
from certificates.documents.facts import Facts
from certificates.documents.plot import plot_run
from certificates.documents.qr import qr_code
from certificates.documents.results import ResultTables, describe_statistic, numbered_rows
from certificates.documents.snapshot import Run, Snapshot
from certificates.documents.typesetting import Table, padding_rules
from certificates.documents.wording import Phrase, Wording
from instruments.records.fonts import text_width
from instruments.records.pdf import Attachment, render_pdf

STYLESHEET = Path(__file__).with_name("certificate.css")
FOOTER_LINE = 48  # em of the footer's type, with room for where the lines break


@dataclass(frozen=True)
class Pages:
    """All that WeasyPrint needs, and no hold on the snapshot."""

    html: str
    stylesheet: str
    assets: dict[str, bytes]

    def pdf(self, attachments: Sequence[Attachment] = ()) -> bytes:
        return render_pdf(
            self.html, stylesheet=self.stylesheet, assets=self.assets, attachments=attachments, archival=True
        )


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

    @property
    def pages(self) -> Pages:
        styles = STYLESHEET.read_text(encoding="utf-8") + padding_rules(self.tables) + self._page_rules()
        return Pages(self.html, styles, self.assets)

    def pdf(self) -> bytes:
        return self.pages.pdf()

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
            "mark.png": snapshot.is_accredited and laboratory.accreditation_mark,
            "qr.svg": snapshot.verification_url and qr_code(snapshot.verification_url),
        }
        self.assets |= {name: data for name, data in pictures.items() if isinstance(data, bytes)}
        return {
            "snapshot": snapshot,
            "say": say,
            "facts": Facts(snapshot, say),
            "has": {name.partition(".")[0]: True for name in self.assets},
            "number": say["draft"] if snapshot.is_draft else say("certificate_number", number=snapshot.number),
            "address": ", ".join(filter(None, (line.strip(" ,") for line in laboratory.address.splitlines()))),
            "has_annex": snapshot.options.print_budgets and any(point.result for *_place, point in snapshot.points()),
            "contacts": " · ".join(filter(None, [laboratory.phone, laboratory.email, laboratory.website])),
            "accreditation": snapshot.is_accredited and say.written(laboratory.accreditation),
            "introduction": say.written(laboratory.introduction),
            "footer": say.written(laboratory.footer),
            "replacement": statements.replacement(snapshot, say),
            "method": say.written(snapshot.procedure.title),
            "procedure": statements.procedure(snapshot, say),
            "description": say.written(snapshot.procedure.method),
            "standards": [(each, say.written(each.role)) for each in snapshot.standards],
            "traceability": statements.traceability(snapshot, say),
            "runs": list(map(self._run, snapshot.runs)),
            "definitions": reduce(add, statements.definitions(snapshot, say), say.written("")),
            "coverage": self.coverage.statements,
            "closing": self._closing(),
        }

    def _run(self, run: Run) -> dict[str, Any]:
        say, numbered = self.say, list(numbered_rows(run))
        sections = [
            {
                "title": say.written(section.title),
                "table": self._kept(self.results.table(section, rows)),
                "statistics": [(say.written(each.label), describe_statistic(each, say)) for each in section.statistics],
                "outside_scope": any(self.results.is_unaccredited(row.point) for row in rows),
            }
            for section, rows in numbered
            if rows
        ]
        if plot := plot_run([rows for _section, rows in numbered], say):
            self.assets[f"{run.kind}.svg"] = plot.svg.encode()
        annex = Annex(say, self.snapshot.procedure.glossary)
        annexed = numbered if self.snapshot.options.print_budgets else []
        budgets = [annex.budget(section, row) for section, rows in annexed for row in rows if row.point.result]
        self.tables += [budget.table for budget in budgets]
        title = say[f"results_{run.kind}" if len(self.snapshot.runs) > 1 else "results"]
        names = {"kind": run.kind, "name": say[run.kind].inline, "title": title}
        return names | {"sections": sections, "plot": plot, "budgets": budgets}

    def _kept(self, table: Table) -> Table:
        self.tables.append(table)
        return table

    def _closing(self) -> Phrase:
        say = self.say
        if self.snapshot.is_draft:
            return say["only_this_item"]
        carries = "carries_budgets" if self.snapshot.options.embed_budgets else "carries"
        return say["only_this_item"] + say["self_sealed" if self.self_signed else "sealed"] + say[carries]
