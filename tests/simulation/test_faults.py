"""Lost messages, a crash, and the clean-up, which must be safe under both."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import kwviz
from kwviz.algorithms import ALGORITHMS

NETWORK = kwviz.random_unit_disk(60, 0.22, 1)
graphs = st.builds(nx.gnp_random_graph, st.integers(1, 12), st.floats(0, 0.9), st.integers(0, 999))
faults = st.fixed_dictionaries(
    {
        "loss": st.sampled_from([0, 0.1, 0.6, 1]),
        "crash": st.sampled_from([None, 0]),
        "crash_round": st.integers(1, 14),
        "seed": st.integers(0, 99),
    }
)


def test_a_lost_message_is_missing_from_the_inbox():
    trace = kwviz.run(NETWORK, loss=0.3)
    senders, receivers = NETWORK.links
    rounds = [state for state in trace if state.messages and state.messages.subject == "colour"]
    for state in rounds:
        arrived = ~state.messages.lost & ~state.gray[senders]
        heard = np.bincount(receivers[arrived], minlength=len(NETWORK)) + ~state.gray
        assert trace[state.step + 1].dynamic_degree.tolist() == heard.tolist()
    assert np.mean([state.messages.lost for state in rounds]) == pytest.approx(0.3, abs=0.03)
    assert "z-accounting" in {violation.name for violation in trace.violations}


def test_losses_follow_the_seed_and_the_labels_alone():
    def lost(graph, seed):
        trace = kwviz.run(graph, loss=0.5, seed=seed)
        sent, (senders, receivers) = trace[5].messages, trace.network.links
        labels = trace.network.labels
        return {(labels[u], labels[v]) for u, v in zip(senders[sent.lost], receivers[sent.lost], strict=True)}

    assert lost(nx.complete_graph("abcde"), 1) == lost(nx.complete_graph("edcba"), 1)
    assert lost(nx.complete_graph("abcde"), 1) != lost(nx.complete_graph("abcde"), 2)


def test_a_crashed_node_falls_silent_and_keeps_its_values():
    trace = kwviz.run(nx.star_graph(5), k=2, crash=0, crash_round=2)
    down = [state for state in trace if state.crashed == 0]
    assert (down[0].round, down[0].messages.count) == (2, 5)
    assert trace.caption(down[0].step).startswith(f"Node {trace.settings.crash} crashes.")
    assert {(state.x[0], state.dynamic_degree[0]) for state in down} == {(6**-0.5, 6)}
    assert trace.dominating_set == {1, 2, 3, 4, 5}
    assert (trace.violations[0].name, trace.violations[0].nodes) == ("lemma-2", (0,))


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@given(graph=graphs, faults=faults)
def test_any_faulty_run_ends_and_the_cleanup_uncovers_nobody(algorithm, graph, faults):
    trace = kwviz.run(graph, algorithm, k=2, cleanup=True, **faults)
    assert "cleanup-safe" not in {violation.name for violation in trace.violations}
    assert all(trace.caption(step).endswith(".") for step in range(len(trace)))
    result = kwviz.solve(trace.network, algorithm, k=2, cleanup=True, **faults)
    assert (result.dominating_set, result.messages) == (trace.dominating_set, trace.messages)


def test_the_cleanup_takes_six_rounds_and_shrinks_the_set():
    rounded, cleaned = kwviz.run(NETWORK), kwviz.run(NETWORK, cleanup=True)
    assert cleaned.rounds == rounded.rounds + 6
    assert cleaned.dominating_set < rounded.dominating_set
    assert len(cleaned.dominating_set) < len(rounded.dominating_set) / 2
    assert nx.is_dominating_set(NETWORK.to_networkx(), cleaned.dominating_set)
    assert kwviz.solve(nx.star_graph(6), k=1, cleanup=True).dominating_set == {0}


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"loss": 1.5}, "0 to 1"),
        ({"loss": float("nan")}, "0 to 1"),
        ({"crash": "ghost"}, "no node 'ghost'"),
        ({"crash_round": 0}, "round"),
        ({"cleanup": "no"}, "true or false"),
    ],
)
def test_bad_faults_are_named(settings, cause):
    with pytest.raises(kwviz.InputError, match=cause):
        kwviz.run(NETWORK, **settings)


@pytest.mark.parametrize(("algorithm", "untrue"), [("known-delta", "nobody covers"), ("wu-li", "clique")])
def test_captions_tell_what_nodes_heard_rather_than_what_is_so(algorithm, untrue):
    trace = kwviz.run(nx.disjoint_union(nx.star_graph(9), nx.path_graph(2)), algorithm, crash=0)
    captions = " ".join(map(trace.caption, range(len(trace))))
    assert "that heard of no" in captions and untrue not in captions
