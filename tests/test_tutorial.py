"""docs/tutorial.md, step by step, from an empty database. TARATURA_PICTURES=docs/pictures retakes its pictures."""

import os
import subprocess
from datetime import date, timedelta
from pathlib import Path

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from labsite.services.first_start import first_start_path
from tests.browser import PASSWORD, assert_accessible

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]

READINGS = Path(__file__).parent.parent / "examples/multimeter-readings.txt"
PICTURES = os.environ.get("TARATURA_PICTURES")


def look(page, name):
    assert_accessible(page)
    if PICTURES:
        page.screenshot(path=f"{PICTURES}/{name}.png")


def fill(page, button, fields):
    for name, text in fields.items():
        page.locator(f"main [name={name}]").fill(str(text))
    page.get_by_role("button", name=button, exact=True).click()


def pick(page, label, text):
    page.get_by_role("combobox", name=label).fill(text)
    page.get_by_role("option", name=text).first.click()


def next_step(page, title):
    page.get_by_role("link", name="Dashboard").click()
    page.locator(".checklist .next").get_by_role("link", name=title).click()


def test_the_checklist_leads_from_nothing_to_a_certificate(page, paste, work):
    page.goto(first_start_path())
    page.get_by_label("Time zone").select_option("Europe/Rome")
    laboratory = {"name": "Example Laboratory", "address": "1 Example Street", "first_number": 501}
    manager = {"full_name": "Example Manager", "username": "manager", "password": PASSWORD, "again": PASSWORD}
    fill(page, "Create the laboratory", laboratory | manager)
    expect(page.get_by_text("0 of 7 steps done")).to_be_visible()
    look(page, "checklist")

    next_step(page, "Add a reference standard")
    pick(page, "Model", "5520A")
    fill(page, "Save", {"serial_number": "EXAMPLE-1", "interval_months": 12})
    next_step(page, "Record the standard's certificate")
    calibrated_on = date.today() - timedelta(100)
    fill(page, "Save", {"issuer": "Example Institute", "number": "EX-1", "calibrated_on": calibrated_on})
    next_step(page, "Add a customer")
    fill(page, "Save", {"name": "Example Electronics", "address": "2 Sample Road"})
    next_step(page, "Add the instrument to calibrate")
    pick(page, "Model", "34401A")
    fill(page, "Save", {"serial_number": "EXAMPLE-2"})

    next_step(page, "Start a calibration")
    procedures = page.get_by_label("Procedure")
    procedures.select_option(procedures.get_by_text("DMM-1").get_attribute("value"))
    pick(page, "Calibrator", "5520A")
    fill(page, "Start", {"temperature_start": 23.1, "humidity_start": 45})
    expect(page.locator("#point-dcv-1 input").first).to_be_focused()
    paste(READINGS.read_text())
    expect(page.locator("#grid-settled")).to_have_text("22")
    expect(page.locator("#grid-state")).to_have_text("All saved")
    look(page, "grid")
    page.locator("#point-dcv-4 [data-result=U] a").click()
    expect(page.locator("table.budget")).to_contain_text("Certificate EX-1")
    look(page, "budget")
    page.go_back()

    page.get_by_role("link", name="Submit…").click()
    fill(page, "Submit", {"temperature_end": 23.3, "humidity_end": 46})
    page.get_by_role("button", name="Approve and issue").click()
    expect(page.get_by_text("The PDF is on its way.")).to_be_visible()
    work()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the PDF").click()
    text = PdfReader(download.value.path()).pages[0].extract_text()
    assert [word for word in ("-0501", "Example Electronics", "EXAMPLE-2", "EX-1") if word not in text] == []
    if PICTURES:
        first_page = ["pdftoppm", "-png", "-r", "100", "-singlefile", download.value.path(), f"{PICTURES}/certificate"]
        subprocess.run(first_page, check=True)
