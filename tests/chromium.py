"""Finds and launches a browser for the tests. Run as a script, it installs one."""

import os
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

# Chromium without its windows and toolbars. It opens a page in under half the processor time.
HEADLESS_SHELL = "chromium-headless-shell"
FULL_BROWSERS = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
)
ONLY_LOCALHOST = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost"]


def find_chromium(playwright, names=(HEADLESS_SHELL, *FULL_BROWSERS)):
    """The path of the first of `names` that is installed, or else of Playwright's browser, or None."""
    for name in names:
        if path := shutil.which(name):
            return path
    path = playwright.chromium.executable_path
    return path if Path(path).exists() else None


@contextmanager
def running_chromium(required=False):
    """A browser that reaches only localhost. If there is none, the test is skipped, but in CI it fails.

    Playwright keeps an event loop running in this thread, which breaks tests that start their own. So no
    fixture may hold the browser for the whole session.
    """
    with sync_playwright() as playwright:
        path = find_chromium(playwright)
        if path is None:
            give_up = pytest.fail if required or os.environ.get("CI") == "true" else pytest.skip
            give_up("NO BROWSER TESTS RAN: install Chromium or Chrome")
        yield playwright.chromium.launch(executable_path=path, args=ONLY_LOCALHOST)


def _is_any_installed():
    with sync_playwright() as playwright:
        return find_chromium(playwright) is not None


def _apt_install(package):
    # The recommended packages include a print server and network daemons.
    subprocess.run(
        ["apt-get", "install", "-y", "-qq", "--no-install-recommends", package, "fonts-liberation"]
    )


def install():
    if shutil.which(HEADLESS_SHELL):
        return
    if hasattr(os, "geteuid") and os.geteuid() == 0 and shutil.which("apt-get"):
        subprocess.run(["apt-get", "update", "-qq"])
        _apt_install(HEADLESS_SHELL)
        if not _is_any_installed():
            _apt_install("chromium")
    if not _is_any_installed():
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"])
    if not _is_any_installed():
        print("WARNING: no Chromium could be installed, so the browser tests cannot run.", file=sys.stderr)


if __name__ == "__main__":
    install()
