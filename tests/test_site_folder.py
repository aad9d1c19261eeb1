"""`kwviz site` writes only where it may, and refuses before it builds."""

import json
import shutil
import subprocess

import pytest

import kwviz
from kwviz.cli import main
from kwviz.site.site_files import SiteFiles


def write_site(folder, **files):
    contents = SiteFiles()
    paths = [contents.add_hashed(f"{name}.js", text.encode()) for name, text in files.items()]
    contents.add_at("index.html", b"page\n")
    contents.write(folder)
    return paths


def test_a_new_build_replaces_its_own_files_and_leaves_the_teachers(tmp_path):
    kept, old = write_site(tmp_path, kept="same", app="one")
    (tmp_path / "CNAME").write_text("mine")
    assert write_site(tmp_path, kept="same", app="two")[0] == kept
    assert not (tmp_path / old).exists()
    assert sorted(path.read_text() for path in tmp_path.glob("files/*.js")) == ["same", "two"]
    assert (tmp_path / "CNAME").read_text() == "mine"


@pytest.mark.skipif(not shutil.which("git"), reason="needs Git")
@pytest.mark.parametrize("own_attributes", [None, b"* text eol=crlf\n"])
def test_an_older_site_rebuilds_and_then_survives_gits_line_endings(tmp_path, own_attributes):
    def git(*arguments):
        subprocess.run(["git", "-c", "core.autocrlf=true", *arguments], cwd=site, check=True)

    (site := tmp_path / "site").mkdir()
    (site / "index.html").write_text("old")
    (site / ".kwviz-site.json").write_text('{"files": ["index.html"]}')
    if own_attributes:
        (site / ".gitattributes").write_bytes(own_attributes)
    (script,) = write_site(site, app="one\ntwo\r\n")
    (site / "notes.txt").write_bytes(b"mine\n")
    git("init", "-q")
    git("add", ".")
    git("checkout-index", "--all", "--prefix=../copy/")
    assert (tmp_path / "copy/notes.txt").read_bytes() == b"mine\r\n"
    assert (tmp_path / "copy" / script).read_bytes() == b"one\ntwo\r\n"
    if own_attributes:
        assert (site / ".gitattributes").read_bytes() == own_attributes
    else:
        assert (tmp_path / "copy/index.html").read_bytes() == b"page\n"


def test_a_new_repository_is_taken_and_its_attributes_stay(tmp_path):
    (tmp_path / ".git").mkdir()
    (tmp_path / ".gitattributes").write_text("mine")
    for text in ("one", "two"):
        write_site(tmp_path, app=text)
    assert (tmp_path / ".gitattributes").read_text() == "mine"


def test_a_teachers_file_is_never_overwritten(tmp_path):
    write_site(tmp_path)
    (tmp_path / "notes.txt").write_text("mine")
    contents = SiteFiles()
    contents.add_at("notes.txt", b"theirs")
    with pytest.raises(kwviz.InputError, match=r"notes\.txt is not from"):
        contents.write(tmp_path)
    assert (tmp_path / "notes.txt").read_text() == "mine"


@pytest.mark.parametrize("record", [None, "{", json.dumps({"files": ["../outside.txt"]}), '{"files": [1]}'])
def test_a_folder_that_it_did_not_make_is_refused(tmp_path, capsys, record):
    (folder := tmp_path / "site").mkdir()
    for path in (folder / "index.html", tmp_path / "outside.txt"):
        path.write_text("mine")
    if record:
        (folder / ".kwviz-site.json").write_text(record)
    assert main(["site", str(folder)]) == 2
    assert "did not write" in capsys.readouterr().err
    assert (folder / "index.html").read_text() == (tmp_path / "outside.txt").read_text() == "mine"


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["missing.csv"], "missing.csv"),
        (["--program", "bad.py"], "line 1"),
        (["--lessons", "none"], "lessons"),
    ],
)
def test_bad_input_writes_nothing(tmp_path, monkeypatch, capsys, options, cause):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("KWVIZ_LESSONS", "")
    (tmp_path / "bad.py").write_text("def node(me:\n")
    assert main(["site", "out", *options]) == 2
    assert cause in capsys.readouterr().err
    assert not (tmp_path / "out").exists()
