"""From a customer's multimeter to its certificate, in Chromium, in the demo laboratory."""

import math
import re

import pytest
from django_tasks_db.models import DBTaskResult
from playwright.sync_api import expect
from pypdf import PdfReader

from budgets.procedures.shipped import example_bench
from certificates.models.certificates import Certificate
from labsite.demo import make_demo
from tests.browser import PASSWORD, assert_accessible

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]


def ten_volts_by_hand():
    """Readings of 10.00012, 10.00014 and 10.00013 V. The terms are in µV."""
    repeatability = 10 / math.sqrt(3)  # s = 10 µV
    resolution = 10 / (2 * math.sqrt(3))  # 6½ digits on the 10 V range
    calibrator = (12 * 10 + 20) / 2.5758  # 5520A, 33 V range, one year: 12 ppm + 20 µV at 99 %
    thermal_voltages = 0.5 / math.sqrt(3)
    u = math.hypot(repeatability, resolution, calibrator, thermal_voltages)
    assert u**4 / (repeatability**4 / 2) > 10_000  # so many degrees of freedom that k = 2.00
    U, tolerance = 2 * u, 35 * 10 + 5 * 10  # 34401A, one year: 0.0035 % of reading + 0.0005 % of range
    return [
        "0.00013",
        f"{U / 1e6:.5f}",
        "2.00",
        f"±{tolerance / 1e6:.5f}",
        f"{math.floor(10 * tolerance / U) / 10}",
        "Pass",
    ]


def test_a_technician_measures_and_a_reviewer_issues(page, sign_in, work, paste):
    make_demo(password=PASSWORD)
    issued_before = Certificate.objects.count()
    readings = {key: columns["reading"] for key, columns in example_bench("multimeter")["readings"].items()}
    expected = ten_volts_by_hand()

    sign_in("technician")
    page.get_by_role("searchbox").fill("EE-0042")
    page.keyboard.press("Enter")
    page.get_by_role("link", name="Start a calibration").first.click()
    expect(page.get_by_label("Calibrator")).to_have_value(re.compile("Fluke 5520A"))
    page.get_by_label("Initial temperature").fill("23,1")
    page.get_by_label("Initial humidity").fill("45")
    assert_accessible(page)
    page.get_by_role("button", name="Start").click()

    expect(page.locator("#point-dcv-1 input").first).to_be_focused()
    for text in [text for key in list(readings)[:4] for text in readings[key]][:-1]:
        page.keyboard.type(f"{text}\n")
    page.keyboard.type(readings["dcv-4"][-1])  # with no Enter: the results follow the typing
    cells = page.locator("#point-dcv-4 td[data-result]")
    expect(cells).to_have_text([re.compile(re.escape(figure)) for figure in expected])
    page.keyboard.press("Enter")
    paste("\n".join("\t".join(texts) for texts in list(readings.values())[4:]))
    expect(page.locator("#grid-settled")).to_have_text("22")
    expect(page.locator("#grid-state")).to_have_text("All saved")
    assert_accessible(page)

    page.locator("#point-dcv-4 [data-result=U] a").click()
    expect(page.locator("table.budget")).to_contain_text("Calibrator's specification")
    expect(page.locator(".statement")).to_contain_text(f"({expected[0]} ± {expected[1]}) V")
    assert_accessible(page)
    page.go_back()
    page.get_by_role("link", name="Submit…").click()
    page.get_by_label("Final temperature").fill("23.3")
    page.get_by_label("Final humidity").fill("46")
    assert_accessible(page)
    page.get_by_role("button", name="Submit").click()
    expect(page.get_by_text("Submitted for review.")).to_be_visible()
    calibration = page.url

    sign_in("reviewer").goto(calibration)
    assert_accessible(page)
    page.get_by_role("button", name="Approve and issue").click()
    expect(page.get_by_text("The PDF is on its way.")).to_be_visible()
    certificate, number = page.url, re.search(rf"\d{{4}}-{issued_before + 1:04}", page.title())[0]
    DBTaskResult.objects.exclude(pk=DBTaskResult.objects.latest("enqueued_at").pk).delete()  # the demo's own PDFs
    work()

    for user in ("reviewer", "technician"):
        if user == "technician":
            sign_in(user).goto(certificate)
        with page.expect_download() as download:
            page.get_by_role("link", name="Download the PDF").click()
        pages = [each.extract_text(extraction_mode="layout") for each in PdfReader(download.value.path()).pages]
        assert all(number in text for text in pages)
        lines = [line.replace(" ", "").replace("\u202f", "") for text in pages for line in text.splitlines()]
        [row] = [line for line in lines if "10.00000V10.00013V" in line]
        assert re.search(".*".join(map(re.escape, ["10.00013", *expected[:4], "Pass"])), row)
