import pytest
from playwright.sync_api import expect

from tests.browser import assert_accessible

pytestmark = pytest.mark.browser


def test_a_model_is_created_and_asked_through_the_pages_alone(sign_in, technician):
    page = sign_in(technician)
    page.get_by_role("link", name="Catalogue").click()
    page.get_by_role("link", name="New model").click()
    page.get_by_label("Maker").fill("Example")
    page.locator("[name=name]").fill("DM-1")
    page.get_by_role("button", name="Save").click()

    page.get_by_role("link", name="Add a row").click()
    for label, text in {"Function": "DC voltage", "Range": "6 V", "Specification": "0.05 % rdg + 2 digits"}.items():
        page.get_by_label(label).fill(text)
    expect(page.locator(".reading")).to_contain_text("needs the resolution")
    page.get_by_label("Resolution").fill("1 mV")
    expect(page.locator(".reading")).to_contain_text("DC voltage, 6 V range: ±(0.05 % of reading + 2 digits)")
    assert_accessible(page)
    page.get_by_role("button", name="Save", exact=True).click()

    page.get_by_text("More", exact=True).click()
    page.get_by_role("link", name="Import rows").click()
    page.get_by_label("Or paste the cells").fill("Function\tRange\tSpecification\nDC voltage\t60 V\t12 ppm + 20 µV")
    page.get_by_label("Keep the rows that are there").check()
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_text("1 added, 0 removed, 2 afterwards")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("button", name="Import").click()

    for reading, limit in {"5": "±4.5 mV", "-50 V": "±620 µV"}.items():
        page.get_by_label("Reading").fill(reading)
        page.get_by_role("button", name="Look up").click()
        expect(page.locator(".statement")).to_have_text(limit)
    assert_accessible(page)
