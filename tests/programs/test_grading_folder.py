import csv
import json
import sys
from pathlib import Path

import pytest

from kwviz.cli import main
from kwviz.examples import algorithm_2


def submit(folder, name, body):
    (path := folder / name).parent.mkdir(exist_ok=True)
    path.write_text(f"import itertools, os, signal\ndef node(me):\n    {body}\n    yield\n", encoding="utf-8")


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
def test_a_file_that_goes_wrong_affects_only_its_row(tmp_path, capfd, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    submit(tmp_path, "=asks.py", "os.write(1, b'flood' * 10**6); input()")
    submit(tmp_path, "ada/exits.py", "os._exit(0)")
    submit(tmp_path, "broken.py", "(")
    submit(tmp_path, "faults.py", "os.kill(os.getpid(), signal.SIGSEGV)")
    submit(tmp_path, ".hidden/skipped.py", "pass")
    right = Path(algorithm_2.__file__).read_text(encoding="utf-8")
    (tmp_path / "right.py").write_text(f"{right}import greek\n", encoding="utf-8")
    (tmp_path / "greek.py").write_text("print('Δ')", encoding="utf-8")
    before, table = set(tmp_path.rglob("*")), tmp_path / "marks.csv"
    assert main(["grade", str(tmp_path), "--json", "-o", str(table)]) == 1
    files = json.loads(capfd.readouterr().out)["files"]
    assert [(each["file"], each["result"], each["passed"]) for each in files] == [
        ("=asks.py", "failed", False),
        ("ada/exits.py", "crashed", False),
        ("broken.py", "not loaded", False),
        ("faults.py", "crashed", False),
        ("right.py", "passed", True),
    ]
    assert "EOFError" in files[0]["message"]
    rows = list(csv.DictReader(table.read_text(encoding="utf-8-sig").splitlines()))
    assert [row["result"] for row in rows] == [each["result"] for each in files]
    assert (rows[0]["file"], rows[-1]["compared"]) == ("'=asks.py", "x")
    assert set(tmp_path.rglob("*")) == before | {table}


def test_a_hang_inside_c_is_ended(tmp_path, capsys):
    submit(tmp_path, "hangs.py", "sum(itertools.count())")
    assert main(["grade", str(tmp_path), "--time-limit", "2"]) == 1
    _, row, tally = capsys.readouterr().out.splitlines()
    assert row.split()[:3] == ["hangs.py", "timed", "out"]
    assert tally == "1 file against known-delta: 1 timed out."


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ([], "no .py file"),
        (["-o", "marks.json"], ".csv"),
        (["-o", "nowhere/marks.csv"], "No such file"),
        (["--workers", "0"], "--workers"),
        (["--time-limit", "0"], "time limit"),
        (["--against", "greedy"], "greedy"),
    ],
)
def test_bad_input_is_refused_before_any_work(tmp_path, capsys, options, cause):
    assert main(["grade", str(tmp_path), *options]) == 2
    assert cause in capsys.readouterr().err
