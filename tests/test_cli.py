import json
import os
import subprocess
import sys
from types import SimpleNamespace

import pytest

import kwviz
from kwviz.cli import main
from kwviz.lessons import lesson_files

FILES = {
    "path.txt": "a b\nb c\n",
    "points.csv": "id,x,y,cost\nZürich,0,0,1\n東京,1,0,2\nc,2,0,1\nd,4,0,5\n",
    "odd.csv": "Who,P,Q\na,0,0\nb,1,0\nc,5,0\n",
    "escape.csv": "id,x,y\n\x1b[2Ja,0,0\n",
    "broken.gr": "p ds 3 1\n1 9\n",
    "large.gr": "p ds 20001 0\n",
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    monkeypatch.chdir(tmp_path)


@pytest.fixture(autouse=True)
def served(monkeypatch):
    """The calls that would have started a server."""
    calls = []
    server = SimpleNamespace(serve=lambda network, **options: calls.append((network, options)))
    monkeypatch.setitem(sys.modules, "kwviz.ui.server", server)
    return calls


@pytest.fixture
def command(capsys):
    return lambda line: (main(line.split()), *capsys.readouterr())


def test_json_is_the_run_that_python_gives(command):
    settings = {"algorithm": "weighted", "k": 2, "seed": 7, "rounding": "ln-lnln"}
    status, out, err = command(
        "run points.csv --radius 1 --algorithm weighted -k 2 --seed 7 --rounding ln-lnln --json"
    )
    report, trace = json.loads(out), kwviz.run(kwviz.load("points.csv", radius=1), **settings)
    assert (status, err) == (0, "")
    facts = {"nodes": 4, "edges": 2, "max_degree": 2, "variant": "corrected", "rounds": 11, "violations": []}
    assert {key: report[key] for key in settings | facts} == settings | facts
    assert report["x"] == dict(zip(["Zürich", "東京", "c", "d"], trace.x, strict=True))
    assert set(report["dominating_set"]) == trace.dominating_set


def test_the_report_has_the_notes_and_the_result(command):
    status, out, _ = command("run points.csv")
    network = kwviz.load("points.csv")
    assert status == 0
    assert network.notes and all(note in out for note in network.notes)
    assert "4 nodes, 4 edges" in out and "in 21 rounds" in out
    assert f"Set         {len(kwviz.run(network).dominating_set)} node" in out


def test_a_broken_invariant_exits_with_1(command):
    status, out, _ = command("run path.txt -k 2 --variant as-printed")
    assert status == 1 and "z-accounting at step" in out
    status, out, _ = command("run path.txt -k 2 --variant as-printed --json")
    first = json.loads(out)["violations"][0]
    assert (status, first["name"], first["nodes"]) == (1, "z-accounting", ["a", "b", "c"])


def test_a_run_that_stops_early_claims_no_set(command):
    status, out, _ = command("run path.txt --algorithm unknown-delta --variant as-printed")
    assert status == 1 and "stopped before rounding" in out and "undefined-x" in out


def test_columns_can_be_chosen(command):
    report = json.loads(command("run odd.csv --radius 1 --columns id=1,x=P,y=Q --json")[1])
    assert (list(report["x"]), report["edges"]) == (["a", "b", "c"], 1)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("run", "FILE"),
        ("dance", "dance"),
        ("run missing.txt", "missing.txt"),
        ("run broken.gr", "line 2"),
        ("run path.txt -k 0", "k must"),
        ("run path.txt -k three", "three"),
        ("run path.txt --algorithm magic", "magic"),
        ("run path.txt --format scroll", "scroll"),
        ("run points.csv --radius -1", "radius"),
        ("run points.csv --radius nan", "radius"),
        ("run odd.csv --columns x", "ROLE=NAME"),
        ("run odd.csv --columns x=P,x=Q", "twice"),
        ("serve large.gr", "20,000"),
        ("serve --radius 0", "FILE"),
        ("serve --desktop --no-browser", "not allowed"),
        ("--colour", "--colour"),
    ],
)
def test_bad_input_is_one_line_and_status_2(command, served, line, cause):
    status, out, err = command(line)
    assert (status, out, served) == (2, "", [])
    assert err.count("\n") == 1 and cause.lower() in err.lower()


def test_escape_codes_never_reach_the_terminal(command):
    for line in ("run escape.csv --radius 1", "run \x1b[2J.txt"):
        printed = "".join(command(line)[1:])
        assert printed and "\x1b" not in printed


def test_no_command_serves(command, served):
    assert command("")[0] == command("--no-browser --port 8123")[0] == 0
    usual = {"address": "127.0.0.1", "program_file": None, "desktop": False, "allowed_hosts": []}
    assert served == [
        (None, usual | {"port": None, "open_browser": True}),
        (None, usual | {"port": 8123, "open_browser": False}),
    ]


def test_desktop_without_its_extra_says_what_to_install(command, served, monkeypatch):
    monkeypatch.setitem(sys.modules, "webview", None)
    status, out, err = command("--desktop")
    assert (status, out, served, err.count("\n")) == (2, "", [], 1)
    assert 'pip install ".[desktop]"' in err


def test_serve_adds_a_folder_of_lessons(command, served, monkeypatch, tmp_path):
    monkeypatch.setenv("KWVIZ_LESSONS", "")  # so that it is put back
    status, _, err = command("serve --lessons absent")
    assert (status, served) == (2, []) and "lessons absent: No such file" in err
    (tmp_path / "1-mine.toml").touch()
    assert main(["serve", "--lessons", str(tmp_path)]) == 0
    assert {"mine", "greedy"} <= set(lesson_files())


def test_serve_opens_the_file(command, served):
    assert command("serve points.csv --radius 1")[0] == 0
    assert (len(served[0][0]), served[0][0].edge_count) == (4, 2)


def test_an_ascii_console_gets_escapes_and_no_crash():
    words = ["run", "points.csv", "--radius", "1", "--variant", "as-printed"]
    done = subprocess.run(
        [sys.executable, "-m", "kwviz", *words],
        env={**os.environ, "PYTHONIOENCODING": "ascii"},
        capture_output=True,
    )
    assert (done.returncode, done.stderr) == (1, b"")
    assert rb"\u03a3z" in done.stdout
