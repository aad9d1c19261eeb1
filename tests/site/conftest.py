"""The static site, built once with the Pyodide that `make test-site` fetches."""

import subprocess
import sys

import pytest
from chromium import running_chromium
from fetch_pyodide import FOLDER
from servers import ROOT, serving_folder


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
    with serving_folder(folder) as url:
        yield url
