"""Markup typed in any field stays text: in pages, plots, PDFs, XML, spreadsheets and headers."""

import csv
import re
from dataclasses import replace
from datetime import date
from io import BytesIO, StringIO
from urllib.parse import urlencode, urljoin

import openpyxl
import pytest
import weasyprint
from django.contrib.auth.models import User
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django_tasks_db.models import DBTaskResult
from lxml import etree, html
from matplotlib.figure import Figure
from pypdf import PdfReader

from budgets.services.budgets import save_budget
from budgets.services.example_benches import install_example
from budgets.services.procedures import approve_version, create_procedure, new_version
from budgets.services.validation import start_validation
from budgets.validation.cases import load_cases
from certificates.models.laboratory import Laboratory
from certificates.services.certificates import withdraw_certificate
from certificates.services.recalls import start_recall
from certificates.services.review import preview_certificate, submit_calibration
from labsite.demo import make_demo
from labsite.services.tokens import create_token
from labsite.services.webhooks import save_webhook, send_test
from tests.certificates.factories import issued, measured
from tests.proofs.marking import MARK, mark_records, marked_budget, marked_definition
from tests.proofs.routes import patterns
from tests.proofs.site import Tour, visit

pytestmark = pytest.mark.slow

TEXT_BOXES = ".//textarea[@name] | .//input[@name][not(@type) or @type='text' or @type='search' or @type='email']"
NOT_TOURED = {"first-start", "laboratory-picture", "model-limit-row"}  # before any record; a PNG; a redirect


def faults_in_markup(text, tree):
    found = [f"an element in <{each.getparent().tag}>" for each in tree.xpath("//*[local-name()='mk']")]
    found += [f"an attribute of <{each.tag}>" for each in tree.xpath("//*[@mk]")]
    return found + [f"raw or escaped twice: {each}" for each in re.findall(r".{0,60}(?:<mk|&amp;lt;mk)", text)]


def faults_in(found):
    """By what kind of thing the answer is."""
    response, content = found.response, found.content
    faults = [f"status {response.status_code}"] * (response.status_code >= 500)
    faults += [f"the header {name}" for name, value in response.items() if name == "mk" or "\n" in value]
    if found.page is not None:
        faults += faults_in_markup(content.decode(), found.page)
    elif found.kind.endswith(("/xml", "+xml")):
        faults += faults_in_markup(content.decode(), etree.fromstring(content))
    elif found.kind == "application/pdf":
        for name, files in PdfReader(BytesIO(content)).attachments.items():
            if name.endswith(".xml"):
                faults += faults_in_markup(files[0].decode(), etree.fromstring(files[0]))
    elif found.kind == "text/csv":
        cells = (cell for row in csv.reader(StringIO(content.decode("utf-8-sig"))) for cell in row)
        faults += ["a formula" for cell in cells if cell.startswith("=")]
    elif found.kind.endswith("spreadsheetml.sheet"):
        cells = (cell for sheet in openpyxl.load_workbook(BytesIO(content)) for row in sheet for cell in row)
        faults += ["a formula" for cell in cells if cell.data_type == "f" and str(cell.value).startswith("=<mk")]
    elif b"<mk" in content and found.kind != "application/json":
        faults += ["not a download"] * (not response.get("Content-Disposition", "").startswith("attachment"))
    return [f"{found.url}: {fault}" for fault in dict.fromkeys(faults)]


def filled_in(client, found, done):
    """Sends each form with markup in all its boxes, and keeps nothing."""
    for form in [] if found.page is None else found.page.forms:
        target = urljoin(found.url, form.get("action") or form.get("hx-post") or form.get("hx-get") or "")
        boxes = {box.get("name") for box in form.xpath(TEXT_BOXES)}
        if not boxes or (kind := re.sub(r"\d+|\?.*", "", target) + form.method) in done:
            continue
        done.add(kind)
        values = {name: [] for name in boxes}
        for name, value in form.form_values():
            values.setdefault(name, []).append(value)
        values |= {name: [MARK] * max(len(values[name]), 1) for name in boxes}
        with transaction.atomic():
            if form.method == "POST" or form.get("hx-post"):
                response = client.post(target, values, follow=True)
            else:
                response = client.get(f"{target.partition('?')[0]}?{urlencode(values, doseq=True)}", follow=True)
            answer = visit(target, response)
            transaction.set_rollback(True)
        yield answer


@pytest.fixture
def marked_lab(db, receiver):
    """The demo, with markup in every record; and then a budget, a procedure and certificates that are full of it."""
    make_demo(password="a password for tests")
    DBTaskResult.objects.all().delete()  # the demo's own certificates hold no markup, and take time to print
    manager, technician = User.objects.get(username="manager"), User.objects.get(username="technician")
    Laboratory.objects.update(print_budgets=True)
    send_test(user=manager, webhook=save_webhook(user=manager, values={"name": "LIMS", "url": receiver.url}))
    create_token(user=manager, name=MARK)
    bench = install_example(user=technician, key="thermometer", serial="T-2")
    mark_records()
    manager.refresh_from_db()
    technician.refresh_from_db()
    case = next(case for case in load_cases() if case.name == "gum-h3-thermometer")
    save_budget(user=technician, document=marked_budget(case.budget), note=MARK)

    definition = marked_definition(bench.version.parsed)
    version = approve_version(user=manager, draft=create_procedure(user=manager, code=MARK, definition=definition))
    new_version(user=manager, procedure=version.procedure, note=MARK)
    bench = replace(bench, version=version)
    bench.instrument.refresh_from_db()
    texts = dict.fromkeys(["order_number", "condition", "accessories", "location", "deviations", "remarks"], MARK)
    withdraw_certificate(user=manager, certificate=issued(technician, manager, bench=bench, **texts), reason=MARK)
    certificate = issued(technician, manager, bench=bench, **texts)
    return manager, certificate, [measured(technician, bench=bench, **texts), version, bench.instrument]


@pytest.fixture
def printed(monkeypatch):
    """The HTML of every PDF that is made."""
    sources, make = [], weasyprint.HTML.__init__

    def keeping(self, **options):
        sources.append(options["string"])
        make(self, **options)

    monkeypatch.setattr(weasyprint.HTML, "__init__", keeping)
    return sources


@pytest.fixture
def drawn(monkeypatch):
    """Every plot, wherever it is then embedded."""
    plots, save = [], Figure.savefig

    def keeping(self, file, **options):
        save(self, file, **options)
        plots.append(file.getvalue())

    monkeypatch.setattr(Figure, "savefig", keeping)
    return plots


def test_markup_stays_text_everywhere(marked_lab, pages, work, printed, drawn):
    manager, certificate, records = marked_lab
    work()
    client = pages(manager)
    client.raise_request_exception = False
    tour, forms, faults, shown_in = Tour(client, work=work), set(), [], set()
    starts = [each.get_absolute_url() for each in (certificate, *records)]
    compared = urlencode(
        {"comparison-results": "<mk>$^$ mk=1 &mk; 10.02; 0.05\nB; 10.09; 0.04"}
    )  # the names label a plot
    standard = certificate.calibration.standards.first().instrument
    recall = start_recall(
        user=manager,
        standard=standard,
        values={"reason": MARK, "measured_from": date(2000, 1, 1), "measured_until": timezone.localdate()},
    )
    start_validation(user=manager)
    preview = preview_certificate(user=manager, calibration=submit_calibration(user=manager, calibration=records[0]))
    work()
    starts += [recall.get_absolute_url(), f"/jobs/{preview.pk}/", "/choices/instruments/?q=mk"]
    starts.append(f"{reverse('calculator-compatibility')}?{compared}")
    for found in tour.whole(*starts, certificate.verification_path, "/"):
        for each in (found, *filled_in(client, found, forms)):
            faults += faults_in(each)
        if re.search(rb"(<|&lt;)mk", found.content):
            shown_in.add(found.kind)
    for source in printed:
        faults += [f"a PDF: {fault}" for fault in faults_in_markup(source, html.document_fromstring(source))]
    for plot in drawn:
        faults += [f"a plot: {fault}" for fault in faults_in_markup(plot, etree.fromstring(plot.encode()))]
    assert not faults, "\n".join(faults)

    # The markup did get there, and the tour did get everywhere.
    assert {"text/html", "text/csv", "application/xml", "application/json"} <= shown_in
    assert any("&lt;mk" in plot for plot in drawn)
    assert "=<mk>" in PdfReader(BytesIO(certificate.file.pdf)).pages[0].extract_text()
    missed = {name for name, _pattern in patterns()} - tour.answered - NOT_TOURED
    assert not missed, f"Give marked_lab a record for {sorted(missed)}"
