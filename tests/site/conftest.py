import subprocess
import sys

import pytest
from chromium import find_chromium
from driving import ROOT
from playwright.sync_api import sync_playwright
from pyodide_files import FOLDER
from static import ONLY_LOCALHOST, serving_folder


@pytest.fixture(scope="session")
def runtime():
    if not FOLDER.is_dir():
        pytest.fail(f"{FOLDER} is missing: `make test-site` fetches it.")
    return FOLDER


@pytest.fixture(scope="session")
def browser():
    path = find_chromium() or pytest.fail("NO SITE TESTS RAN: install Chromium or Chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=ONLY_LOCALHOST)


@pytest.fixture(scope="session")
def site(runtime, tmp_path_factory):
    folder = tmp_path_factory.mktemp("host") / "course"
    subprocess.run(
        [sys.executable, "-m", "kwviz", "site", folder, "--runtime", runtime], cwd=ROOT, check=True
    )
    with serving_folder(folder) as url:
        yield url
