"""Real Chromium against a live server. A console error fails the test."""

import os
import shutil

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import Locator, expect, sync_playwright

PASSWORD = "a password for tests"
PATIENCE_MS = 30_000
ABANDONED = ("htmx:sendAbort", "htmx:afterRequest")  # what htmx logs of a request that a newer one, or a click, ended


@pytest.fixture
def chromium():
    """One for each test: Playwright's event loop would otherwise stay running, and sealing needs its own."""
    names = [os.environ.get("TARATURA_CHROMIUM"), "chromium", "chromium-browser", "google-chrome"]
    path = next(filter(None, map(shutil.which, filter(None, names))), None)
    assert path, "No Chromium: run scripts/test, or name one in TARATURA_CHROMIUM"
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path)
        yield browser
        browser.close()


def is_fault(message):
    return message.type == "error" and not message.text.startswith(ABANDONED)


def once_loaded(action):
    """Playwright acts as soon as an element is there, which can be before the page's scripts have run."""

    def act(locator, *arguments, **options):
        locator.wait_for(state="attached")
        locator.page.wait_for_load_state()
        return action(locator, *arguments, **options)

    return act


@pytest.fixture
def page(chromium, live_server, monkeypatch):
    for name in ("check", "click", "fill", "focus", "press", "select_option", "set_input_files"):
        monkeypatch.setattr(Locator, name, once_loaded(getattr(Locator, name)))
    context = chromium.new_context(base_url=live_server.url, viewport={"width": 1280, "height": 900}, locale="en-GB")
    context.set_default_timeout(PATIENCE_MS)
    page = context.new_page()
    page.errors = []
    page.on("console", lambda message: is_fault(message) and page.errors.append(message.text))
    page.on("pageerror", lambda error: page.errors.append(str(error)))
    page.on("dialog", lambda dialog: dialog.accept())
    yield page
    context.close()
    assert not page.errors, page.errors


@pytest.fixture
def sign_in(page):
    def sign_in(user, password=PASSWORD):
        page.context.clear_cookies()
        page.goto("/login/")
        page.get_by_label("Username").fill(str(user))
        page.get_by_label("Password").fill(password)
        page.get_by_role("button", name="Log in").click()
        page.get_by_role("button", name="Log out").wait_for()
        return page

    return sign_in


@pytest.fixture
def paste(page):
    """Pastes into the cell that has the focus, through the real clipboard."""
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])

    def paste(text):
        page.evaluate("text => navigator.clipboard.writeText(text)", text)
        page.keyboard.press("ControlOrMeta+V")

    return paste


def serious_findings(page):
    findings = Axe().run(page, options={"resultTypes": ["violations"], "preload": False}).response["violations"]
    serious = [finding for finding in findings if finding["impact"] in {"serious", "critical"}]
    return [(page.url, finding["id"], finding["nodes"][0]["html"]) for finding in serious]


def assert_accessible(page):
    assert serious_findings(page) == []
