"""A model, a standard with its certificate and a procedure, made through the pages alone, and then a certificate."""

import math
import re
from datetime import date, timedelta

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser import assert_accessible

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]


def follow(page, *links):
    for name in links:
        page.get_by_role("link", name=name, exact=True).first.click()


def press(page, name):
    if "/procedures/" in page.url:  # the other pages have tests of their own
        assert_accessible(page)
    page.get_by_role("button", name=name, exact=True).click()


def fill(page, **values):
    for name, text in values.items():
        page.locator(f"main [name={name}]").fill(text)
        page.keyboard.press("Escape")  # closes a list of suggestions


def paste_rows(page, paste, cell, *rows):
    page.locator(cell).first.focus()
    paste("\n".join("\t".join(row) for row in rows))


def add_model_and_item(page):
    follow(page, "Catalogue", "New model")
    fill(page, maker="Example", name="PG-10")
    press(page, "Save")
    follow(page, "Add a row")
    for label, text in {"Function": "Pressure", "Range": "10 bar", "Resolution": "1 mbar"}.items():
        page.get_by_label(label).fill(text)
    page.get_by_label("Specification").fill("0.1 % rdg + 5 digits")
    press(page, "Save")
    follow(page, "Instruments", "New instrument")
    fill(page, model_text="Example PG-10", serial_number="G-1")
    press(page, "Save")


def add_standard(page):
    follow(page, "Standards", "New standard")
    fill(page, description="Pressure controller", serial_number="PC-1", drift_limit="1 mbar")
    press(page, "Save")
    follow(page, "Record a certificate")
    day = date.today() - timedelta(days=30)
    fill(page, issuer="Outside Lab", number="OUT-77", calibrated_on=str(day), due_on=str(day + timedelta(days=365)))
    page.locator("[name=given][value=error]").check()
    for row, point in enumerate([("0", "0", "0.002"), ("10", "0.004", "0.004")]):
        for name, text in zip(("nominal", "value", "U", "unit"), (*point, "bar"), strict=True):
            page.locator(f"[name=point-{name}]").nth(row).fill(text)
    press(page, "Save")


def write_procedure(page, paste):
    follow(page, "Procedures", "New procedure")
    fill(page, code="PG-1", title="Digital pressure gauge", role_name="Controller")
    page.get_by_label("By its certificate").check()
    press(page, "Continue")
    paste_rows(
        page, paste, "input[data-field=function]", ("Function", "Range", "Nominal"), ("Pressure", "10 bar", "5 bar")
    )
    fill(page, model_text="PG-10")
    press(page, "Generate points")
    expect(page.locator("input[data-field=nominal]").nth(1)).to_have_value("9 bar")
    press(page, "Save")

    follow(page, "Edit method, roles and rule")
    page.locator("[name=rule]").select_option("ilac-g8-2009")
    press(page, "Save")

    follow(page, "Dry run")
    page.get_by_label("Item").fill("G-1")
    page.get_by_label("Controller").fill("PC-1")
    page.keyboard.press("Escape")
    press(page, "Run")
    expect(page.locator(".dry-run")).to_contain_text("±10.0 mbar")
    assert_accessible(page)

    follow(page, "PG-1, version 1 · Digital pressure gauge", "Budget")
    page.get_by_text("Add an uncertainty").last.click()
    page.get_by_role("button", name=re.compile("^Rectangular")).last.click()
    page.get_by_label("Half-width").fill("2 mbar")
    expect(page.locator("#editor-results")).to_contain_text("Half-width 2")
    press(page, "Save")
    expect(page.get_by_text("Nothing is missing.")).to_be_visible()


def five_bar_by_hand():
    """Readings of 5.005, 5.006 and 5.007 bar, where the controller's certificate gives an error of 2 mbar."""
    u = math.hypot(1 / math.sqrt(3), 1 / math.sqrt(12), 3 / 2, 1 / math.sqrt(3), 2 / math.sqrt(3))  # mbar
    assert 300 < u**4 / ((1 / 3) ** 2 / 2) < 400  # for which k is 2.01
    error, U, limit = 6 + 2, 2.01 * u, 0.001 * 4998 + 5
    assert limit - U < error < limit  # within the tolerance, but not by the guard band
    return ["4.9980", "5.0060", f"{error / 1000:.4f}", f"{U / 1000:.4f}", "2.01", "Fail"]


def test_a_lab_calibrates_a_new_kind_of_instrument_with_no_code(page, paste, sign_in, technician, reviewer, work):
    sign_in(technician)
    add_model_and_item(page)
    item = page.url
    add_standard(page)
    write_procedure(page, paste)
    draft = page.url

    sign_in(reviewer).goto(draft)
    press(page, "Approve")
    expect(page.get_by_text("In force", exact=True)).to_be_visible()

    sign_in(technician).goto(item)
    follow(page, "Start a calibration")
    page.get_by_label("Procedure").select_option(label="PG-1, version 1 · Digital pressure gauge")
    page.get_by_label("Controller").fill("PC-1")
    page.get_by_label("Initial temperature").fill("23")
    page.get_by_label("Initial humidity").fill("45")
    press(page, "Start")
    expect(page.locator("#point-section-1-1 input").first).to_be_focused()
    paste_rows(page, paste, "#point-section-1-1 input", ("5.005", "5.006", "5.007"), ("8.997", "8.998", "8.997"))
    expect(page.locator("#grid-settled")).to_have_text("2")
    expect(page.locator("#grid-state")).to_have_text("All saved")
    follow(page, "Submit…")
    page.get_by_label("Final temperature").fill("23.2")
    page.get_by_label("Final humidity").fill("46")
    press(page, "Submit")
    expect(page.get_by_text("Submitted for review.")).to_be_visible()
    calibration = page.url

    sign_in(reviewer).goto(calibration)
    press(page, "Approve and issue")
    expect(page.get_by_text("The PDF is on its way.")).to_be_visible()
    work()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the PDF").click()
    sheets = PdfReader(download.value.path()).pages
    text = re.sub("[ \u202f\xa0]", "", "\n".join(each.extract_text(extraction_mode="layout") for each in sheets))
    assert [name for name in ("PG-10", "PG-1", "OUT-77", "OutsideLab") if name not in text] == []
    assert re.search(".*".join(map(re.escape, five_bar_by_hand())), text), text
