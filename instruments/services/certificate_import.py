"""A standard's certificate from a table of points, or from a supplier's DCC."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from django.contrib.auth.models import User
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from instruments.models.register import Instrument
from instruments.models.search_keys import key_of
from instruments.models.standards import StandardCertificate
from instruments.models.uploads import Upload
from instruments.quantities.corrections import CertificateError, Line
from instruments.quantities.corrections.cells import cells_of, line_of
from instruments.quantities.corrections.checks import checked_line, doubts
from instruments.quantities.corrections.spreadsheet import Points, known_headers, read_points
from instruments.quantities.dcc.reading import read_dcc
from instruments.records.uploads import Source
from instruments.services.standards import mend_certificate, record_certificate


@dataclass
class CertificatePlan(Points):
    is_dcc: bool = False
    facts: dict[str, Any] = field(default_factory=dict)  # what a DCC says of itself, by the certificate's fields


def read_certificate(source: Source, standard: Instrument) -> CertificatePlan:
    data = source.data.encode(errors="replace") if isinstance(source.data, str) else source.data
    if data[:100].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xfe\xff \t\r\n").startswith(b"<"):
        plan = _of_dcc(data, source, standard)
    else:
        plan = CertificatePlan(**vars(read_points(source.table(expect=known_headers()))))
    plan.warnings += doubts(plan.lines)
    return plan


def import_certificate(
    *,
    user: User,
    plan: CertificatePlan,
    upload: Upload,
    standard: Instrument,
    values: Mapping[str, Any],
    certificate: StandardCertificate | None = None,
    version: int | None = None,
) -> StandardCertificate:
    """`values` that are given go before what a DCC says. With `certificate`, its points are replaced."""
    values = plan.facts | {name: value for name, value in values.items() if value not in (None, "")}
    values |= {"points_file": upload}
    if plan.is_dcc and not (certificate and certificate.file_id):
        values["file"] = upload
    if certificate:
        return mend_certificate(user=user, certificate=certificate, values=values, lines=plan.lines, version=version)
    return record_certificate(user=user, standard=standard, values=values, lines=plan.lines)


def _of_dcc(data: bytes, source: Source, standard: Instrument) -> CertificatePlan:
    dcc = read_dcc(data, language=get_language())
    facts = {name: getattr(dcc, name) for name in ("issuer", "number", "calibrated_on", "due_on", "adjusted")}
    plan = CertificatePlan(is_dcc=True, warnings=list(dcc.warnings))
    plan.facts = {name: fact for name, fact in facts.items() if fact}
    marks = {key_of(mark) for mark in (standard.serial_number, standard.asset_tag) if mark}
    if not marks & set(map(key_of, dcc.identifiers)):
        message = _("The DCC is for %(named)s, and this standard is %(mark)s. Check that it is the right file.")
        named = ", ".join(dcc.identifiers[:5]) or "–"
        plan.warnings.insert(0, message % {"named": named, "mark": standard.serial_number or standard.asset_tag})
    for number, line in enumerate((*dcc.rows, *dcc.as_found), 1):
        try:
            plan.lines.append(checked_line(line) if line.U else _with_typed_uncertainty(line, source))
        except CertificateError as error:
            plan.errors.append(_("Point %(number)s: %(problem)s") % {"number": number, "problem": error})
    return plan


def _with_typed_uncertainty(line: Line, source: Source) -> Line:
    question = _("The DCC states no uncertainty for some points. Give their U for k = 2, with its unit.")
    typed = source.choices.settle("U", _("U where the DCC states none"), [], question=question)
    cells = cells_of(replace(line, U=None)) | {"U": typed, "k": "2"}
    return line_of(cells, line.given, language=get_language())
