import pytest
from django_tasks_db.models import DBTaskResult
from playwright.sync_api import expect

from tests.browser import assert_accessible


@pytest.mark.browser
def test_a_recall_from_the_standards_page_finds_a_changed_decision_two_links_down(sign_in, chain, technician, work):
    DBTaskResult.objects.all().delete()  # no PDF is needed
    page = sign_in(technician)
    page.goto(chain.reference.get_absolute_url())
    page.get_by_role("link", name="Start a recall").click()
    expect(page.locator("[name=error-1]")).to_be_hidden()
    page.locator("[name=error-0]").fill("+2.32 mg")
    expect(page.locator("[name=error-1]")).to_be_visible()
    page.get_by_role("button", name="Find the certificates").click()
    expect(page.get_by_text("Say what the figures are")).to_be_visible()
    assert_accessible(page)
    page.get_by_label("Deviations or corrections").check()
    page.get_by_role("button", name="Find the certificates").click()
    expect(page.get_by_text("Waiting for the worker")).to_be_visible()
    work()
    expect(page.get_by_text("A decision would have changed on 2 certificates.")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("link", name=chain.near.number).click()
    expect(page.get_by_role("row").last).to_contain_text("15.3 mg")
    page.get_by_role("link", name="Traceability").click()
    page.get_by_role("link", name="F1 weight").click()
    expect(page.get_by_role("heading", name="Error over time")).to_be_visible()
    assert_accessible(page)
