"""The paper's lemmas, checked on a student's own code."""

import networkx as nx
import pytest

import kwviz
from kwviz.analysis.candidate_graphs import Candidates
from kwviz.examples import algorithm_2, algorithm_3

ONE = 1 - 1e-12


def raise_if_active(me, white, ell, m):
    if white**me.k >= (me.max_degree + 1) ** ell:
        me.x = max(me.x, (me.max_degree + 1) ** (-m / me.k))


def loops(k):
    return [(ell, m) for ell in reversed(range(k)) for m in reversed(range(k))]


def raises_last(me):
    """x rises in the same turn in which the next iteration begins."""
    for counters in loops(me.k):
        me.ell, me.m = counters
        gray = me.x + sum((yield me.x)) >= ONE
        raise_if_active(me, [gray, *(yield gray)].count(False), me.ell, me.m)


def counts_late(me):
    white = me.degree + 1
    for ell, m in loops(me.k):
        raise_if_active(me, white, ell, m)
        me.ell, me.m = ell, m
        gray = me.x + sum((yield me.x)) >= ONE
        white = [gray, *(yield gray)].count(False)


def as_printed(me):
    white, gray = me.degree + 1, False
    for counters in loops(me.k):
        me.ell, me.m = counters
        raise_if_active(me, white, me.ell, me.m)
        white = [gray, *(yield gray)].count(False)
        gray = me.x + sum((yield me.x)) >= ONE


@pytest.mark.parametrize(
    ("node", "follows"),
    [
        (algorithm_2.node, "known-delta"),
        (raises_last, "known-delta"),
        (counts_late, "known-delta"),
        (algorithm_2.node, "weighted"),
        (algorithm_3.node, "unknown-delta"),
    ],
)
@pytest.mark.parametrize("k", [1, 2, 4])
def test_a_right_program_gets_the_measurements_of_the_built_in_algorithm(node, follows, k):
    network = kwviz.random_unit_disk(30, radius=0.25, seed=k)
    mine, theirs = (kwviz.run(network, each, k) for each in (kwviz.Program(node, follows=follows), follows))
    assert mine.violations == []

    def measurements(trace, name):
        found = [check.measurement.values for check in trace.checks if check.invariant.name == name]
        return [value for values in found for value in values.tolist()]

    names = {check.invariant.name for check in mine.checks}
    assert len(names) == 7
    for name in names - {"lemma-3", "lemma-6", "z-accounting"}:  # these are checked only where x rises
        assert measurements(mine, name) == pytest.approx(measurements(theirs, name)), name


@pytest.mark.parametrize("invariant", ["z-accounting", "lemma-4"])
def test_hunt_finds_the_printed_order_in_a_students_code(invariant):
    found = kwviz.hunt(
        kwviz.Program(as_printed, follows="known-delta"), invariant=invariant, time_limit=120
    ).found
    assert len(found.network) <= 5 and not found.tie
    printed = kwviz.run(found.network, variant="as-printed", k=found.settings.k)
    assert invariant in {violation.name for violation in printed.violations}


def test_too_many_active_nodes_break_lemma_3():
    def eager(me):
        for counters in loops(me.k):
            me.ell, me.m = counters
            me.x += 0.01
            yield None

    trace = kwviz.run(nx.complete_graph(9), kwviz.Program(eager, follows="known-delta"), k=2)
    first = trace.violations[0]
    assert (first.name, first.value, first.bound, trace[first.step].m) == ("lemma-3", 9, pytest.approx(3), 0)


def test_lemmas_need_the_loop_counters(tmp_path):
    (path := tmp_path / "mine.py").write_text(
        'follows = "known-delta"\ndef node(me):\n    me.x = 1\n    yield\n'
    )
    with pytest.raises(kwviz.InputError, match=r"me\.ell and me\.m"):
        kwviz.run(nx.path_graph(2), kwviz.Program.load(path))
    assert kwviz.run(nx.Graph(), kwviz.Program.load(path)).violations == []
    with pytest.raises(kwviz.InputError, match="unknown-delta"):
        kwviz.Program(counts_late, follows="greedy")


def test_hunt_says_when_floats_are_to_blame(monkeypatch):
    def plain_floats(me):
        white = me.degree + 1
        for counters in loops(me.k):
            me.ell, me.m = counters
            raise_if_active(me, white, *counters)
            gray = me.x + sum((yield me.x)) >= 1
            white = [gray, *(yield gray)].count(False)

    # Six sixths, in a clique beside a star that makes Δ + 1 = 36.
    tie = kwviz.Network.from_networkx(nx.disjoint_union(nx.complete_graph(6), nx.star_graph(35)))
    monkeypatch.setattr(Candidates, "next_graph", lambda self: tie)
    result = kwviz.hunt(kwviz.Program(plain_floats, follows="known-delta"), time_limit=1e-6)
    assert "Floats cause it" in result.summary and "exactly 1" in result.found.tie
