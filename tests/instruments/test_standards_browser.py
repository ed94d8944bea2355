import pytest
from playwright.sync_api import expect

from tests.browser import assert_accessible

pytestmark = pytest.mark.browser

PASTE = """(cell, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""


def test_a_standard_and_its_certificate_are_entered_through_the_pages_alone(sign_in, technician):
    page = sign_in(technician)
    page.get_by_role("link", name="Standards").click()
    page.get_by_role("link", name="New standard").click()
    page.get_by_label("Description").fill("Reference voltmeter")
    page.get_by_label("Serial number").fill("V-1")
    page.get_by_label("Drift limit").fill("5 ppm per year")
    page.get_by_role("button", name="Save").click()

    page.get_by_role("link", name="Record a certificate").click()
    for label, text in {
        "Issued by": "Outside Lab",
        "Certificate number": "K-77",
        "Calibrated on": "2025-03-04",
    }.items():
        page.get_by_role("main").get_by_label(label).fill(text)
    page.get_by_label("Errors: what it shows").check()
    page.locator("[name=point-nominal]").first.evaluate(PASTE, "1\tV\t12 µV\t15 µV\t2\n10\tV\t-95 µV\t18 µV\t2\n")
    expect(page.get_by_label("Degree of the curve")).to_be_hidden()
    assert_accessible(page)
    page.get_by_role("button", name="Save").click()

    expect(page.locator(".certificate-points strong")).to_have_text(["−12 µV", "+95 µV"])
    assert_accessible(page)
