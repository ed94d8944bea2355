"""The annex: each point's budget, as in EA-4/02 table 4.1, and the risk of its decision."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from budgets.gum.rounding import round_result
from certificates.documents.coverage import is_raised
from certificates.documents.figures import degrees_of_freedom
from certificates.documents.results import Row, point_name
from certificates.documents.snapshot import Language, Section
from certificates.documents.typesetting import Cell, Column, Table, set_table
from certificates.documents.wording import Phrase, Wording, entries, with_unit
from instruments.quantities.amounts import format_amount
from instruments.quantities.numbers import as_decimal, format_number, trimmed

SIZE = 7.2  # pt
DIGITS = 3


@dataclass(frozen=True)
class Budget:
    title: str
    model: str
    table: Table
    summary: str


@dataclass(frozen=True)
class Annex:
    say: Wording
    glossary: dict[str, str]

    def budget(self, section: Section, row: Row) -> Budget:
        say, point = self.say, row.point
        assert point.document is not None
        return Budget(
            title=f"{row.number}. {say.written(section.title).inline}: {point_name(point, say)}",
            model=";  ".join(filter(None, map(str.strip, point.document["model"].splitlines()))),
            table=self._table(row),
            summary=";  ".join([*self._uncertainty(row), *self._risk(row)]),
        )

    def _table(self, row: Row) -> Table:
        say = self.say
        cells = list(zip(*self._lines(row), strict=True))
        headings: list[Phrase | str] = [say[key] for key in ("input", "estimate", "source", "type", "distribution")]
        headings += ["u", "c", "c·u", "ν", say["share"]]
        units = {7: row.point.error_unit, 9: "%"}
        columns = []
        for index, (heading, texts) in enumerate(zip(headings, cells, strict=True)):
            numeric = index not in (0, 2, 3, 4)
            column = [Cell(text, "" if numeric else "words") for text in texts]
            columns.append(Column(heading, column, unit=units.get(index, ""), numeric=numeric))
        return set_table(columns, size=SIZE)

    def _lines(self, row: Row) -> Iterator[list[str | Phrase]]:
        """A line for each component, or for an input that has none; an input's first line gives its estimate."""
        assert row.point.document is not None
        assert row.point.result is not None
        names = {each["symbol"]: each.get("name") or "" for each in row.point.document.get("inputs", [])}
        by_input = defaultdict(list)
        for term in row.point.output["contributions"]:
            by_input[term["input"]].append(term)
        for quantity in row.point.result["inputs"]:
            symbol, unit = quantity["symbol"], quantity["unit"] or ""
            estimate = round_result(quantity["value"], quantity["u"]).value if quantity["u"] else ""
            estimate = estimate or format_number(trimmed(as_decimal(float(quantity["value"]))))
            start: list[str | Phrase] = [symbol, with_unit(self.say.figure(estimate), unit)]
            for term in by_input[symbol]:
                yield [*start, self._name(names.get(symbol, ""), term["name"] or ""), *self._term(term, unit)]
                start = ["", ""]
            if not by_input[symbol]:
                yield [*start, self._name(names.get(symbol, ""), ""), *[""] * 7]

    def _term(self, term: dict[str, Any], unit: str) -> list[str | Phrase]:
        say, key = self.say, f"distribution_{term['distribution']}"
        sensitivity = trimmed(as_decimal(float(f"{term['sensitivity'] or 0:.4g}")))
        return [
            term["type"],
            say[key] if key in entries() else term["distribution"],
            say.figure(format_amount(term["u"], unit, digits=DIGITS if term["u"] else None)),
            say.amount(sensitivity),
            say.amount(term["contribution"], digits=DIGITS) if term["contribution"] else "0",
            say.figure(degrees_of_freedom(term["dof"])),
            say.figure(f"{100 * (term['share'] or 0):.1f}"),
        ]

    def _name(self, quantity: str, component: str) -> Phrase:
        def italian(name: str) -> str:
            stem, comma, piece = (name, "", "") if name in self.glossary else name.partition(", ")
            return (self.glossary.get(stem) or stem) + comma + piece

        def both(language: Language) -> str:
            names = dict.fromkeys(filter(None, [quantity, component]))
            return ": ".join(map(italian, names) if language == "it" else names)

        return self.say.each(both)

    def _uncertainty(self, row: Row) -> Iterator[str]:
        say, output, unit = self.say, row.point.output, row.point.error_unit
        yield f"{output['symbol']} = {with_unit(say.figure(row.figures.error), unit)}"
        yield f"u = {say.amount(output['u'], unit, digits=DIGITS)}"
        for each in row.point.document.get("correlations", []) if row.point.document else ():
            yield f"r({', '.join(each['between'])}) = {say.amount(each['r'])}"
        in_quadrature = math.hypot(*(term["contribution"] or 0 for term in output["contributions"]))
        if not math.isclose(in_quadrature, output["u"], rel_tol=1e-3):
            yield say["not_in_quadrature"].inline
        yield f"ν {'' if row.figures.dof.startswith('>') else '= '}{say.figure(row.figures.dof)}"
        yield f"k = {say.figure(row.figures.k)}"
        if is_raised(row.point):
            yield f"{say['calculated'].inline} = {say.amount(output['U_calculated'], unit, digits=DIGITS)}"
        yield f"U = {with_unit(say.figure(row.figures.U), unit)}"

    def _risk(self, row: Row) -> Iterator[str]:
        """The specific risk is that of the decision made (JCGM 106, 9.3.2)."""
        say, conformity = self.say, row.point.output.get("conformity")
        if not conformity:
            return
        if conformity["guard_band"]:
            width = say.amount(conformity["guard_band"], row.point.error_unit, digits=DIGITS)
            yield f"{say['guard_band'].inline} w = {width}"
        conforms = conformity["probability_of_conformity"]
        accepted = conformity["decision"].endswith("pass")
        risks = {"false_accept": 1 - conforms} if accepted else {"false_reject": conforms}
        risks |= {name: conformity[name] for name in ("global_pfa", "global_pfr") if conformity[name] is not None}
        for name, risk in risks.items():
            size = f"< {say.figure('0.01')} %" if risk < 1e-4 else f"= {say.amount(100 * risk, '%', digits=2)}"
            yield f"{say[name].inline} {size}"
