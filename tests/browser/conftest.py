"""One browser and one server for each worker, and `visit`, which opens the app in a page."""

import pytest
from chromium import running_chromium
from servers import ROOT, serving
from visit import WIDE_FONT, Visit

from kwviz.lessons import FOLDER_VARIABLE

STORED_LESSONS = ROOT / "tests" / "data" / "lessons"


@pytest.fixture(scope="package")
def browser():
    with running_chromium() as browser:
        yield browser


@pytest.fixture(scope="session")
def server():
    """It has the stored lessons after the course, so that no test needs to rest on the course's wording."""
    command = ("panel", "serve", "app.py", "--address", "127.0.0.1", "--liveness")
    with serving(*command, environment={FOLDER_VARIABLE: str(STORED_LESSONS)}) as url:
        yield url


@pytest.fixture(scope="session")
def app(server):
    return f"{server}/app"


class PagePool:
    """Keeps pages for later tests, because a used page has the app's scripts cached and compiled.

    Each page has a browser context to itself, so two that are open at once share no storage.
    """

    def __init__(self, browser, server):
        self._browser, self._server = browser, server
        self._idle = {}
        self._kinds = {}

    def take(self, size, script):
        """A page with empty storage, which runs `script` before each document."""
        viewport, is_mobile = {"width": size[0], "height": size[1]}, size[0] < 500
        if page := self._idle.pop((is_mobile, script), None):
            page.set_viewport_size(viewport)
        else:
            page = self._browser.new_page(viewport=viewport, has_touch=True, is_mobile=is_mobile)
            page.add_init_script(script)
        self._kinds[page] = is_mobile, script
        return page

    def give_back(self, page):
        """Undo what a test can change. A page that shows another server has storage there, and is closed."""
        kind = self._kinds.pop(page)
        if kind in self._idle or page.is_closed() or not page.url.startswith(f"{self._server}/"):
            page.close()
            return
        page.context.set_offline(False)
        page.context.clear_permissions()
        page.emulate_media(color_scheme="light", reduced_motion="no-preference")
        # The app saves its work as it is left, so storage is cleared from another page of the same origin.
        page.goto(f"{self._server}/liveness")
        page.evaluate("localStorage.clear(); sessionStorage.clear()")
        page.mouse.move(-1, -1)
        self._idle[kind] = page


@pytest.fixture(scope="package")
def page_pool(browser, server):
    return PagePool(browser, server)


@pytest.fixture
def visit(page_pool, app):
    """Opens the app. The test fails if a page logs an error or asks another host for anything."""
    visits = []

    def open_app(query="k=3", url=None, link=None, size=(1366, 768), wide_font=False, script=""):
        """With any parameter in `query`, the page shows its default graph, which lies in the unit square."""
        page = page_pool.take(size, WIDE_FONT + script if wide_font else script)
        visits.append(Visit(page, link or f"{url or app}?{query}"))
        return visits[-1]

    yield open_app
    for each in visits:
        each.stop_watching()
        page_pool.give_back(each.page)
    assert [problem for each in visits for problem in each.problems] == []
