import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from strategies import networks

import kwviz
from kwviz.simulation import simulator

PATH = nx.path_graph(7)


def stops(sim, unit):
    states = []
    while not sim.done:
        states.append(sim.step(unit))
    return states


@given(networks(), st.sampled_from(["known-delta", "unknown-delta"]), st.sampled_from(simulator.UNITS))
def test_back_then_forward_is_the_identity(network, algorithm, unit):
    sim = kwviz.Simulator(network, algorithm, k=2)
    earlier = sim.state
    while not sim.done:
        state = sim.step(unit)
        assert sim.back(unit) is earlier
        assert sim.step(unit) is state
        earlier = state


@pytest.mark.parametrize(
    ("algorithm", "rounds", "inner_line", "outer_line"),
    [("known-delta", 11, 10, 14), ("unknown-delta", 25, 21, 27)],
)
def test_each_unit_stops_at_its_end_and_then_at_the_last_state(algorithm, rounds, inner_line, outer_line):
    def stops_before_the_last(unit):
        return stops(kwviz.Simulator(PATH, algorithm, k=2), unit)[:-1]

    assert [state.round for state in stops_before_the_last("round")] == list(range(1, rounds + 1))
    assert [(s.ell, s.m, s.line) for s in stops_before_the_last("inner")] == [
        (e, m, inner_line) for e in (1, 0) for m in (1, 0)
    ]
    assert [(s.ell, s.line) for s in stops_before_the_last("outer")] == [(1, outer_line), (0, outer_line)]


@pytest.mark.parametrize(
    ("variant", "order"), [("corrected", [11, 12, 9, 10]), ("as-printed", [9, 10, 11, 12])]
)
def test_the_order_of_algorithm_2s_lines(variant, order):
    lines = [state.line for state in kwviz.run(PATH, k=1, variant=variant) if state.phase == "lp"]
    assert lines == [1, 3, 4, 6, 7, *order, 14, 15]


def test_the_ends_stay_and_seeking_matches_the_trace():
    sim, trace = kwviz.Simulator(PATH), kwviz.run(PATH)
    assert sim.back().step == 0
    for step in (12, 3, len(trace) - 1):
        state = sim.seek(step)
        assert (state.step, state.line, state.x.tolist()) == (step, trace[step].line, trace[step].x.tolist())
    assert sim.done and sim.step() is state


def test_a_bad_move_keeps_the_position():
    sim = kwviz.Simulator(PATH)
    state = sim.seek(5)
    for move, cause in [
        (sim.seek, -1),
        (sim.seek, 9999),
        (sim.seek, 1.5),
        (sim.step, "mile"),
        (sim.back, "mile"),
    ]:
        with pytest.raises(kwviz.InputError, match=str(cause)):
            move(cause)
    assert sim.trace()[5] is sim.state is state


def test_states_are_read_only_and_share_what_did_not_change():
    trace = kwviz.run(PATH, "unknown-delta")
    arrays = [value for state in trace for value in state.values.values() if value is not None]
    assert not any(array.flags.writeable for array in arrays)
    assert len({id(state.x) for state in trace}) == len({state.x.tobytes() for state in trace})
    with pytest.raises(AttributeError):
        trace[3].x = np.ones(7)


def test_a_run_cut_short_by_the_history_limit_never_passes_for_finished(monkeypatch):
    monkeypatch.setattr(simulator, "MAX_TRACE_BYTES", 500)
    sim = kwviz.Simulator(PATH)
    for _ in range(2):
        with pytest.raises(kwviz.InputError, match="history"):
            sim.trace()
        with pytest.raises(kwviz.InputError, match="history"):
            stops(sim, "line")
    assert sim.seek(0).step == 0
