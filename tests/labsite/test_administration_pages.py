import pytest
from playwright.sync_api import expect

from tests.browser import assert_accessible

pytestmark = pytest.mark.browser


def test_a_manager_adds_a_colleague_a_token_and_a_webhook(sign_in, manager, receiver, work):
    page = sign_in(manager)
    page.get_by_role("link", name="People").click()
    page.get_by_role("link", name="Add a colleague").click()
    page.get_by_role("textbox", name="Name", exact=True).fill("New Colleague")
    page.get_by_label("Username").fill("colleague")
    page.get_by_label("Temporary password").fill("a temporary one")
    assert_accessible(page)
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("row", name="New Colleague colleague Technician")).to_be_visible()

    page.goto("/account/")
    page.get_by_role("link", name="New API token").click()
    page.get_by_label("Name").fill("Reports")
    page.get_by_role("button", name="Make the token").click()
    assert page.get_by_label("Token").input_value().startswith("tar_")
    page.get_by_role("link", name="Done").click()
    page.get_by_role("button", name="Revoke").click()
    expect(page.get_by_text("Revoked", exact=True)).to_be_visible()
    assert_accessible(page)

    page.get_by_role("link", name="Webhooks").click()
    page.get_by_role("link", name="New webhook").click()
    page.get_by_label("Name").fill("LIMS")
    page.get_by_label("Address").fill(receiver.url)
    page.get_by_role("button", name="Save").click()
    page.get_by_role("button", name="Send a test").click()
    expect(page.get_by_role("cell", name="Pending")).to_be_visible()
    work()
    expect(page.get_by_role("row", name="Delivered")).to_contain_text("HTTP 204")
    assert_accessible(page)

    page.get_by_role("link", name="Audit trail").click()
    expect(page.get_by_role("link", name="New Colleague")).to_be_visible()
    assert_accessible(page)


def test_the_api_reference_works_under_the_content_security_policy(sign_in, technician):
    page = sign_in(technician)
    page.goto("/api/v1/docs/")
    customers = page.locator(".opblock-tag[data-tag=customers]")
    customers.wait_for()
    assert_accessible(page)
    customers.click()
    page.locator("#operations-customers-customers_create .opblock-summary-control").click()
    expect(page.get_by_text("Example Electronics Ltd").first).to_be_visible()
    page.get_by_role("button", name="Try it out").click()
    page.locator("textarea.body-param__text").fill('{"name": "From the reference"}')
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table tbody .response-col_status")).to_have_text("201")
