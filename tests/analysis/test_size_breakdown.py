"""Everything in the breakdown that a run ends with is true."""

import json

import networkx as nx
import numpy as np
import pytest

import kwviz
from kwviz.algorithms import ALGORITHMS
from kwviz.analysis.size_breakdown import size_breakdown
from kwviz.playback import playback
from kwviz.playback.optimum import optimum_bounds

VARIANTS = [(name, variant) for name, each in ALGORITHMS.items() for variant in each.variants]


def costly_graph(seed):
    graph = nx.gnp_random_graph(1 + 2 * seed, 0.3, seed=seed)
    nx.set_node_attributes(graph, {node: 0.5 + (node + seed) % 4 for node in graph}, "cost")
    return graph


def totals(breakdown):
    return {bar.name: sum(bar.parts.values()) for bar in breakdown.bars}


@pytest.mark.parametrize(("algorithm", "variant"), VARIANTS)
def test_the_bars_and_the_warning_agree_with_the_run_and_with_a_real_clean_up(algorithm, variant):
    for seed in range(9):
        graph = costly_graph(seed)
        faults = [{}, {"loss": 0.3}, {"crash": 0, "crash_round": 1 + 2 * (seed - 2)}][seed % 3]
        trace, cleaned = (
            kwviz.run(graph, algorithm, 2, seed, variant, cleanup=cleanup, **faults)
            for cleanup in (False, True)
        )
        breakdown = size_breakdown(trace)
        if not trace.finished:
            assert breakdown is None
            continue
        costs = trace.network.costs if algorithm == "weighted" else np.ones(len(graph))
        bars, dominates = totals(breakdown), nx.is_dominating_set(graph, trace.dominating_set)
        assert breakdown.headline.startswith(f"{len(trace.dominating_set)} of {len(graph)} node")
        assert breakdown.warning.startswith("Not a dominating set") != dominates
        assert bool(breakdown.warning) == bool(trace.violations)
        assert bars["set"] == pytest.approx(costs @ trace[-1].in_set)
        if not trace.lp_rounds:
            assert list(bars) == ["set"]
            continue
        assert bars["x"] == pytest.approx(costs @ trace.x)
        assert ("expected" in bars) == (not faults)
        cleaned_bars = totals(size_breakdown(cleaned))
        assert bars["clean-up"] == cleaned_bars["set"] == costs @ cleaned[-1].in_set
        assert cleaned_bars["rounded"] == bars["set"]
        shrinks = dominates and cleaned.dominating_set != trace.dominating_set
        assert (f"would leave {len(cleaned.dominating_set)}." in trace.caption(-1)) == shrinks


@pytest.mark.parametrize("variant", ["corrected", "no-ln", "no-fallback"])
def test_the_expected_cost_is_the_mean_over_many_seeds(variant):
    network = kwviz.run(nx.cycle_graph(9)).network
    expected = totals(size_breakdown(kwviz.run(network, "weighted", 6, variant=variant)))["expected"]
    sizes = [len(kwviz.solve(network, "weighted", 6, seed, variant).dominating_set) for seed in range(300)]
    assert np.mean(sizes) == pytest.approx(expected, abs=0.3)


def test_the_optimum_is_in_the_costs_that_the_user_gave():
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, {0: 4, 1: 0.25, 2: 4}, "cost")
    trace = kwviz.run(graph, "weighted")
    optimum = size_breakdown(trace).optimum
    assert optimum_bounds(trace, 5)[optimum.source][0] * optimum.scale == pytest.approx(0.25)


@pytest.mark.parametrize("algorithm", ["known-delta", "unknown-delta", "weighted", "wu-li"])
def test_rounds_that_are_said_to_hold_for_any_graph_do(algorithm):
    traces = [kwviz.run(costly_graph(seed), algorithm) for seed in (0, 3, 20)]
    assert all(f" {trace.rounds} rounds" in size_breakdown(traces[0]).pace for trace in traces)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_empty_graph_has_no_breakdown(algorithm):
    assert size_breakdown(kwviz.run(nx.empty_graph(0), algorithm)) is None


def test_a_program_with_only_an_x_is_held_against_the_lp():
    def node(me):
        me.x = 0.4
        yield 0

    breakdown = size_breakdown(kwviz.run(nx.path_graph(3), node))
    assert (breakdown.headline, breakdown.optimum.source) == ("Fractions, but no set", "lp")
    assert [(bar.figure, bar.note) for bar in breakdown.bars] == [
        ("1.2", "x adds up to less than 1 around 2 nodes")
    ]
    assert breakdown.pace == "It took 1 round and 4 messages."


def test_the_breakdown_is_plain_data():
    run = playback(kwviz.run(costly_graph(5), "weighted").laid_out())
    assert json.loads(json.dumps(run["sizeBreakdown"], allow_nan=False))["bars"][0]["label"] == "Σc·x"
