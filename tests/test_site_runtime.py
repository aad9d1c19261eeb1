"""What the site's build makes of Python's files, as far as that needs no Pyodide."""

import json
from hashlib import sha256
from html import unescape
from io import BytesIO
from zipfile import ZipFile

import pytest

from kwviz import InputError
from kwviz.site.licence_page import add_licence_page
from kwviz.site.pyodide_release import LOCK, NEEDED, OFFICIAL, PINNED, checked_files
from kwviz.site.python_files import python_files
from kwviz.site.site_files import SiteFiles


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """A release in which each file holds its own name."""
    for entry in NEEDED:
        (tmp_path / entry["file"]).write_text(entry["file"])
        monkeypatch.setitem(entry, "sha256", sha256(entry["file"].encode()).hexdigest())
    (tmp_path / LOCK).write_text(json.dumps({"packages": PINNED["wheels"]}))
    (tmp_path / "sympy.whl").write_text("not needed")
    return tmp_path


def test_only_the_needed_files_are_taken(folder):
    assert checked_files(folder) == {entry["file"]: entry["file"].encode() for entry in NEEDED}


@pytest.mark.parametrize("name", ["pyodide.asm.wasm", PINNED["wheels"]["scipy"]["file"]])
def test_an_altered_or_missing_file_is_named(folder, name):
    (folder / name).write_text("altered")
    with pytest.raises(InputError, match=f"{name} is damaged, altered or from another version"):
        checked_files(folder)
    (folder / name).unlink()
    with pytest.raises(InputError, match=f"has no {name}. Give the folder of Pyodide's full release 314"):
        checked_files(folder)


@pytest.mark.parametrize(
    ("lock", "words"),
    [
        ('{"packages": {"numpy": {"sha256": "0"}}}', "is from another version: its numpy differs"),
        ("[]", "is not a lock file"),
        ("<html>", "is not a lock file"),
    ],
)
def test_a_wrong_lock_file_is_refused(folder, lock, words):
    (folder / LOCK).write_text(lock)
    with pytest.raises(InputError, match=words):
        checked_files(folder)


def test_a_folder_that_is_no_release_is_refused(tmp_path):
    with pytest.raises(InputError, match=f"has no {LOCK}"):
        python_files(SiteFiles(), tmp_path / "nowhere")


def test_packages_are_zipped_alike_each_time_with_licences_and_without_tests():
    first, second = SiteFiles(), SiteFiles()
    config = python_files(first, None)
    assert python_files(second, None) == config and first.files == second.files
    packed = [file for file in config["atStart"] + config["onDemand"] if not file["url"].startswith(OFFICIAL)]
    assert {"kwviz", "networkx", "openpyxl"} <= {file["modules"][0] for file in packed}
    page = unescape(first.files[add_licence_page(first)].decode())
    for words in (
        "Ajax.org B.V.",
        "Bokeh Contributors",
        "Mozilla Public License",
        "PYTHON SOFTWARE FOUNDATION",
    ):
        assert words in page
    for file in packed:
        archive = ZipFile(BytesIO(first.files[file["url"]]))
        members = archive.infolist()
        names = [member.filename for member in members]
        assert f"{file['modules'][0]}/__init__.py" in names
        licences = [archive.read(name).decode() for name in names if "LICEN" in name]
        assert licences and all(text in page for text in licences), file
        assert {member.date_time[0] for member in members} == {1980}
        assert not [
            name for name in names if "/tests/" in name or name.startswith(("kwviz/ui/", "kwviz/cli/"))
        ]
        assert not [name for name in names if name.endswith((".pyc", "direct_url.json"))]
