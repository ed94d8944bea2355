"""Nothing typed in the grid is lost: to a closed tab, an expired login or a colleague."""

import pytest
from playwright.sync_api import expect

from certificates.services.calibrations import cancel_calibration

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]


@pytest.fixture
def grid(sign_in, technician, empty):
    page = sign_in(technician)
    page.goto(empty.get_absolute_url())
    expect(page.locator("#point-dcv-1 input").first).to_be_focused()
    return page


def stored(calibration):
    return {row.point: [cell.get("text", "") for cell in row.readings["reading"]] for row in calibration.entries.all()}


def wait_until_saved(page):
    expect(page.locator("#grid-state")).to_have_text("All saved")


def type_while_logged_out(page, text):
    cookies = page.context.cookies()
    page.context.clear_cookies(name="sessionid")
    page.keyboard.type(f"{text}\n")
    expect(page.get_by_text("Your login has expired")).to_be_visible()
    expect(page.locator("#grid-state")).to_contain_text("Not saved yet")
    return cookies


def forget_refusals(page):
    page.errors[:] = [error for error in page.errors if "401" not in error]


def test_a_reading_typed_after_the_login_expired_is_saved_once_logged_in_again(grid, empty):
    grid.context.add_cookies(type_while_logged_out(grid, "100.0021"))
    wait_until_saved(grid)
    assert stored(empty) == {"dcv-1": ["100.0021"]}
    forget_refusals(grid)


def test_a_reading_that_never_left_a_closed_tab_is_saved_on_return(grid, empty):
    cookies = type_while_logged_out(grid, "100.0021")
    grid.goto("about:blank")
    grid.context.add_cookies(cookies)
    grid.goto(empty.get_absolute_url())
    wait_until_saved(grid)
    assert stored(empty) == {"dcv-1": ["100.0021"]}
    forget_refusals(grid)


def test_a_reading_for_a_calibration_closed_meanwhile_is_shown_to_its_typist(grid, empty, reviewer):
    cancel_calibration(user=reviewer, calibration=empty, comment="Order withdrawn")
    grid.keyboard.type("100.0021\n")
    expect(grid.locator("#grid-notice")).to_contain_text("is cancelled")
    grid.reload()
    expect(grid.locator("#grid-notice")).to_contain_text("100 mV: 100.0021")


@pytest.mark.parametrize(("key", "kept"), [("Enter", "100.0021"), ("Escape", "100.0099")])
def test_the_typist_chooses_between_their_reading_and_a_colleagues(grid, empty, reviewer, type_in, key, kept):
    type_in(empty, "dcv-1", ["100.0099", None, "100.0098"], user=reviewer)
    cells = grid.locator("#point-dcv-1 input")
    grid.keyboard.type("100.0021\n")
    expect(grid.get_by_text("Reviewer has entered “100.0099” here")).to_be_visible()
    expect(cells.first).to_have_value("100.0021")
    expect(cells.last).to_have_value("100.0098")
    cells.first.press(key)
    wait_until_saved(grid)
    expect(cells.first).to_have_value(kept)
    assert stored(empty)["dcv-1"][0] == kept


def test_a_pasted_block_fits_wholly_or_not_at_all(grid, empty, paste):
    paste("100\t100.0021\t100.0018\t100.0023\r\n")
    expect(grid.locator("#grid-notice")).to_contain_text("does not fit")
    paste("100,002;100,001;100,003\r\n1,000;1,001;1,000\r\n")
    wait_until_saved(grid)
    assert stored(empty) == {"dcv-1": ["100.002", "100.001", "100.003"], "dcv-2": ["1.000", "1.001", "1.000"]}
    expect(grid.locator("#point-dcv-2 input").last).to_have_value("1.000")


def test_leaving_the_page_waits_for_the_last_reading(grid, empty):
    grid.keyboard.type("100.0021")
    grid.get_by_role("link", name="Submit…").click()
    expect(grid.get_by_text("1 of 3 readings entered")).to_be_visible()


def test_choosing_a_procedure_brings_its_roles(sign_in, technician, bench):
    page = sign_in(technician)
    page.goto("/calibrations/new/")
    page.get_by_label("Instrument").fill("DEMO-34401")
    page.get_by_label("Procedure").select_option(str(bench.version.pk))
    page.get_by_label("Calibrator").fill("STD-01")
    page.get_by_role("button", name="Start").click()
    expect(page.locator(".job")).to_contain_text("Fluke 5520A")


def test_f8_goes_round_the_points_that_fail_or_have_a_fault(grid):
    for text in ["100.5", "100.5", "100.5", "1", "1", "1", "5", "five", "5"]:
        grid.keyboard.type(f"{text}\n")
    wait_until_saved(grid)
    for point, cell in [("dcv-1", 0), ("dcv-3", 1), ("dcv-1", 0)]:
        grid.keyboard.press("F8")
        expect(grid.locator(f"#point-{point} input").nth(cell)).to_be_focused()
