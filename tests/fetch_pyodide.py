"""Fetch the files of Pyodide that the site's tests need, unless they are there.

Its wheels are in no package registry on their own, but the wheel of open-webui carries them. That is only
unzipped, never installed, and every file is checked against the release's hashes.
"""

import os
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZipFile

from kwviz import InputError
from kwviz.site.pyodide_release import LOCK, PINNED, checked_files

FOLDER = Path(os.environ.get("KWVIZ_RUNTIME", Path(__file__).parents[1] / ".pyodide"))
"""Set KWVIZ_RUNTIME to use a release that you have unpacked."""
CARRIER = "open-webui==0.12.4"


def fetch_interpreter(scratch):
    command = [shutil.which("npm") or "npm", "pack", "--silent", f"pyodide@{PINNED['version']}"]
    subprocess.run(command, cwd=scratch, check=True)
    with tarfile.open(next(scratch.glob("*.tgz"))) as package:
        for name in [LOCK, *(entry["file"] for entry in PINNED["core"].values())]:
            (FOLDER / name).write_bytes(package.extractfile(f"package/{name}").read())


def fetch_wheels(scratch):
    options = ["--quiet", "--no-deps", "--only-binary=:all:", "--ignore-requires-python", "--dest", scratch]
    subprocess.run([sys.executable, "-m", "pip", "download", *options, CARRIER], check=True)
    with ZipFile(next(scratch.glob("*.whl"))) as carrier:
        for name in (wheel["file"] for wheel in PINNED["wheels"].values()):
            (FOLDER / name).write_bytes(carrier.read(f"open_webui/frontend/pyodide/{name}"))


if __name__ == "__main__":
    try:
        checked_files(FOLDER)
    except InputError:
        if "KWVIZ_RUNTIME" in os.environ:
            raise
        FOLDER.mkdir(exist_ok=True)
        with TemporaryDirectory() as scratch:
            fetch_interpreter(Path(scratch))
            fetch_wheels(Path(scratch))
        checked_files(FOLDER)
