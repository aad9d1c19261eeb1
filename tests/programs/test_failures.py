import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import networkx as nx
import pytest

import kwviz
from kwviz.playback import playback
from kwviz.ui.build_page import served_store
from kwviz.ui.watched_file import WatchedFile

STAR = nx.Graph([("leaf", "hub"), ("hub", "other")])


def write_program(tmp_path, statement):
    path = tmp_path / "mine.py"
    path.write_text(f"def node(me):\n    yield 1\n    if me.degree == 2:\n        {statement}\n")
    return path


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("me.x = 1 / 0", "ZeroDivisionError"),
        ("me.x = float('nan')", "not nan"),
        ("me.x = -0.5", "not -0.5"),
        ("me.x = 10**400", "finite number"),
        ("me.x = '1'", "not '1'"),
        ("me.x = 1j", "not 1j"),
        ("me.gray = 'no'", "True or False"),
        ("me.k = 1", "cannot be changed"),
        ("me.graph", "me.graph has not been set"),
        ("raise SystemExit(0)", "exit"),
        ("raise KeyboardInterrupt", "KeyboardInterrupt"),
        ("yield [me]", "`me` itself"),
        ("yield lambda: 1", "cannot hold a function"),
        ("loop = []; loop.append(loop); yield loop", "contains itself"),
        ("next(iter([]))", "StopIteration"),
    ],
)
@pytest.mark.parametrize("entry", [kwviz.run, kwviz.solve])
def test_a_failure_names_node_round_and_line(tmp_path, entry, statement, cause):
    with pytest.raises(kwviz.InputError, match=r"^Node hub, round 1, line 4 of mine\.py") as caught:
        entry(STAR, kwviz.Program.load(write_program(tmp_path, statement)))
    assert cause in str(caught.value).rpartition("`): ")[2]


@pytest.mark.parametrize(
    "loop", ["while True: pass", "while True:\n            try: len('')\n            except: pass"]
)
def test_a_loop_with_no_yield_is_stopped_from_any_thread(tmp_path, loop):
    program = replace(kwviz.Program.load(write_program(tmp_path, loop)), turn_seconds=0.5)
    before = set(threading.enumerate())
    with (
        ThreadPoolExecutor() as pool,
        pytest.raises(kwviz.InputError, match=r"hub, round 1, line [456] .* still"),
    ):
        pool.submit(kwviz.run, STAR, program).result()
    assert set(threading.enumerate()) <= before


def test_endless_rounds(tmp_path):
    with pytest.raises(kwviz.InputError, match=r"hub, round 1085, line 4 .* not finished after 1,084 rounds"):
        kwviz.run(STAR, kwviz.Program.load(write_program(tmp_path, "while True: yield 1")))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (b"def node(me):\n    me.x = = 1\n", r"SyntaxError in line 2 of mine\.py"),
        (b"def node(me):\n    me.x = 1\n", r"Node leaf, round 0, line 1 .* no generator"),
        (b"import sys\nsys.exit()\n", r"line 2 of mine\.py .* exit"),
        (b"def nodes(me):\n    yield 1\n", "no function `node"),
        (b"node = 3\n", "Expected a Python function"),
        (b"\n\n# \xe9\n", r"Line 3 of mine\.py is not UTF-8"),
        (b"\0", "null bytes"),
        (b"invariants = [lambda state: 1 / 0]", "invariant_1, step 0, round 0, line 1 .*ZeroDivisionError"),
        (b"invariants = [lambda state: state.x]", "must return True or False"),
        (b"invariants = [lambda state, graph: True]", "any of network"),
    ],
)
def test_a_bad_file(tmp_path, text, message):
    (path := tmp_path / "mine.py").write_bytes(text)
    with pytest.raises(kwviz.InputError, match=message):
        kwviz.run(STAR, kwviz.Program.load(path))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows(tmp_path, encoding):
    (path := tmp_path / "mine.py").write_bytes(
        "def node(me):\r\n\tme.x = 1  # Δ\r\n\tyield\r\n".encode(encoding)
    )
    assert kwviz.solve(STAR, kwviz.Program.load(path)).x.sum() == 3


@pytest.mark.parametrize(("statement", "cause"), [("1 / 0", "ZeroDivisionError"), ("= 1", "SyntaxError")])
def test_the_page_opens_on_a_failing_program_and_runs_no_other(tmp_path, statement, cause):
    store = served_store(
        kwviz.Network.from_networkx(STAR), WatchedFile(str(write_program(tmp_path, statement)))
    )
    assert cause in store.notice.text
    store.change({"k": 2})
    assert (store.error, store.trace.settings.k) == (None, 2)
    with store.reporting():
        store.change({"algorithm": "program:mine.py"})
    assert cause in store.notice.text
    (other := tmp_path / "other.py").write_text(f"open({str(tmp_path / 'ran')!r}, 'w')")
    with pytest.raises(kwviz.InputError, match=r"--program FILE\.py"):
        store.open(kwviz.Scenario(STAR, kwviz.Settings(f"program:{other}")))
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize("rounds", [0, 2])
def test_a_run_can_be_kept_up_to_its_error(rounds):
    def node(me):
        for me.turn in range(rounds):
            yield me.id
        me.x = 1 / (me.degree - 2) ** 2
        yield None

    ended = []
    program = kwviz.Program(node, [lambda state, done: ended.append(done)], up_to_error=True)
    trace = kwviz.run(nx.path_graph("abc"), program)
    (violation,) = trace.violations
    assert (violation.name, violation.nodes, violation.step) == ("no-error", ("b",), len(trace) - 1)
    assert (trace.rounds, trace.x.tolist(), any(ended)) == (rounds, [0, 0, 0], False)
    assert trace.caption(-1).startswith(f"Node b, round {rounds}, line {trace[-1].line}: ZeroDivisionError")
    assert playback(trace.laid_out())["steps"][-1]["event"] == "violation"
    with pytest.raises(kwviz.InputError) as raised:
        kwviz.solve(nx.path_graph("abc"), program)
    assert raised.value.node == 1


def test_a_run_that_never_ends_can_be_kept_too():
    def node(me):
        while me.degree == 2:
            yield None

    trace = kwviz.run(nx.path_graph(3), kwviz.Program(node, max_rounds=4, up_to_error=True))
    assert (trace.violations[0].nodes, trace.rounds) == ((1,), 5)


@pytest.mark.parametrize(
    ("invariant", "advice"),
    [
        (lambda state: state.mine[0] > 0, "TypeError.*state.mine is None until a node sets it"),
        (lambda state, network: network.n > 0, r"no attribute 'n'.*len\(network\)"),
    ],
)
def test_an_invariants_usual_mistakes_get_advice(invariant, advice):
    def node(me):
        me.mine = 1
        yield

    with pytest.raises(kwviz.InputError, match=advice):
        kwviz.run(nx.path_graph(2), node, invariants=[invariant])


def test_a_file_imports_what_lies_beside_it_but_hides_no_library(tmp_path, monkeypatch):
    monkeypatch.delitem(sys.modules, "colorsys", raising=False)
    (tmp_path / "colorsys.py").write_text("raise SystemExit\n")
    (tmp_path / "helper_of_mine.py").write_text("VALUE = 4\n")
    text = "import colorsys\nfrom helper_of_mine import VALUE\ndef node(me):\n    me.x = VALUE\n    yield\n"
    (tmp_path / "mine.py").write_text(text)
    before = list(sys.path)
    assert kwviz.solve(nx.path_graph(1), kwviz.Program.load(tmp_path / "mine.py")).x.tolist() == [4]
    assert sys.path == before


def test_the_limit_on_a_whole_run_holds_within_a_round(monkeypatch):
    """The clock stands still, but for the fifth node, which never ends and moves it on by a second."""
    started, now = [], [0.0]
    monkeypatch.setattr("kwviz.programs.guard.monotonic", lambda: now[0])

    def node(me):
        started.append(me.id)
        if me.id == 4:
            now[0] += 1
            while True:
                pass
        yield

    with pytest.raises(kwviz.InputError, match=r"^Node 4, round 0, .* the run has not finished after 0\.5 s"):
        kwviz.run(nx.path_graph(30), kwviz.Program(node, run_seconds=0.5))
    assert started == [0, 1, 2, 3, 4]
