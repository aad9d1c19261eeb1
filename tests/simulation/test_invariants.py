"""Every invariant can fail, and says where."""

import math
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import kwviz
from kwviz.algorithms import ALGORITHMS
from kwviz.model.invariant import Invariant, Measurement, Reading
from kwviz.model.listing import Mark

STAR = nx.star_graph(8)
nx.set_node_attributes(STAR, {0: 4}, "cost")
EVERYONE = np.ones(9, dtype=bool)


def one_node(node, value, rest=0):
    return np.where(np.arange(9) == node, value, rest)


def tampered(algorithm, mark, **values):
    """The violations when the first state of a sound run that has `mark` is given other values."""
    trace = kwviz.run(STAR, algorithm, k=2)
    states = list(trace)
    step = next(state.step for state in states if mark in state.kind.marks)
    states[step] = replace(states[step], values={**states[step].values, **values})
    return {v.name: v for v in kwviz.Trace(trace.setup, states).violations if v.step == step}


# On the star Δ+1 = 9, and with k = 2 the first outer iteration has ℓ = 1. With costs, T = 36.
BOUNDS = [
    ("known-delta", "lemma-2", Mark.OUTER_START, "dynamic_degree", 9),
    ("unknown-delta", "lemma-5", Mark.OUTER_START, "dynamic_degree", 9),
    ("weighted", "lemma-2", Mark.OUTER_START, "dynamic_degree", 36 / 4),
    ("known-delta", "lemma-4", Mark.DUALS_FINAL, "z", 1),
    ("weighted", "lemma-4", Mark.DUALS_FINAL, "z", 4 * 3 / 6),
    ("unknown-delta", "lemma-7", Mark.DUALS_FINAL, "z", (1 + 3) / 3),
    ("known-delta", "dual-feasible", Mark.DUALS_FINAL, "z", 9),
    ("unknown-delta", "dual-feasible", Mark.DUALS_FINAL, "z", 3 + 9),
    ("weighted", "dual-feasible", Mark.DUALS_FINAL, "z", 3 * 6),
]


@pytest.mark.parametrize(("algorithm", "name", "mark", "variable", "bound"), BOUNDS)
def test_a_bound_may_be_reached_but_not_passed(algorithm, name, mark, variable, bound):
    assert name not in tampered(algorithm, mark, **{variable: one_node(5, bound)})
    assert 5 in tampered(algorithm, mark, **{variable: one_node(5, bound + 1e-9)})[name].nodes


@pytest.mark.parametrize("algorithm", ["known-delta", "unknown-delta", "weighted"])
class TestTamperedRuns:
    def test_too_many_active_neighbours(self, algorithm):
        trace = kwviz.run(STAR, algorithm, k=2)
        crowded = [replace(s, values={**s.values, "active": EVERYONE, "gray": ~EVERYONE}) for s in trace]
        name = "lemma-6" if algorithm == "unknown-delta" else "lemma-3"
        found = [v for v in kwviz.Trace(trace.setup, crowded).violations if v.name == name]
        assert [(trace[v.step].m, v.nodes, v.value, v.bound) for v in found] == [(0, (0,), 9, 3)] * 2

    @pytest.mark.parametrize("z", [0, 5])
    def test_z_that_does_not_add_up(self, algorithm, z):
        assert tampered(algorithm, Mark.AFTER_RAISE, z=np.full(9, z))["z-accounting"].value == 9 * z

    def test_an_uncovered_node(self, algorithm):
        x = one_node(5, 0, rest=0.5)
        assert tampered(algorithm, Mark.LP_END, x=x)["primal-feasible"].nodes == (5,)

    def test_an_undominated_node(self, algorithm):
        in_set = ~np.isin(np.arange(9), [0, 5])
        assert tampered(algorithm, Mark.END, in_set=in_set)["dominating"].nodes == (5,)

    def test_a_sound_run_checks_every_invariant(self, algorithm):
        checked = {check.invariant for check in kwviz.run(STAR, algorithm, cleanup=True).checks}
        assert checked == set(ALGORITHMS[algorithm].invariants)


def test_algorithm_2_as_printed_overpays_on_the_path_of_three():
    printed, corrected = (
        kwviz.run(nx.path_graph("abc"), k=2, variant=v) for v in ("as-printed", "corrected")
    )
    assert (printed.x.sum(), corrected.x.sum()) == pytest.approx((3, math.sqrt(3)))
    first = printed.violations[0]
    assert (first.name, first.nodes, printed[first.step].line) == ("z-accounting", ("a", "b", "c"), 7)


def test_algorithm_3_as_printed_stops_where_x_has_no_value():
    trace = kwviz.run(nx.empty_graph(1), "unknown-delta", k=3, variant="as-printed")
    assert [(v.name, v.step, v.nodes) for v in trace.violations] == [("undefined-x", len(trace) - 1, (0,))]
    assert (trace[-1].line, trace.x.tolist(), trace.dominating_set) == (16, [1], set())


def test_a_theorems_light_shows_that_a_lower_bound_stood_in():
    (check,) = (
        each for each in kwviz.run(nx.path_graph(1), k=1).checks if each.invariant.name == "theorem-4"
    )
    assert check.measurement.in_words == "1 ≤ 1 (k·F·dual bound)"


def run_with(invariant, **options):
    trace = kwviz.run(STAR, k=2, **options)
    algorithm = replace(trace.setup.algorithm, invariants=(*trace.setup.invariants, invariant))
    trace = kwviz.Trace(replace(trace.setup, algorithm=algorithm), list(trace))
    return trace, [check.step for check in trace.checks if check.invariant is invariant]


def at_every_step(variable, **options):
    def measure(at):
        return Measurement.at_most(at.state.values[variable], 0.5)

    return Invariant("small", "Small", variable, f"{variable} ≤ 0.5", "", None, measure, **options)


def test_an_invariant_with_no_mark_is_checked_at_every_step():
    trace, checked = run_with(at_every_step("x"))
    assert checked == list(range(len(trace)))
    too_large = [state.step for state in trace if state.x.max() > 0.5]
    assert [violation.step for violation in trace.violations] == too_large != []


def test_it_waits_for_its_variables_while_a_users_invariant_sees_every_step():
    trace, checked = run_with(at_every_step("p", waits_for=("p",)), invariants=[lambda state: True])
    assert checked == [state.step for state in trace if state.p is not None]
    assert 0 < len(checked) < len(trace)
    assert sum(check.invariant.name == "invariant_1" for check in trace.checks) == len(trace)


def test_an_algorithm_that_measures_with_the_released_name_reading_still_works(monkeypatch):
    def few_members(at):
        return Reading.at_most(at.network.closed @ at.state.in_set, 1)

    def no_members(at):
        return Reading.overall(at.state.in_set.sum(), "=", 0, blamed=at.state.in_set, bound_is="none")

    invariants = (
        Invariant("few", "Few", "members", "members ≤ 1", "", at=Mark.END, measure=few_members),
        Invariant("none", "None", "members", "members = 0", "", at=Mark.END, measure=no_members),
    )
    monkeypatch.setitem(ALGORITHMS, "mine", replace(ALGORITHMS["greedy"], name="mine", invariants=invariants))
    trace = kwviz.run(STAR, "mine")
    assert [check.invariant.name for check in trace.checks] == ["few", "none"]
    assert [(each.name, each.nodes) for each in trace.violations] == [("none", (0,))]
    assert [check.reading.ok for check in trace.checks] == [True, False]
    assert trace.caption(-1).startswith("“None” fails: members = 1 ≠ 0 (none); see node 0.")
