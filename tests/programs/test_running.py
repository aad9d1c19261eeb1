import csv
import io
import linecache
from dataclasses import dataclass
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import kwviz
from kwviz.examples import algorithm_1, algorithm_2, algorithm_3
from kwviz.export import EXPORTS, export_chunks
from kwviz.playback import playback

PATH = nx.path_graph(3)


@pytest.mark.parametrize("faults", [{}, {"loss": 0.2}, {"crash": "3", "crash_round": 4}])
@pytest.mark.parametrize("k", [1, 2, 4])
def test_the_solutions_agree_with_the_array_versions(k, faults):
    network = kwviz.random_unit_disk(30, radius=0.3, seed=k)
    for solution, name in ((algorithm_2, "known-delta"), (algorithm_3, "unknown-delta")):
        mine, theirs = (kwviz.run(network, each, k, **faults) for each in (solution.node, name))
        assert mine.rounds == theirs.lp_rounds
        for a, b in zip(mine.iterations, theirs.iterations, strict=True):
            assert (a.ell, a.m) == (b.ell, b.m)
            assert a.x == pytest.approx(b.x)
            assert a.z == pytest.approx(b.z)
            assert (a.gray == b.gray).all()


def test_the_first_draw_is_the_rounding_coin():
    network = kwviz.random_unit_disk(40, radius=0.2, seed=2)
    for seed in range(3):
        mine, theirs = (kwviz.solve(network, each, seed=seed) for each in (algorithm_1.node, "known-delta"))
        assert mine.dominating_set == theirs.dominating_set
        assert (mine.rounds, mine.messages) == (theirs.rounds, theirs.messages)


def test_an_inbox_holds_only_what_arrived_in_node_order():
    heard = {}

    def node(me):
        first = yield int(me.cost)
        if me.cost == 1:
            return
        second = yield None if me.cost == 4 else "still here"
        heard[me.cost] = first, second

    graph = nx.complete_graph(4)
    nx.set_node_attributes(graph, {0: 1, 1: 2, 2: 3, 3: 4}, "cost")
    assert kwviz.run(graph, node).messages == 12 + 6
    assert heard[3] == ([1, 2, 4], ["still here"])
    kwviz.run(graph, node, loss=1)
    assert heard[3] == ([], [])


@dataclass
class Note:
    items: list


@pytest.mark.parametrize(
    ("make", "inner"),
    [
        (lambda: [0], lambda m: m),
        (lambda: (Fraction(1, 2), {"a": [0]}), lambda m: m[1]["a"]),
        (lambda: np.zeros(1), lambda m: m),
        (lambda: Note([0]), lambda m: m.items),
    ],
)
def test_messages_share_no_memory(make, inner):
    def node(me):
        mine = make()
        inbox = yield mine
        for message in (mine, *inbox):
            inner(message)[0] += 1
        yield None
        me.x = max(inner(message)[0] for message in (mine, *inbox))

    assert kwviz.run(nx.complete_graph(3), node).x.tolist() == [1, 1, 1]


def test_nodes_are_on_their_own_lines_and_helpers_from_other_cells_show():
    cells = {
        "<cell 1>": "def tell(value):\n    return (yield value)\n",
        "<cell 2>": "def node(me):\n    if me.degree == 2:\n        yield from tell('<b>')\n"
        "    else:\n        me.z = 7\n        yield 1\n    me.x = 1\n",
    }
    notebook = {}
    for name, text in cells.items():
        linecache.cache[name] = (len(text), None, text.splitlines(True), name)
        exec(compile(text, name, "exec"), notebook)
    trace = kwviz.run(PATH, notebook["node"])
    shown = playback(trace.laid_out())
    text, sending = dict(shown["listings"]["lp"]["lines"]), trace[2].kind.paths
    standing = [[text[line].strip() for line in sending.distinct[path]] for path in sending.of_node]
    assert standing == [["yield 1"], ["yield from tell('<b>')", "return (yield value)"], ["yield 1"]]
    assert shown["arrays"][shown["steps"][2]["sent"]["values"]][:2] == ("text", ["1", "'<b>'"])
    np.testing.assert_equal(trace[-1].my_z, [7, np.nan, 7])
    assert trace[-1].z.sum() == pytest.approx(3)


def test_the_invariants_that_apply_are_checked_and_hunted():
    def too_little(me):
        degrees = yield me.degree
        me.x = 1 / (max([me.degree, *degrees]) + 2)

    def hubs_only(me):
        yield None
        if me.degree > 5:
            me.in_set = True

    assert [each.name for each in kwviz.run(PATH, too_little).violations] == ["primal-feasible"]
    assert [each.name for each in kwviz.run(PATH, hubs_only).violations] == ["dominating"]
    assert len(kwviz.hunt(hubs_only, invariant="dominating").found.network) == 1


@pytest.mark.parametrize("algorithm", ["known-delta", algorithm_2.node])
def test_a_function_is_an_invariant(algorithm):
    def leaves_stay_out(state, network):
        return (network.degrees != 1) | (state.x == 0)

    def small(state, done):
        return state.x.sum() < 1 if done else None

    trace = kwviz.run(PATH, algorithm, k=1, invariants=[leaves_stay_out, small])
    assert (trace.violations[0].name, trace.violations[0].nodes) == ("leaves_stay_out", (0, 2))
    assert [each.step for each in trace.checks if each.invariant.name == "small"] == [len(trace) - 1]
    found = kwviz.hunt(algorithm, invariant="leaves_stay_out", invariants=[leaves_stay_out]).found
    assert len(found.network) == 2


def test_exports_and_scenarios(tmp_path):
    trace = kwviz.run(PATH, algorithm_1.node, k=1)
    written = {kind: b"".join(export_chunks(trace, kind, 2)) for kind in EXPORTS.keys() - {"gif"}}
    rows = list(csv.DictReader(io.StringIO(written["csv"].decode())))
    assert [float(row["p"]) for row in rows[-3:]] == trace[-1].p.tolist()
    assert b"me.in_set = me.random() \\u003c me.p" in written["html"]
    (path := tmp_path / "run.json").write_bytes(written["json"])
    assert kwviz.Scenario.load(path).run(algorithm_1.node).dominating_set == trace.dominating_set
    with pytest.raises(kwviz.InputError, match=r"kwviz serve --program FILE\.py"):
        kwviz.Scenario.load(path).run()


def test_the_empty_graph():
    assert kwviz.run(nx.Graph(), algorithm_1.node).violations == []
