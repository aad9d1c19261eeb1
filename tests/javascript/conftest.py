"""Tests of single JavaScript modules, which run in a blank page with no server."""

import pytest
from chromium import running_chromium

from kwviz.web import bundle


@pytest.fixture(scope="package")
def browser():
    with running_chromium() as browser:
        yield browser


@pytest.fixture
def load_module(browser):
    """Gives a page with `names` from a module of kwviz/web as globals. A page error fails the test."""
    errors = []

    def load(path, *names):
        page.add_script_tag(
            type="module", content=f"{bundle(path)}\nwindow.loaded = {{ {', '.join(names)} }};"
        )
        page.wait_for_function("window.loaded && Object.assign(window, loaded) && true")
        return page

    with browser.new_page() as page:
        page.on("pageerror", errors.append)
        # Unlike about:blank, a page with an origin has storage. The request never leaves the browser.
        page.route("**/*", lambda route: route.fulfill(body="<!doctype html>", content_type="text/html"))
        page.goto("http://localhost/")
        yield load
    assert errors == []
