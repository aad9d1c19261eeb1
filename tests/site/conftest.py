"""The static site, built once with the Pyodide that `make test-site` fetches."""

import subprocess
import sys

import pytest
from chromium import running_chromium
from fetch_pyodide import FOLDER
from servers import ROOT, QuietFileHandler, serving_folder


class PlainTextScripts(QuietFileHandler):
    """Like `python -m http.server` on some Windows machines."""

    def guess_type(self, path):
        return "text/plain" if path.endswith((".js", ".mjs")) else super().guess_type(path)


@pytest.fixture(scope="session")
def runtime():
    if not FOLDER.is_dir():
        pytest.fail(f"{FOLDER} is missing: `make test-site` fetches it.")
    return FOLDER


@pytest.fixture(scope="module")
def browser():
    with running_chromium(required=True) as browser:
        yield browser


@pytest.fixture(scope="session")
def site(runtime, tmp_path_factory):
    folder = tmp_path_factory.mktemp("host") / "course"
    subprocess.run(
        [sys.executable, "-m", "kwviz", "site", folder, "--runtime", runtime], cwd=ROOT, check=True
    )
    with serving_folder(folder, PlainTextScripts) as url:
        yield url
