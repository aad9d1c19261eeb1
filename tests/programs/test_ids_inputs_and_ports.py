"""Ids, inputs, ports, marks and text: what a program needs beyond dominating sets."""

from enum import Enum

import networkx as nx
import numpy as np
import pytest

import kwviz
from kwviz.cli import main
from kwviz.graphs.editing import add_node, delete_nodes

PATH = nx.path_graph(3)


def values_of_me(graph, name, **options):
    seen = []

    def node(me):
        seen.append(getattr(me, name))
        yield None

    kwviz.solve(graph, kwviz.Program(node, **options))
    return seen


def test_a_whole_number_is_its_own_id():
    assert values_of_me(nx.path_graph([5, "12", 0]), "id") == [5, 12, 0]
    assert values_of_me(PATH, "n") == [3, 3, 3]


def test_ids_are_unique_and_outlast_edits():
    labels = ["a", "7", 7, (0, 1), "(0, 1)", -1, 2**52, 10**30, 7.5]
    network = kwviz.Network.from_networkx(nx.path_graph(labels))
    ids = values_of_me(network, "id")
    assert len(set(ids)) == len(labels)
    assert all(type(each) is int and 0 <= each == float(each) for each in ids)
    assert ids[2] == 7
    assert values_of_me(add_node(delete_nodes(network, [0, 5]), (0, 0)), "id")[:-1] == ids[1:5] + ids[6:]
    assert values_of_me(nx.path_graph(labels[::-1]), "id") == ids[::-1]


def test_a_hashed_id_reads_as_its_name():
    def node(me):
        yield "from", me.id

    assert kwviz.run(nx.path_graph(["Ada", "Bo"]), node)[2].messages.texts == (
        "('from', Ada)",
        "('from', Bo)",
    )


def test_the_graphs_inputs_overrule_the_programs_defaults():
    graph = PATH.copy()
    assert values_of_me(graph, "input") == [None] * 3
    assert values_of_me(graph, "input", default_inputs=lambda network: network.degrees.tolist()) == [1, 2, 1]
    graph.nodes[1]["input"] = "root"
    assert values_of_me(graph, "input", default_inputs=lambda network: [1, 1, 1]) == [None, "root", None]


@pytest.mark.parametrize(
    ("defaults", "message"),
    [(lambda network: [1], "1 inputs for 3 nodes"), (lambda network: 1 / 0, "Before the first round.*Zero")],
)
def test_bad_default_inputs_are_named(defaults, message):
    with pytest.raises(kwviz.InputError, match=message):
        values_of_me(PATH, "input", default_inputs=defaults)


def test_a_program_may_use_the_new_names_for_its_own_variables():
    def node(me):
        me.id, me.input, me.mark = me.degree * 10, 2.5, True
        for _ in range(2):
            me.n = getattr(me, "n", 0) + 1
            yield me.id

    last = kwviz.run(PATH, node)[-1]
    assert (last.id.tolist(), last.n.tolist(), last.input[0], last.mark[0]) == (
        [10, 20, 10],
        [2] * 3,
        2.5,
        True,
    )


def test_a_program_may_find_out_by_an_exception_that_it_has_not_set_such_a_name():
    def node(me):
        try:
            me.n += 1
        except AttributeError:
            me.n = 1
        yield me.id

    assert kwviz.run(PATH, node)[-1].n.tolist() == [1, 1, 1]


def exchange_by_port(graph, **faults):
    """Each node sends each port (its id, the port), and silence to port 1."""
    heard = {}

    def node(me):
        ids = yield me.id
        inbox = yield kwviz.Ports([None if port == 1 else (me.id, port) for port in range(me.degree)])
        heard[me.id] = ids.by_port, inbox.by_port
        assert inbox == [each for each in inbox.by_port if each is not None]

    return kwviz.run(graph, node, **faults), heard


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("faults", [{}, {"loss": 0.4}, {"crash": "2", "crash_round": 2}])
def test_each_port_gets_its_own_message(seed, faults):
    graph = nx.gnp_random_graph(9, 0.5, seed=seed)
    trace, heard = exchange_by_port(graph, seed=seed, **faults)
    sent, links = trace[4].messages, list(zip(*(ends.tolist() for ends in trace.network.links), strict=True))
    port = {(u, v): sorted(graph[u]).index(v) for u, v in links}
    carried = [port[u, v] != 1 and str(u) != faults.get("crash") for u, v in links]
    assert sent.carried.tolist() == carried
    assert sent.count == sum(carried)
    lost = np.zeros(len(links), bool) if sent.lost is None else sent.lost
    assert lost.any() == ("loss" in faults) and not (lost & ~sent.carried).any()
    for link, (u, v) in enumerate(links):
        if v in heard:
            assert heard[v][1][port[v, u]] == ((u, port[u, v]) if carried[link] and not lost[link] else None)
        if carried[link]:
            assert sent.link_texts[link] == str((u, port[u, v]))
    if not faults:
        assert {v: ids for v, (ids, _) in heard.items()} == {v: sorted(graph[v]) for v in graph}


def test_the_largest_message_is_that_of_one_port():
    def node(me):
        yield kwviz.Ports([255] * me.degree)

    assert kwviz.run(nx.star_graph(5), node).largest_message == 8


def test_an_inbox_can_be_sent_on_and_nothing_is_shared():
    def node(me):
        inbox = yield kwviz.Ports([[me.id]] * me.degree)
        inbox[0].append("mine")
        me.text = str((yield inbox))

    assert kwviz.run(PATH, node)[-1].text[1] == "[[[1, 'mine']], [[1, 'mine']]]"


@pytest.mark.parametrize(
    ("act", "message"),
    [
        (lambda me: kwviz.Ports([1] * 3), "each of this node's 1 ports, not 3"),
        (lambda me: kwviz.Ports({1: "a"}), "no port 1: this node has only port 0"),
        (lambda me: kwviz.Ports("a"), "takes a list"),
        (lambda me: [kwviz.Ports([1])], "cannot hold a Ports"),
        (lambda me: me.mark(-1), "no port -1"),
        (lambda me: me.mark(None), "no port None"),
    ],
)
def test_a_misused_port_is_named_at_its_line(act, message):
    def node(me):
        yield act(me)

    with pytest.raises(kwviz.InputError, match=rf"Node 0, round 0, line \d+.*{message}") as raised:
        kwviz.run(PATH, node)
    assert f"line {raised.value.line} " in str(raised.value)


def test_marks_are_recorded_step_by_step():
    def node(me):
        me.mark(0)
        yield None
        if me.id == 1:
            me.unmark(0)
            me.mark(1)

    seen = []
    trace = kwviz.run(nx.path_graph(3), node, invariants=[lambda state, marked: seen.append(marked)])
    assert seen[:4] == [[set()] * 3, [{1}, {0}, {1}], [{1}, {0}, {1}], [{1}, {2}, {1}]]
    assert trace.marked == [(0, 1), (1, 2), (2, 1)]
    assert "1 port is marked; 1 port is unmarked" in trace.caption(3)


class Role(Enum):
    HUB = 1


def test_text_is_recorded_unless_the_variable_is_ever_a_number():
    def node(me):
        me.mixed, me.long = "soon", "x" * 500
        if me.degree == 2:
            me.role = Role.HUB
        yield None
        if me.degree == 2:
            me.mixed = 4

    trace = kwviz.run(PATH, node)
    assert (trace[1].role.tolist(), trace[1].mixed, len(trace[1].long[0])) == (["", "HUB", ""], None, 80)
    assert np.array_equal(trace[-1].mixed, [np.nan, 4, np.nan], equal_nan=True)
    assert trace.nodes()["role"].tolist() == ["", "HUB", ""]


def test_only_the_settings_that_a_program_reads_are_in_force():
    def plain(me):
        yield me.degree

    def indirect(me):
        yield getattr(me, "K".lower()), me.random()

    assert kwviz.run(PATH, plain).setup.description == "algorithm program:plain"
    assert kwviz.run(PATH, indirect).setup.description == "algorithm program:indirect, k 3, seed 0"


def test_a_colouring_is_not_judged_as_a_dominating_set(tmp_path, capsys):
    (graph := tmp_path / "graph.txt").write_text("a b\nb c\n")
    (program := tmp_path / "mine.py").write_text("def node(me):\n    me.colour = me.degree\n    yield 1\n")
    assert main(["run", str(graph), "--program", str(program)]) == 0
    report = capsys.readouterr().out
    assert "colour" in report and "1 at 2 nodes, 2 at 1 node" in report
    assert not any(word in report for word in ("Set", "Sum of x", "dominat"))
    assert main(["hunt", "--program", str(program)]) == 2
    assert "no invariant" in capsys.readouterr().err
    trace = kwviz.run(PATH, kwviz.Program.load(program))
    assert (trace.dominates, trace.checks) == (False, ())
    assert (
        trace.caption(-1) == "The program ends after 1 round and 4 messages: colour has 2 different values."
    )
