"""Which rows a class gets, and what is loaded for them. No test here starts a process."""

import io
import json
import random
import sys
import zipfile
from dataclasses import asdict
from functools import partial
from pathlib import PurePosixPath

import networkx as nx
import pytest

import kwviz
from kwviz.cli import main
from kwviz.grading.submissions import tree
from kwviz.grading.submissions.loading import loaded_solution
from kwviz.grading.submissions.notebook_cells import NODE_DEFINITION, read_notebook
from kwviz.grading.submissions.rows import Solution, find_rows

NODE = "def node(me):\n    me.x = 1\n    yield\n"
HELPED = "import kw_helper\ndef node(me):\n    me.x = kw_helper.X\n    yield\n"
HELPER = "X = 1\ndef flood(me):\n    yield\n"
GRADED, NOTHING, UNREAD = "graded", "nothing to grade", "not loaded"


def zipped(files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(data := io.BytesIO(), "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def notebook(*cells):
    code = [{"cell_type": "code", "source": cell.splitlines(keepends=True)} for cell in cells]
    return json.dumps({"cells": [{"cell_type": "markdown", "source": "def node(me): is the task"}, *code]})


def write(folder, files):
    for name, content in files.items():
        (path := folder / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())


@pytest.fixture
def rows_of(tmp_path):
    def rows(files, as_zip=False):
        if as_zip:
            write(tmp_path, {"class.zip": zipped(files)})
        else:
            write(tmp_path / "class", files)
        (scratch := tmp_path / "scratch").mkdir()
        return find_rows(str(tmp_path / ("class.zip" if as_zip else "class")), scratch).rows

    return rows


def x_of(**solution):
    try:
        with loaded_solution(**solution) as (program, note):
            return kwviz.solve(nx.path_graph(1), program).x[0], note
    finally:
        sys.modules.pop("kw_helper", None)


def moodle(student):
    return f"{student}_123456_assignsubmission_file"


LAYOUTS = {
    "Moodle": (
        {
            f"{moodle('Ada')}/hw3/mine.py": HELPED,
            f"{moodle('Ada')}/hw3/kw_helper.py": HELPER,
            f"{moodle('Ada')}/hw3/plot.py": "import mine",
            "Ada_123456_assignsubmission_onlinetext/onlinetext.html": "See my files.",
            f"{moodle('Bo')}/MINE.PY": HELPED,
            f"{moodle('Bo')}/KW_HELPER.PY": HELPER,
            f"{moodle('Cy')}/mine.py.txt": NODE.encode("utf-16"),
            f"{moodle('Di')}/hw.ZIP": zipped(
                {"hw\\mine.py": HELPED, "hw/kw_helper.py.txt": HELPER, "__MACOSX/hw/._mine.py": NODE}
            ),
            f"{moodle('Ed')}/hw.ipynb": notebook("!ls", HELPED),
            f"{moodle('Ed')}/kw_helper.py": HELPER,
            f"{moodle('Ed')}/.ipynb_checkpoints/hw-checkpoint.ipynb": notebook(NODE),
            f"{moodle('Fé')}/report.pdf": "",
            f"{moodle('Gus')}/.DS_Store": "",
            f"{moodle('Hal')}/hw.ipynb": "<html>",
            f"{moodle('Io')}/hw.zip": "PK",
        },
        {
            f"{moodle('Ada')}/hw3/mine.py": GRADED,
            f"{moodle('Bo')}/MINE.PY": GRADED,
            f"{moodle('Cy')}/mine.py.txt": GRADED,
            f"{moodle('Di')}/hw.ZIP/hw/mine.py": GRADED,
            f"{moodle('Ed')}/hw.ipynb": GRADED,
            moodle("Fé"): NOTHING,
            moodle("Gus"): NOTHING,
            f"{moodle('Hal')}/hw.ipynb": UNREAD,
            f"{moodle('Io')}/hw.zip": UNREAD,
        },
    ),
    "Canvas": (
        {
            "ada_1001_50001_mine-1.py": HELPED,
            "ada_1001_50002_kw_helper-1.py": HELPER,
            "ada_1001_50003_report.pdf": "",
            "bo_LATE_1002_50004_mine.py": HELPED,
            "bo_LATE_1002_50005_kw_helper.py": "X = 2 - 1",
            "cy_1003_50006_answers.txt": "",
            "di_1004_text.html": "",
        },
        {
            "ada_1001_50001_mine-1.py": GRADED,
            "bo_LATE_1002_50004_mine.py": GRADED,
            "cy_1003_50006_answers.txt": NOTHING,
            "di_1004_text.html": NOTHING,
        },
    ),
    "GitHub Classroom": (
        {
            "hw3-ada/.git/HEAD": "",
            "hw3-ada/src/mine.py": "from lib.steps import node",
            "hw3-ada/lib/steps.py": HELPED,
            "hw3-ada/kw_helper.py": "X = 1\nnode = dict()",
            "hw3-ada/tests/test_mine.py": "from mine import node\nassert node",
            "hw3-ada/env/pyvenv.cfg": "",
            "hw3-ada/env/bin/other.py": NODE,
            "hw3-bo/.git/HEAD": "",
            "hw3-bo/README.md": "",
        },
        {"hw3-ada/src/mine.py": GRADED, "hw3-bo": NOTHING},
    ),
    "groups": (
        {"a/ada/x.py": NODE, "a/bo.zip": zipped({"x.py": NODE}), "a/cy/x.pdf": "", "di/x.py": NODE},
        {"a/ada/x.py": GRADED, "a/bo.zip/x.py": GRADED, "a/cy": NOTHING, "di/x.py": GRADED},
    ),
    "beside the lecturer's solution": (
        {"in/ada.py": NODE, "in/bo.py": NODE, "in/eve.pdf": "", "model.py": NODE},
        {"in/ada.py": GRADED, "in/bo.py": GRADED, "in/eve.pdf": NOTHING, "model.py": GRADED},
    ),
    "loose files": (
        {
            "ada.py": HELPED,
            "ada.pdf": "",
            "bo.py": NODE,
            "kw_helper.py": HELPER,
            "eve.pdf": "",
            "marks.csv": "",
        },
        {"ada.py": GRADED, "bo.py": GRADED, "eve.pdf": NOTHING},
    ),
}


@pytest.mark.parametrize("as_zip", [False, True])
@pytest.mark.parametrize("wrapper", ["", "download/hw3/"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_student_gets_a_row_and_every_solution_loads(rows_of, layout, wrapper, as_zip):
    files, expected = LAYOUTS[layout]
    rows = rows_of({wrapper + name: content for name, content in files.items()}, as_zip)
    assert [(name, getattr(row, "result", GRADED)) for name, row in rows.items()] == [
        (wrapper + name, result) for name, result in expected.items()
    ]
    assert {x_of(**asdict(row)) for row in rows.values() if isinstance(row, Solution)} == {(1, "")}


def test_a_file_that_was_meant_as_a_solution_is_no_helper(rows_of):
    files = {
        "ada.py": "print('to do')",
        "bo/mine.py": "def Node(): pass",
        "cy/first.py": NODE,
        "cy/second.py": "def node(me:",
        "cy/third.py": NODE.replace("node", "solve"),
    }
    assert list(rows_of(files)) == list(files)


NO_NODE, MISNAMED = "print(1)", NODE.replace("node", "nod")
# The files, and those of them that must have no row.
HARD_CLASSES = {
    "one solution in a wrapper": ({"sub/ada.py": NODE, "sub/bob.pdf": "", "sub/cy.py": NO_NODE}, []),
    "groups of loose files": (
        {"A/ada.py": NODE, "A/bob.py": NO_NODE, "A/di.py": NODE, "B/ed.py": NODE, "B/fay.py": NO_NODE},
        [],
    ),
    "names like Canvas's": ({"hw_2024_001_ada.py": NODE, "hw_2024_002_bob.py": NO_NODE}, []),
    "an alias": ({"ada.py": f"import numpy as np\n{NODE}", "np/mine.py": NO_NODE}, []),
    "an imported class": ({"ada.py": f"from kwviz import Me\n{NODE}", "me.py": NO_NODE}, []),
    "a library": ({"ada.py": f"import random\n{NODE}", "random.py": NO_NODE}, []),
    "another's module": ({"ada.py": HELPED, "bob/kw_helper.py": NO_NODE}, []),
    "the lecturer's test": ({"ada.py": NODE, "bob.py": MISNAMED, "test_all.py": "import ada, bob"}, []),
    "a package": (
        {"ada.py": f"from lib import a\n{NODE}", "lib/a.py": "from . import b", "lib/b.py": ""},
        ["lib/a.py", "lib/b.py"],
    ),
    "a broken solution's helper": ({"ada.py": f"{HELPED}(", "kw_helper.py": ""}, ["kw_helper.py"]),
    "an environment around a solution": (
        {"ada/mine.py": NODE, "bob/bin/tool.py": NODE, "bob/mine.py": NODE, "bob/pyvenv.cfg": ""},
        ["bob/bin/tool.py", "bob/pyvenv.cfg"],
    ),
    "two modules of one name": (
        {
            "ada/main.py": "from mine import node",
            "ada/mine.py": NODE,
            "ada/old/mine.py": NODE,
            "bo/x.py": NODE,
        },
        ["ada/mine.py"],
    ),
}


@pytest.mark.parametrize("as_zip", [False, True])
@pytest.mark.parametrize("case", HARD_CLASSES)
def test_no_student_is_taken_for_part_of_another(rows_of, case, as_zip):
    files, without_row = HARD_CLASSES[case]
    assert set(rows_of(files, as_zip)) == set(files) - set(without_row)


@pytest.mark.parametrize("as_zip", [False, True])
def test_the_only_folder_is_the_class(rows_of, as_zip):
    files = {"sub/ada/mine.py": NODE, "sub/bob/mine.pdf": "", "sub/cy/mine.py": NO_NODE}
    assert list(rows_of(files, as_zip)) == ["sub/ada/mine.py", "sub/bob", "sub/cy/mine.py"]


def random_class(rng):
    """The files of a class, the students' own code among them, and the helpers."""
    files, answers, helpers = {}, set(), set()
    wrapper, groups = rng.choice(["", "sub/", "a/b/"]), rng.choice([[""], ["A/", "B/"], ["", "A/"]])
    for student in rng.sample(["ada", "bob", "cy", "me", "np", "random"], rng.randint(1, 6)):
        group = wrapper + rng.choice(groups)
        stem = group + rng.choice(
            [student, f"{student}/mine", f"{student}/hw/mine", f"{moodle(student)}/mine"]
        )
        folder = stem[: stem.rfind("/") + 1]
        libraries = "import random, numpy as np\nfrom kwviz import Me\n"
        code = rng.choice([libraries + NODE, HELPED, NO_NODE, MISNAMED, None])
        files[f"{stem}.py" if code else f"{stem}.pdf"] = code or ""
        if code:
            answers.add(f"{stem}.py")
        if code == HELPED:
            files[f"{folder}kw_helper.py"] = HELPER
            helpers.add(f"{folder}kw_helper.py")
        if extra := rng.choice([None, "notes.txt", "figures/plot.png", "pyvenv.cfg"]):
            files[folder + extra] = ""
    return files, answers, helpers


@pytest.mark.parametrize("seed", range(60))
def test_every_file_is_accounted_for_and_every_students_code_has_a_row(tmp_path, seed):
    files, answers, helpers = random_class(random.Random(seed))
    write(tmp_path / "class", files)
    write(tmp_path, {"class.zip": zipped(files)})
    found, from_zip = (find_rows(str(tmp_path / name), tmp_path) for name in ("class", "class.zip"))
    assert (list(found.rows), found.left_out) == (list(from_zip.rows), from_zip.left_out)
    assert answers <= set(found.rows) and found.helpers == helpers
    for name in files.keys() - helpers:
        places = {name, *map(str, PurePosixPath(name).parents)}
        assert len(places & set(found.rows)) + len(places & set(found.left_out)) == 1, name


@pytest.mark.parametrize(
    "files",
    [
        {f"bob/{'é' * 200}.py": NODE},
        {f"{'é' * 200}/mine.py": NODE},
        {"bob/a": "", "bob/a/mine.py": NODE},
        {"bob/mine.py": NODE, "bob/mine.py/": ""},
        {"bob/mine.py": NODE, "bob/a.pdf": "", "bob/A.pdf": ""},
    ],
)
def test_a_name_that_the_disk_refuses_loses_no_solution(rows_of, files):
    rows = rows_of({"ada/mine.py": NODE, **files}, as_zip=True)
    assert [x_of(**asdict(row)) for row in rows.values()] == [(1, "")] * 2


@pytest.mark.skipif(sys.platform == "win32", reason="may allow such a path")
def test_a_path_that_the_disk_refuses_affects_only_its_row(rows_of):
    files = {"ada/mine.py": NODE, "bob/" + ("d" * 200 + "/") * 30 + "mine.py": NODE}
    good, bad = rows_of(files, as_zip=True).values()
    assert isinstance(good, Solution) and bad.result == UNREAD


def test_zips_in_the_classs_zip_share_its_limit(rows_of, monkeypatch, tmp_path):
    monkeypatch.setattr(tree, "_CLASS_MEGABYTES", 1)
    large = zipped({"mine.py": NODE, "data": bytes(600_000)})
    first, second = rows_of({"ada.zip": large, "bo.zip": large}, as_zip=True).values()
    assert isinstance(first, Solution) and "class's zip" in second.message and "1 MB" in second.message
    assert len(list(tmp_path.rglob("data"))) == 1


def test_patterns_do_not_start_again_at_every_line_or_letter(tmp_path):
    assert NODE_DEFINITION.search("(\n\n  def node(me:")[0] == "  def node"
    word = "a" * 300_000  # minutes of work for a pattern that does
    write(tmp_path, {"hw.ipynb": notebook(f"%%writefile {word}", f"%run {word}")})
    assert [cell.text for cell in read_notebook(tmp_path / "hw.ipynb")] == ["pass"]


def nested(depth):
    return zipped({"in.zip": nested(depth - 1)} if depth > 1 else {"mine.py": NODE})


def with_central_field(data, offset, value):
    start = data.index(b"PK\1\2") + offset
    return data[:start] + value + data[start + len(value) :]


ONE_FILE = zipped({"mine.py": NODE})
BAD_ZIPS = {
    "leads out": zipped({"../../out.py": NODE}),
    "leads out of it: '/": zipped({"/out.py": NODE}),
    "leads out of it: 'C:": zipped({"C:\\out.py": NODE}),
    "100 MB": with_central_field(ONE_FILE, 24, (10**9).to_bytes(4, "little")),
    "damaged in its zip": with_central_field(ONE_FILE, 24, (5).to_bytes(4, "little")),
    "password": with_central_field(ONE_FILE, 8, b"\1"),
    "5,000 files": zipped({f"{i}/" + "d/" * 30: "" for i in range(170)}),
    "40 deep": zipped({"d/" * 41 + "mine.py": NODE}),
    "3 deep": nested(4),
    "Deflate": zipped({"mine.py": NODE}, zipfile.ZIP_BZIP2),
}


@pytest.mark.parametrize("cause", BAD_ZIPS)
def test_a_bad_zip_affects_only_its_row(rows_of, tmp_path, cause):
    bad, good = rows_of({"ada.zip": BAD_ZIPS[cause], "bo.zip": nested(3)}).values()
    assert bad.result == UNREAD and cause in bad.message
    assert isinstance(good, Solution) and not list(tmp_path.rglob("out.py"))


def test_zips_in_a_students_zip_share_its_limit(rows_of, monkeypatch):
    monkeypatch.setattr(tree, "Allowance", partial(tree.Allowance, megabytes=1))
    large = zipped({"mine.py": NODE, "data": bytes(600_000)})
    first, second, other = rows_of(
        {"ada.zip": zipped({"1.zip": large, "2.zip": large}), "bo.zip": large}
    ).values()
    assert isinstance(first, Solution) and "1 MB" in second.message and isinstance(other, Solution)


@pytest.mark.parametrize(
    "cells",
    [
        ["%matplotlib inline\n!echo it's (\nfiles = !ls\nlen?\n!pip install \\\n  kwviz\nX = 1", "NODE"],
        ["X = (7\n% 2\n!= 0) + 0\nif X:\n    %pip list", "%%time\nNODE", "%%bash\nX=2"],
        ["%time X = 1", "  import not_installed", "NODE", "1 / 0", "what is this(", "input()", "exit()"],
        ["X = 1", "def node(me):\n    yield", "NODE", "while True: pass", "for X in (2, 3): print(node)"],
        ["X = 1", "NODE", "for node in range(3): pass", "node = max(1, 2)", "node = 3"],
        [
            "a = {}\nb = []",
            "a[0] = 1\nb.append(a[0])",
            "def prepare():\n    global X\n    X = b[0]",
            "prepare()",
            "NODE",
        ],
        ["%%writefile kw_helper.py\nX = 1", "%run kw_helper.py", "NODE"],
        ["%%writefile kw_helper.py\nX = 1\nNODE", "!kwviz grade kw_helper.py"],
        [
            "%%writefile kw_helper.py\nX = 1",
            "%%writefile -a kw_helper.py\nY = 2",
            "%run kw_helper.py",
            "NODE",
        ],
        [
            "%%writefile kw_helper.py\ndef node(me):\n    me.x = 1",
            "%%writefile --append kw_helper.py\n    yield",
        ],
        ["X = 0", "NODE", "def wrap(f):\n    global X\n    X = 1\n    return f", "node = wrap(node)"],
    ],
)
def test_a_notebook_runs_what_its_node_needs_and_no_more(tmp_path, cells):
    node = "def node(me):\n    me.x = X\n    yield\n"
    write(tmp_path, {"hw.ipynb": notebook(*(cell.replace("NODE", node) for cell in cells))})
    assert x_of(file=str(tmp_path / "hw.ipynb")) == (1, "")


def test_errors_in_a_notebook_name_their_cell(tmp_path, capsys):
    broken = "%time 1\ndef node(me)\n    yield"
    files = {"a": notebook(broken), "b": notebook(NODE, broken), "c": notebook(NODE.replace("1", "1 / 0"))}
    write(tmp_path, {f"{name}.ipynb": text for name, text in files.items()})
    assert main(["grade", str(tmp_path / "a.ipynb")]) == 2
    assert "SyntaxError in line 2 of cell 2 of a.ipynb" in capsys.readouterr().err
    assert "earlier `node` was graded" in x_of(file=str(tmp_path / "b.ipynb"))[1]
    assert main(["grade", str(tmp_path / "c.ipynb")]) == 1
    assert "line 2 of cell 2 of c.ipynb (`me.x = 1 / 0`)" in capsys.readouterr().out


def test_nothing_to_grade_is_a_failure_and_a_bad_class_zip_an_error(tmp_path, capsys):
    write(tmp_path, {"class.zip": zipped({"hw/ada/essay.docx": "", "hw/notes.txt": ""}), "bad.zip": "PK"})
    assert main(["grade", str(tmp_path / "class.zip"), "--json"]) == 1
    printed = capsys.readouterr()
    (row,) = json.loads(printed.out)["files"]
    assert (row["file"], row["result"], row["passed"]) == ("hw/ada", NOTHING, False)
    assert "essay.docx" in row["message"] and "hw/notes.txt" in printed.err
    assert main(["grade", str(tmp_path / "bad.zip")]) == 2
    assert "bad.zip: It is damaged" in capsys.readouterr().err


def test_a_group_with_one_solution_keeps_its_other_students(rows_of):
    files = dict.fromkeys(("A/ada/mine.py", "A/al/mine.py", "B/bob/mine.py"), NODE) | {"B/eve/report.pdf": ""}
    assert list(rows_of(files)) == ["A/ada/mine.py", "A/al/mine.py", "B/bob/mine.py", "B/eve"]


def test_an_archive_that_is_no_zip_is_said_to_be_unopened(rows_of):
    assert "only zips are opened" in rows_of({"ada.py": NODE, "bob.rar": "x"})["bob.rar"].message
