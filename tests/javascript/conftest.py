"""Tests of single JavaScript modules, which run in a blank page with no server."""

import pytest
from chromium import running_chromium

from kwviz.web import bundle

RUN_MODULE = """async (source) => {
    await import(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
}"""


@pytest.fixture(scope="package")
def browser():
    with running_chromium() as browser:
        yield browser


@pytest.fixture
def load_module(browser):
    """Gives a page with `names` from a module of kwviz/web as globals. A page error fails the test."""
    errors = []

    def load(path, *names):
        page.evaluate(RUN_MODULE, f"{bundle(path)}\nObject.assign(window, {{ {', '.join(names)} }});")
        return page

    with browser.new_page() as page:
        page.on("pageerror", errors.append)
        # Unlike about:blank, a page with an origin has storage. The request never leaves the browser.
        page.route(
            "http://localhost/**",
            lambda route: route.fulfill(body="<!doctype html>", content_type="text/html"),
        )
        page.goto("http://localhost/")
        yield load
    assert errors == []
