import os

import pytest
from chromium import find_chromium
from driving import WIDE_FONT, Visit, serving
from playwright.sync_api import sync_playwright


@pytest.fixture(scope="package")
def browser():
    path = find_chromium()
    if path is None:
        give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        give_up("NO BROWSER TESTS RAN: install Chromium or Chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture(scope="session")
def app():
    with serving("panel", "serve", "app.py", "--address", "127.0.0.1") as url:
        yield f"{url}/app"


@pytest.fixture
def visit(browser, app):
    """Opens pages, none of which may log an error or ask another host for anything."""
    visits = []

    def open_page(query="k=3", url=None, link=None, size=(1366, 768), wide_font=False):
        """With any parameter the page has its usual graph, in the unit square."""
        viewport = dict(zip(("width", "height"), size, strict=True))
        page = browser.new_page(viewport=viewport, has_touch=True, is_mobile=size[0] < 500)
        if wide_font:
            page.add_init_script(WIDE_FONT)
        visits.append(Visit(page, link or f"{url or app}?{query}"))
        return visits[-1]

    yield open_page
    for each in visits:
        each.page.close()
    assert [problem for each in visits for problem in each.problems] == []
