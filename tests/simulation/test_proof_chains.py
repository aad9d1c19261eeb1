"""The chains of inequalities are real proofs: they hold where the algorithm is right, and break where not."""

import base64
import json
import random
import zlib

import networkx as nx
import pytest

import kwviz
from kwviz.playback.proofs import packed_proofs, proof, proof_index
from kwviz.proof.bounds import lemma_1_bound
from kwviz.proof.chains import OF_A_NODE, OF_THE_GRAPH, provable
from kwviz.workbench.player_workbench import PlayerWorkbench

ALGORITHMS = ["known-delta", "unknown-delta", "weighted"]
SMALL = nx.graph_atlas_g()[1:53]  # all of up to 5 nodes
SIXTHS = nx.disjoint_union(nx.complete_graph(6), nx.star_graph(35))


def with_costs(graph, seed):
    graph, draw = nx.Graph(graph), random.Random(seed)
    nx.set_node_attributes(graph, {node: draw.choice([1, 1, 1.5, 4]) for node in graph}, "cost")
    return graph


def chains(trace):
    """Each check's chain at each node, with the value and the bound that the check itself found."""
    for check in trace.checks:
        name, at, measurement = check.invariant.name, trace.moment(check.step), check.measurement
        if name in OF_THE_GRAPH:
            yield name, OF_THE_GRAPH[name](at), measurement, 0
        elif name in OF_A_NODE:
            yield from ((name, OF_A_NODE[name](at, v), measurement, v) for v in range(len(trace.network)))


def assert_connected(trace):
    for name, chain, measurement, index in chains(trace):
        assert chain.value == pytest.approx(measurement.values[index]), name
        assert chain.inequalities[-1].value == pytest.approx(measurement.bounds[index]), name
        assert {each.relation for each in chain.inequalities} <= {"=", measurement.relation}, name
        assert measurement.holds[index] or not all(chain.holds), name
        yield name, chain


def assert_proved(trace):
    for name, chain in assert_connected(trace):
        assert all(chain.holds), (name, chain)
        if meter := chain.meter:
            assert sum(meter.while_white) < 1
            assert sum(meter.while_white) + meter.covering <= meter.limit + 1e-9
    for unlit in proof_index(trace)["unlit"]:
        inequalities = proof(trace, unlit["name"], unlit["checks"][0]["step"], None)["inequalities"]
        assert [each["failure"] for each in inequalities] == [None] * len(inequalities)


def first_failure(trace, name):
    """The reason of the first inequality that fails at the worst node of the first violation."""
    step = next(each.step for each in trace.violations if each.name == name)
    return next(each["reason"] for each in proof(trace, name, step, None)["inequalities"] if each["failure"])


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("first", [0, *(pytest.param(i, marks=pytest.mark.exhaustive) for i in (1, 2, 3))])
def test_every_inequality_holds_on_all_small_graphs(algorithm, first):
    """Each case takes every fourth graph."""
    for index in range(first, len(SMALL), 4):
        network = kwviz.Network.from_networkx(with_costs(SMALL[index], index))
        for k in (1, 2, 3):
            rounding = "ln-lnln" if k == 2 else "ln"
            assert_proved(kwviz.run(network, algorithm, k, index, rounding=rounding))


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_every_inequality_holds_on_random_graphs(algorithm):
    for seed in range(8):
        disk = kwviz.random_unit_disk(24, 0.3, seed).to_networkx()
        graph = with_costs(nx.barabasi_albert_graph(24, 2, seed) if seed % 2 else disk, seed)
        rounding = "ln-lnln" if seed % 3 == 0 else "ln"
        assert_proved(kwviz.run(graph, algorithm, 2 + seed // 2, seed, rounding=rounding, cleanup=seed < 2))


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize(
    "settings",
    [
        {"variant": "as-printed"},
        {"variant": "strict-threshold"},
        {"variant": "open-neighbourhood"},
        {"variant": "no-ln", "rounding": "ln-lnln"},
        {"loss": 0.3},
        {"crash": 3, "crash_round": 2},
    ],
    ids=str,
)
def test_a_broken_invariant_always_has_a_broken_inequality(algorithm, settings):
    graph = with_costs(kwviz.random_unit_disk(16, 0.3, 2).to_networkx(), 0)
    trace = kwviz.run(graph, algorithm, **settings)
    assert list(assert_connected(trace))
    json.dumps(unpacked_proofs(trace), allow_nan=False)


@pytest.mark.parametrize(
    ("graph", "settings", "name", "reason"),
    [
        (nx.path_graph(3), {"variant": "as-printed"}, "lemma-2", "recolour before they send"),
        (nx.path_graph(3), {"variant": "as-printed"}, "z-accounting", "a white node to charge"),
        (kwviz.random_unit_disk(40, 0.25, 1), {"variant": "as-printed"}, "lemma-4", "splits the rise among"),
        (nx.path_graph(3), {"variant": "as-printed", "algorithm": "unknown-delta"}, "undefined-x", "δ̃ ≥ 1"),
        (nx.empty_graph(1), {"variant": "strict-threshold"}, "primal-feasible", "makes a node active"),
        (nx.empty_graph(1), {"variant": "open-neighbourhood"}, "primal-feasible", "counts itself"),
        (SIXTHS, {"variant": "plain-floats", "k": 2}, "z-accounting", "a white node to charge"),
        (nx.diamond_graph(), {"variant": "no-ln", "k": 4}, "uncovered-chance", "scales its x"),
        (nx.empty_graph(1), {"variant": "no-fallback"}, "dominating", "joins the set itself"),
        (nx.star_graph(3), {"crash": 0}, "lemma-2", "failed that test"),
    ],
)
def test_the_inequality_that_fails_names_the_cause(graph, settings, name, reason):
    assert reason in first_failure(kwviz.run(graph, **settings), name)


@pytest.mark.parametrize(
    ("graph", "k", "name", "stored", "true"),
    [(nx.path_graph(2), 2, "z-accounting", 2, 0), (nx.tadpole_graph(4, 1), 5, "lemma-4", 3, 1)],
)
def test_an_inequality_that_a_stale_count_breaks_gives_both_counts(graph, k, name, stored, true):
    printed = chains(kwviz.run(graph, k=k, variant="as-printed"))
    broken = next(chain for each, chain, *_ in printed if each == name and not all(chain.holds))
    here = broken.inequalities[broken.holds.index(False)].here
    assert f"stored δ̃ = {stored}, but the true count was {true}" in here
    corrected = chains(kwviz.run(graph, k=k))
    assert not any("stored" in each.here for _, chain, *_ in corrected for each in chain.inequalities)


def test_the_meter_bounds_a_rise_where_the_sum_is_larger():
    edges = [(0, 1), (0, 3), (0, 4), (1, 2), (2, 3), (2, 4), (2, 5), (2, 6)]
    trace = kwviz.run(nx.Graph(edges), k=3)
    node = trace.network.labels.index(2)
    covered = next(state for state in trace if state.coverage[node] >= 1)
    step = next(c.step for c in trace.checks if c.invariant.name == "lemma-4" and c.step > covered.step)
    meter = proof(trace, "lemma-4", step, node)["meter"]
    assert sum(meter["whileWhite"]) + meter["covering"] < meter["limit"] < covered.coverage[node]


def test_the_repair_holds_where_inequality_7_does_not():
    graph = nx.path_graph(5)
    graph.add_edges_from((0, leaf) for leaf in range(5, 105))
    trace = kwviz.run(graph, "unknown-delta", k=6)
    step = next(check.step for check in trace.checks if check.invariant.name == "dual-feasible")
    chain = OF_A_NODE["dual-feasible"](trace.moment(step), 1)
    printed = (1 + 102 ** (1 / 6)) / 102 ** (5 / 6) * 3
    assert chain.value > printed
    assert all(chain.holds)
    end = next(check.step for check in trace.checks if check.invariant.name == "theorem-5")
    assert any("(7)" in each["reason"] for each in proof(trace, "theorem-5", end, None)["inequalities"])


def test_lemma_1_and_theorem_3_use_the_exact_mean_and_a_true_lower_bound():
    network = kwviz.random_unit_disk(20, 0.3, 0)
    trace = kwviz.run(network)
    at = trace.moment(next(state.step for state in trace if state.p is not None))
    assert OF_A_NODE["lemma-1"](at, 0).value == pytest.approx(lemma_1_bound(network, trace.setup.costs))
    chain = OF_THE_GRAPH["theorem-3"](at)
    assert f"expected size is {chain.value:.3g}." in trace.caption(at.step)
    assert int(chain.inequalities[3].here.split()[-1]) <= kwviz.optimum(network).upper


def unpacked_proofs(trace):
    return json.loads(zlib.decompress(base64.b64decode(packed_proofs(trace, 5000)["deflated"])))


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_page_holds_every_chain_and_all_that_they_cite(algorithm):
    trace = kwviz.run(nx.lollipop_graph(4, 4), algorithm)
    packed = unpacked_proofs(trace)
    assert {key.split()[0] for key in packed} == set(provable(trace.setup))
    for chain in packed.values():
        for cited in filter(None, (each["cites"] for each in chain["inequalities"])):
            step = 0 if cited["name"] == "lemma-1" else cited["step"]
            assert f"{cited['name']} {step} {json.dumps(cited['node'])}" in packed
    assert packed_proofs(trace, 10)["most"] == 10


def test_a_lone_player_is_answered_and_a_new_run_drops_the_answer():
    trace = kwviz.run(nx.path_graph(3))
    workbench = PlayerWorkbench(trace, start_job=None)
    assert workbench.screen()["chain"] == "null"
    workbench.answer({"action": "prove", "name": "lemma-2", "step": 1})
    assert json.loads(workbench.screen()["chain"])["chain"]["node"] == 1
    workbench.show(kwviz.run(nx.path_graph(2)))
    assert workbench.screen()["chain"] == "null"


def test_what_a_run_lacks_has_no_chain():
    trace = kwviz.run(nx.path_graph(3))
    assert proof(trace, "lemma-2", 1, 2)
    for request in (("lemma-5", 1, 0), ("lemma-2", 2, 0), ("lemma-2", 1, 3), ("lemma-2", 1, -1)):
        assert proof(trace, *request) is None
    assert provable(kwviz.run(nx.path_graph(3), "greedy").setup) == []
    assert provable(kwviz.run(nx.Graph()).setup) == []
