"""What the lessons, captions and manual say of every graph, tried on all small graphs and on random ones.

Each test quotes the words that it backs, and fails if they are no longer there.
"""

import re
from functools import cache
from itertools import combinations, pairwise, product
from math import ceil, floor, inf, log, log2
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import linprog

import kwviz
from kwviz.algorithms.rounding import expected_size
from kwviz.graphs.traps import greedy_trap_size, lp_trap_size
from kwviz.lessons import lesson_files, load_lesson
from kwviz.lessons.quoted_optimum import lesson_optimum
from kwviz.model.listing import Mark
from kwviz.proof.ledger import truly_white
from kwviz.proof.optimum import fractional_bounds

ROOT = Path(__file__).parents[2]
SYMBOLS = "kwviz/web/symbols.json"
LEMMAS = "kwviz/proof/lemmas.py"
SLACK = 1e-9
NODE_VARIABLES = ("x", "gray", "active", "dynamic_degree", "delta1", "delta2", "gamma1", "gamma2", "a", "a1")

network_of = kwviz.Network.from_networkx
SMALL = [network_of(graph) for graph in nx.graph_atlas_g()[1:209]]  # every graph of 1 to 6 nodes
DISKS = [kwviz.random_unit_disk(20 + 3 * seed, 0.2 + seed % 3 / 10, seed) for seed in range(9)]
RANDOM = [
    *DISKS,
    *(network_of(nx.gnp_random_graph(24, 0.1 * (1 + seed % 3), seed)) for seed in range(6)),
    *(network_of(nx.barabasi_albert_graph(40, 1 + seed % 2, seed)) for seed in range(6)),
]
GRAPHS = SMALL + RANDOM


def says(where, *quotes):
    """Assert that a lesson or a file has these words. Line breaks and bold do not count."""
    for quote in quotes:
        assert quote in text_of(where), f"{where} no longer says this. Make the test fit its new words."


@cache
def text_of(where):
    path = lesson_files().get(where) or ROOT / where
    return " ".join(path.read_text("utf-8").replace("**", "").split())


@cache
def runs(algorithm="known-delta"):
    """To save time, the graphs of more than 5 nodes take turns at k."""
    cases = [
        (network, k)
        for i, network in enumerate(GRAPHS)
        for k in ([2 + i % 3] if len(network) > 5 else range(1, 5))
    ]
    return [kwviz.run(network, algorithm, k) for network, k in cases]


@cache
def seeded_runs(algorithm):
    return [kwviz.run(network, algorithm, seed=seed) for seed, network in enumerate(GRAPHS)]


@cache
def lp(network):
    ones = np.ones(len(network))
    return linprog(ones, -network.closed, -ones).fun


def dominating_sets(network):
    choices = np.array(list(product((0, 1), repeat=len(network))))
    return choices[(choices @ network.closed.toarray()).all(axis=1)]


@cache
def optimum(network):
    return lesson_optimum(network).upper if len(network) > 6 else dominating_sets(network).sum(axis=1).min()


def at_most(values, bounds):
    return np.all(values <= bounds + SLACK)


def b_of(trace):
    return (trace.network.max_degree + 1) ** (1 / trace.settings.k)


def outer_iterations(algorithm="known-delta"):
    """The run, ℓ, and the states just before and just after each raise of x."""
    for trace in runs(algorithm):
        k = trace.settings.k
        raises = [(trace[state.step - 1], state) for state in trace if Mark.AFTER_RAISE in state.kind.marks]
        for i in range(k):
            yield trace, k - 1 - i, raises[i * k : (i + 1) * k]


def phases(trace, raises):
    """What x gains around each node in the steps that leave it white, and in the one that covers it."""
    one = two = 0
    for before, after in raises:
        rise = trace.network.closed @ (after.x - before.x) * truly_white(before)
        one, two = one + rise * truly_white(after), two + rise * ~truly_white(after)
    return one, two


def members(trace):
    return trace[-1].in_set


# The linear program and its dual


def test_taking_every_node_is_within_delta_plus_one():
    says("choosing-k", "all nodes together are at most Δ+1 times the optimum")
    says("docs/paper.md", "Taking every node is a (Δ+1)-approximation")
    assert all(len(each) <= (each.max_degree + 1) * optimum(each) for each in GRAPHS)


def test_the_lp_optimum_is_a_lower_bound():
    says("lp-and-dual", "the LP optimum is at most the optimum", "LP optimum ≤ optimum")
    says(SYMBOLS, "Its optimum is at most the size of a smallest dominating set.")
    says("docs/algorithms.md", "the fractional solution, which can lie below the optimum")
    assert all(at_most(lp(each), optimum(each)) for each in GRAPHS)
    assert any(trace.x.sum() < optimum(trace.network) for trace in runs())


def best_signed_offers(network):
    ones = np.ones(len(network))
    return -linprog(-ones, network.closed, ones, bounds=(-9, 9)).fun


def test_any_offers_are_a_lower_bound_once_they_are_scaled():
    says("lp-and-dual", "y ≥ 0", "So Σy ≤ Σx", "Divide every offer by 4, and they keep the rule.")
    says("lp-and-dual", "Any offers that keep the rule total at most the LP optimum.")
    says(SYMBOLS, "If y is never negative and adds up to at most 1 over every N(v), no dominating set is")
    says(SYMBOLS, "a lower bound on the optimum, provided y is never negative")
    random = np.random.default_rng(0)
    for network in GRAPHS:
        y = random.random((len(network), 20)) ** 4
        assert at_most(y.sum(axis=0) / (network.closed @ y).max(axis=0), lp(network))
    # Without the sign it would be false.
    assert any(best_signed_offers(each) > optimum(each) + SLACK for each in GRAPHS)


def test_lemma_1():
    says("lp-and-dual", "The same goes for any node.", "the sum of 1/(δ⁽¹⁾+1) is at most the optimum")
    for trace in runs():
        y = 1 / (trace[-1].delta1 + 1)
        assert at_most(trace.network.closed @ y, 1) and at_most(y.sum(), optimum(trace.network))


def test_nodes_that_look_alike_act_alike():
    says("lp-and-dual", "nodes that look alike act alike")
    for trace in runs() + runs("unknown-delta"):
        closed = trace.network.closed.toarray()
        look = np.zeros(len(closed), dtype=int)
        for _ in range(6):  # nodes look alike if their neighbourhoods do; `look` is the first such node
            around = np.column_stack([look, np.sort(closed * (look + 1))])
            first_with = {}
            look = np.array([first_with.setdefault(row.tobytes(), node) for node, row in enumerate(around)])
        assert np.allclose(trace.x, trace.x[look])


# Algorithm 2 and Theorem 4


def test_the_bar_decides_who_is_active_and_the_step_how_far_they_go():
    says("two-loops", "Nodes whose δ̃ reaches the bar are active", "raise x to 1/b^{m}")
    says("two-loops", "a gray node can be active", "x is never lowered")
    says("the-proof", "An active node has at least b^{ℓ} white nodes around it")
    says("docs/page.md", "a gray node can be active too")
    gray_and_active = 0
    for trace, ell, raises in outer_iterations():
        for before, after in raises:
            white_around = trace.network.closed @ truly_white(before)
            assert np.array_equal(after.active, white_around >= b_of(trace) ** ell - SLACK)
            assert np.allclose(after.x, np.maximum(before.x, after.active / b_of(trace) ** after.m))
            gray_and_active += (after.active & before.gray).sum()
    assert gray_and_active


def test_a_node_that_drops_out_stays_out():
    says("two-loops", "δ̃ never rises, so a node that drops out stays out until the bar is lowered")
    says("two-loops", "They were active one wave ago too, so each already has x ≥ 1/b^{m+1}")
    says("the-proof", "Unless this is the bar's first wave:")
    says("the-proof", "Each already had x ≥ 1/b^{m+1} and goes to 1/b^{m}. It adds at most (b−1)/b^{m+1}.")
    for trace, _, raises in outer_iterations():
        b = b_of(trace)
        for (earlier, _), (before, after) in pairwise(raises):
            assert at_most(before.dynamic_degree, earlier.dynamic_degree)
            assert at_most(before.active, earlier.active)
            assert at_most(before.active / b ** (after.m + 1), before.x)
            assert at_most(after.x - before.x, (b - 1) / b ** (after.m + 1))


def test_lemma_2():
    says("two-loops", "No δ̃ reaches the old bar now.", "when an outer iteration begins, δ̃ ≤ b^{ℓ+1}")
    says("two-loops", "in the last wave went to x = 1, so its δ̃ is 0")
    says("the-proof", "Lemma 2: δ̃ ≤ b^{ℓ+1}.", "at most b^{ℓ+1} nodes were white and could be billed")
    for trace, ell, raises in outer_iterations():
        closed, first, last = trace.network.closed, raises[0][0], raises[-1][1]
        left = closed @ truly_white(last)
        assert at_most(closed @ (last.z > 0), first.dynamic_degree)
        assert at_most(first.dynamic_degree, b_of(trace) ** (ell + 1))
        assert (last.x[last.active] == 1).all() and not left[last.active].any()
        assert (left < b_of(trace) ** ell - SLACK).all()


def test_lemma_3():
    says("two-loops", "If there were b^{m+1} of them, Gus would be gray.", "a white node has a ≤ b^{m+1}")
    says("the-proof", "Lemma 3: a ≤ b^{m+1}.", "At most b^{m+1} active nodes take part")
    for trace, _, raises in outer_iterations():
        for i, (before, _) in enumerate(raises):
            a = trace.network.closed @ before.active * truly_white(before)
            assert at_most(a, b_of(trace) ** (before.m + 1) - 2 * SLACK * (i > 0))


def test_the_two_phases_of_lemma_4():
    says("the-proof", 'right = "Just under 1"', "r₂ ≤ b − 1", "at most 1 + (b−1) = b")
    says("the-proof", "If this bar's first wave covers the node, there is no phase one")
    says("the-proof", "the waves under this bar that leave it white", "r₁ < 1", "Lemma 4: z ≤ b/b^{ℓ}.")
    says("the-proof", "z ≤ (the rise of x over N(v) under this bar, while v is white) / b^{ℓ}")
    says("docs/paper.md", "What x gains around a white node within one outer iteration")
    for trace, ell, raises in outer_iterations():
        b, z, (one, two) = b_of(trace), raises[-1][1].z, phases(trace, raises)
        assert (one < 1).all() and at_most(two, np.where(truly_white(raises[0][1]), b - 1, b))
        assert at_most(z, (one + two) / b**ell) and at_most(z, b / b**ell)


def test_lemma_4_does_not_bound_the_sum():
    says("docs/paper.md", "edges 0–1 0–3 0–4 1–2 2–3 2–4 2–5 2–6 and k = 3", "from 0.55 to 2.06 > 1.82")
    graph = nx.empty_graph(7)
    graph.add_edges_from([(0, 1), (0, 3), (0, 4), (1, 2), (2, 3), (2, 4), (2, 5), (2, 6)])
    trace = kwviz.run(graph, k=3)
    jumps = {(round(old.coverage[2], 2), round(new.coverage[2], 2)) for old, new in pairwise(trace)}
    assert (0.55, 2.06) in jumps and round(b_of(trace), 2) == 1.82 and not trace.violations


@pytest.mark.parametrize("algorithm", ["known-delta", "unknown-delta"])
def test_the_bills_become_offers_and_bound_what_each_outer_iteration_spends(algorithm):
    says("the-proof", "Σz, always equals the rise", "no N(v) pays more than F = b^{2}")
    says("the-proof", "Σz/F ≤ LP optimum", "each of the k bars costs at most F · LP optimum")
    says("without-delta", "The result is F = b + b^{2}")
    says(SYMBOLS, "Over all nodes it is what x has gained in this outer iteration.")
    says(LEMMAS, "No neighbourhood carries more than F, so z/F is a feasible dual and Σz/F is at most the")
    for trace, _, raises in outer_iterations(algorithm):
        b, z, start = b_of(trace), raises[-1][1].z, raises[0][0].x.sum()
        factor = b**2 + b * (algorithm == "unknown-delta")
        assert all(abs(after.z.sum() - after.x.sum() + start) < SLACK for _, after in raises)
        assert at_most(trace.network.closed @ z, factor) and at_most(z.sum(), factor * lp(trace.network))


def test_theorem_4():
    says("two-loops", "In the end x covers everyone.", "2k², on any graph")
    says("the-proof", "Σx ≤ k · (Δ+1)^{2/k} · LP optimum.")
    for trace in runs():
        k = trace.settings.k
        assert at_most(1, trace.network.closed @ trace.x) and trace.lp_rounds == 2 * k * k
        assert at_most(trace.x.sum(), k * b_of(trace) ** 2 * lp(trace.network))


@pytest.mark.parametrize("algorithm", ["known-delta", "unknown-delta"])
def test_the_rounds_depend_on_k_alone(algorithm):
    says("greedy", "takes equally many rounds on every graph")
    says("choosing-k", "They depend on k alone.")
    says("rounding", "Coins turn fractions into heads in three rounds")
    says("README.md", "a number of rounds that depends on k alone")
    says("kwviz/algorithms/rounding.py", "however large the graph is")
    found = {(each.settings.k, each.rounds, each.rounds - each.lp_rounds) for each in runs(algorithm)}
    assert sorted((k, rounding) for k, _, rounding in found) == [(1, 3), (2, 3), (3, 3), (4, 3)]


# Rounding and Theorem 3


def test_theorem_3_inequality_by_inequality():
    says("rounding", "the result is always a dominating set")
    says("logarithm", "Σp ≤ ln(Δ+1) · Σx.", "q ≤ e^{−(Σp over N(v))}", "q ≤ 1/(δ⁽¹⁾+1)")
    says("logarithm", "its δ⁽²⁾ is at least v's δ⁽¹⁾", "some p is 1, or p adds up to at least ln(δ⁽¹⁾+1)")
    says("logarithm", "the net adds at most the optimum on average", "Σq ≤ OPT")
    says("logarithm", "On average, the set has at most ln(Δ+1) · Σx + OPT nodes.")
    for trace in runs() + runs("unknown-delta"):
        network, last = trace.network, trace[-1]
        around, closed, ln = network.reduce_around, network.closed, log(network.max_degree + 1)
        q = around(np.multiply, 1 - last.p)
        assert (closed @ last.in_set).all() and at_most(last.p.sum(), ln * last.x.sum())
        assert at_most(last.delta1, around(np.minimum, last.delta2))
        assert at_most(np.log(last.delta1 + 1) * (around(np.maximum, last.p) < 1), closed @ last.p)
        assert at_most(q, np.exp(-(closed @ last.p))) and at_most(q, 1 / (last.delta1 + 1))
        assert at_most(q.sum(), optimum(network))
        assert at_most(expected_size(network, last.p), ln * last.x.sum() + optimum(network))


def test_the_expected_size_is_the_mean_over_every_fall_of_the_coins():
    says("kwviz/analysis/size_breakdown.py", "the mean over all tosses of the coins")
    says("logarithm", "On average the net adds the sum of all q", "within 1 + α · ln(Δ+1) times the optimum")
    says("limits", "multiplies that factor by ln(Δ+1) and adds 1, on average")
    says(SYMBOLS, "How many nodes win their coin toss, on average.")
    for trace in (each for each in runs() if len(each.network) <= 6):
        network, p = trace.network, trace[-1].p
        won = np.array(list(product((0, 1), repeat=len(p))))
        chance = np.where(won, p, 1 - p).prod(axis=1)
        mean = chance @ (won + (won @ network.closed.toarray() == 0)).sum(axis=1)
        assert chance @ won.sum(axis=1) == pytest.approx(p.sum())
        assert mean == pytest.approx(expected_size(network, p))
        assert at_most(mean, promise(network.max_degree, trace.settings.k) * optimum(network))


def test_the_best_factor_for_the_crowd_is_a_little_below_the_logarithm():
    says("logarithm", "Here the total is least a little below ln(Δ+1).")
    page = load_lesson(lesson_files()["logarithm"]).pages[0]
    x, ln = kwviz.solve(page.network, k=page.settings.k).x, log(page.network.max_degree + 1)
    best = min(np.linspace(0, 2 * ln, 201), key=lambda c: expected_size(page.network, np.minimum(1, c * x)))
    assert 0.7 * ln < best < ln


def test_one_run_may_exceed_theorem_3():
    says("logarithm", "The bound is on the average", "single runs scatter around it.")
    results = [kwviz.solve(nx.complete_graph(6), k=4, seed=seed) for seed in range(30)]
    assert any(len(each.dominating_set) > log(6) * each.x.sum() + 1 for each in results)


def test_clean_up_keeps_everyone_covered_but_its_messages_grow_with_the_graph():
    says("rounding", "Nobody loses their cover.", "in 6 more rounds")
    says("rounding", "grow with the logarithm of the number of nodes, where the paper's grow only with log Δ")
    says("README.md", "The optional clean-up sends ids, so its messages grow with log n")
    for seed, network in enumerate(GRAPHS):
        result = kwviz.solve(network, k=1 + seed % 2, seed=seed, cleanup=True)
        assert nx.is_dominating_set(network.to_networkx(), result.dominating_set)
        assert result.rounds == 2 * (1 + seed % 2) ** 2 + 3 + 6
    rings = [network_of(nx.cycle_graph(2**power)) for power in (4, 7, 10)]
    for algorithm in ("known-delta", "unknown-delta"):
        assert len({kwviz.solve(ring, algorithm).largest_message for ring in rings}) == 1
    assert np.diff([kwviz.solve(ring, cleanup=True).largest_message for ring in rings]).tolist() == [3, 3]


# Algorithm 3 and Theorem 5


def test_lemma_7_and_the_repair_of_inequality_7():
    says("without-delta", "Its bar is (γ⁽²⁾)^{ℓ/(ℓ+1)}.", "Phase two may add b in place of b − 1")
    says("without-delta", "Each rise is split at least (γ⁽¹⁾)^{ℓ/(ℓ+1)} ways, by the payer's own γ⁽¹⁾.")
    says("without-delta", "Lemmas 5 and 6 repeat Lemmas 2 and 3.")
    says("without-delta", "Lemma 7: z ≤ (1 + b) / (γ⁽¹⁾)^{ℓ/(ℓ+1)}.", "raises x to 1/(a⁽¹⁾)^{m/(m+1)}")
    says("docs/paper.md", "γ⁽¹⁾(vⱼ) ≥ δ̃(vᵢ)", "(1 + (Δ+1)^(1/k)) · δ̃(vᵢ)^(1/(ℓ+1))")
    says("find-the-bug", "Each of them has a γ⁽¹⁾ of at least δ̃, Bo's count when this outer iteration began")
    for trace, ell, raises in outer_iterations("unknown-delta"):
        network, b, first, z = trace.network, b_of(trace), raises[0][0], raises[-1][1].z
        one, two = phases(trace, raises)
        bar = first.gamma2 ** (ell / (ell + 1))
        assert np.array_equal(first.active, first.dynamic_degree >= np.maximum(bar - SLACK, 1))
        assert at_most(first.dynamic_degree, b ** (ell + 1))
        assert all(at_most(before.a, b ** (before.m + 1)) for before, _ in raises)
        for before, after in raises:
            level = after.active / np.maximum(after.a1, 1) ** (after.m / (after.m + 1))
            assert np.allclose(after.x, np.maximum(before.x, level))
        assert (one < 1).all() and at_most(two, b)
        assert at_most(z * first.gamma1 ** (ell / (ell + 1)), one + two)
        assert at_most(first.dynamic_degree, network.reduce_around(np.minimum, first.gamma1))
        assert at_most(network.closed @ z, (1 + b) * first.dynamic_degree ** (1 / (ell + 1)))


def sides_of_inequality_7(trace, label):
    """In the first outer iteration."""
    k, node = trace.settings.k, trace.network.labels.index(label)
    first, last = trace.iterations[0], trace.iterations[k - 1]
    degree = trace.network.degrees[node] + 1
    right = (1 + b_of(trace)) / first.gamma1[node] ** ((k - 1) / k) * degree
    return round((trace.network.closed @ last.z)[node], 3), round(right, 3)


def test_inequality_7_is_false_as_printed():
    says("docs/paper.md", "the path 0–1–2–3–4 with 100 leaves on node 0, and k = 6", "claims 0.353 ≤ 0.201")
    graph = nx.path_graph(5)
    graph.add_edges_from((0, leaf) for leaf in range(5, 105))
    trace = kwviz.run(graph, "unknown-delta", 6)
    assert sides_of_inequality_7(trace, 1) == (0.353, 0.201) and not trace.violations

    says("find-the-bug", "At [[Bo]] that allows 0.368")
    page = load_lesson(lesson_files()["find-the-bug"]).pages[-1]
    assert sides_of_inequality_7(kwviz.run(page.network, "unknown-delta", page.settings.k), "Bo")[1] == 0.368


def test_a_far_hub_changes_algorithm_2_but_not_algorithm_3():
    says("without-delta", "Algorithm 2's run, but not Algorithm 3's")
    for network in RANDOM[::4]:
        near, n = network.to_networkx(), len(network)
        nx.add_path(near, [network.labels[0], *range(100, 140)])
        far = nx.compose(near, nx.star_graph([139, *range(1000, 2000)]))
        for algorithm, same in (("known-delta", False), ("unknown-delta", True)):
            assert np.array_equal(*(kwviz.solve(each, algorithm, 2).x[:n] for each in (near, far))) == same


def test_a_faded_node_counts_only_in_the_degree_of_one_that_is_not():
    says("docs/debugging.md", "only by adding to the degree of a node that is not faded")
    says("limits", "no word from over 4 hops away can have reached")

    def known(graph, rounds):
        state = [each for each in kwviz.run(graph, "unknown-delta", 2) if each.round == rounds][-1]
        return {name: state.values[name][0] for name in NODE_VARIABLES if state.values.get(name) is not None}

    for rounds in range(1, 7):
        plain = nx.path_graph(rounds + 2)
        busy = nx.compose(plain, nx.star_graph([rounds + 1, *range(50, 70)]))
        assert known(plain, rounds) == known(busy, rounds)
    assert known(nx.path_graph(3), 1) != known(nx.path_graph(2), 1)


# The choice of k, and the limits


def promise(delta, k):
    return 1 + k * (delta + 1) ** (2 / k) * np.log(delta + 1)


def test_the_promise_beats_taking_every_node_from_129():
    says("choosing-k", "the promise beats Δ+1 only from Δ = 129 on")
    says("docs/paper.md", "only from Δ = 129 on")
    says("README.md", "only from Δ = 129 on")
    deltas = np.arange(1, 20_000)
    best = promise(deltas, np.arange(1, 65)[:, None]).min(axis=0)
    assert np.array_equal(best < deltas + 1, deltas >= 129)


def test_the_bound_is_least_near_twice_the_logarithm():
    says("choosing-k", "The product is least near k = 2·ln(Δ+1)")
    says(SYMBOLS, "The guarantee improves up to about k = 2·ln(Δ+1), and then worsens.")
    says("kwviz/model/settings.py", "a better bound up to about 2·ln(Δ+1)")
    ks = np.arange(1, 65)
    for delta in range(1, 2000):
        bounds, ideal = ks * (delta + 1) ** (2 / ks), 2 * log(delta + 1)
        assert (np.diff(bounds[: floor(ideal)]) < 0).all() and (np.diff(bounds[ceil(ideal) - 1 :]) > 0).all()


def test_with_k_1_every_x_is_1():
    says("choosing-k", "With k = 1 the only bar is 1, and the only step is to x = 1.")
    assert {x for trace in runs() if trace.settings.k == 1 for x in trace.x} == {1}


def test_a_logarithmic_k_leaves_no_root():
    says("limits", "k = log₂(Δ+1), rounded up. Then b ≤ 2, so F ≤ 4.", "Σx is within 4k times the optimum.")
    for network in (each for each in GRAPHS if each.max_degree):
        k = ceil(log2(network.max_degree + 1))
        assert at_most((network.max_degree + 1) ** (1 / k), 2)
        assert kwviz.solve(network, k=k).x.sum() <= 4 * k * optimum(network)


def test_the_traps_get_worse_as_they_grow():
    says("limits", "Each further decoy about doubles the graph and costs greedy one more head.")
    says("limits", "Larger traps cost ever more: with k = 2, no constant bounds the factor.")
    for p in range(3, 9):
        trap = kwviz.named_graph("greedy-trap", greedy_trap_size(p))
        assert nx.is_dominating_set(trap.to_networkx(), ["top", "bottom"])
        assert len(kwviz.solve(trap, "greedy").dominating_set) == p and 2 < len(trap) / 2**p < 2.5
    for s in range(2, 12):
        trap = kwviz.named_graph("lp-trap", lp_trap_size(s))
        assert nx.is_dominating_set(trap.to_networkx(), ["hub", "centre"])
        assert kwviz.solve(trap, k=2).x.sum() > s * s


@pytest.mark.parametrize("algorithm", ["known-delta", "unknown-delta"])
def test_on_a_ring_all_nodes_stay_alike_until_the_coins(algorithm):
    says("limits", "stay alike for ever", "That is 3 times the optimum")
    for n in (3, 6, 9, 12):
        trace = kwviz.run(nx.cycle_graph(n), algorithm)
        assert all(len(set(state.x)) == len(set(state.gray)) == 1 for state in trace)
        assert n == 3 * optimum(trace.network)


# The other algorithms


def test_greedy_is_within_a_logarithm_and_slow_on_a_path():
    says("greedy", "Greedy's set is never more than 1 + ln(Δ+1) times the optimum.")
    says("kwviz/algorithms/greedy.py", "within 1 + ln(Δ+1) times the optimum")
    says("greedy", "A path twice as long takes about twice as many.")
    for trace in seeded_runs("greedy"):
        assert members(trace).sum() <= (1 + log(trace.network.max_degree + 1)) * optimum(trace.network)
    assert all(len(kwviz.solve(nx.path_graph(n), "greedy").dominating_set) == ceil(n / 3) for n in range(60))


def test_lrg_tends_to_take_longer_on_larger_graphs():
    says("greedy", "Larger graphs tend to take LRG longer.")
    rings = [network_of(nx.cycle_graph(n)) for n in (12, 120, 1200)]
    small, middle, large = (sum(kwviz.solve(g, "lrg", seed=seed).rounds for seed in range(8)) for g in rings)
    assert small < middle < large


def test_lubys_heads_keep_apart_which_is_worth_5_on_unit_disk_graphs():
    says("real-radios", "No two heads are ever neighbours.", "no N(v) holds more than 5 heads")
    says("real-radios", "The set is within 5 times the optimum")
    says("kwviz/algorithms/luby.py", "within 5 times the optimum on unit-disk graphs")
    for trace in seeded_runs("luby"):
        around = trace.network.closed @ members(trace)
        assert around.all() and (around[members(trace)] == 1).all()
        if any(trace.network is disk for disk in DISKS):
            assert around.max() <= 5 and members(trace).sum() <= 5 * optimum(trace.network)
    for points in np.random.default_rng(0).normal(size=(300, 6, 2)):
        rim = points / np.linalg.norm(points, axis=1, keepdims=True)
        assert min(np.linalg.norm(u - v) for u, v in combinations(rim, 2)) <= 1


def test_a_star_fools_luby_and_largest_id():
    says("real-radios", "Unless the centre draws the best number, every leaf ends up a head.")
    says("real-radios", "on a star, about half of the leaves join on average")
    says("kwviz/algorithms/largest_id.py", "on a star half the leaves join on average")
    star = network_of(nx.star_graph(10))
    for seed in range(25):
        trace = kwviz.run(star, "luby", seed=seed)
        assert members(trace).sum() == (1 if trace.iterations[0].draw.argmax() == 0 else star.max_degree)
    leaves = [len(kwviz.solve(star, "largest-id", seed=seed).dominating_set - {0}) for seed in range(200)]
    assert 4.3 < np.mean(leaves) < 5.7


def test_largest_id_and_wu_li_dominate_in_two_rounds():
    says("real-radios", "so the set dominates. It takes 2 rounds of short messages on any graph.")
    says("real-radios", "Wu–Li needs just 2", "The heads are connected wherever the graph is")
    says("kwviz/algorithms/wu_li.py", "It takes 2 rounds on any graph")
    for trace in seeded_runs("largest-id") + seeded_runs("wu-li"):
        assert trace.rounds == 2 and (trace.network.closed @ members(trace)).all()
    for trace in seeded_runs("wu-li"):
        backbone = trace.network.to_networkx().subgraph(trace.dominating_set)
        assert nx.number_connected_components(backbone) == trace.network.component_count


def test_wu_li_can_be_delta_times_the_optimum():
    says("real-radios", "Widen both sides, and Wu–Li stays at Δ times the optimum.")
    for side in range(2, 20):
        graph = nx.complete_bipartite_graph(side, side)
        assert nx.is_dominating_set(graph, [0, side])
        assert len(kwviz.solve(graph, "wu-li").dominating_set) == 2 * side


def test_local_greedy_is_greedy_at_its_own_pace():
    says("real-radios", "That gives exactly greedy's set", "a longer one takes longer in proportion")
    says("kwviz/algorithms/local_greedy.py", "exactly greedy's set, but the rounds can grow as fast as n")
    for local, whole in zip(seeded_runs("local-greedy"), seeded_runs("greedy"), strict=True):
        assert local.dominating_set == whole.dominating_set
    assert all(n <= kwviz.solve(nx.path_graph(n), "local-greedy").rounds <= 2 * n for n in (15, 30, 60))


# The glossary, the captions and the manual


def test_the_glossary_defines_what_the_run_records():
    says(SYMBOLS, "The largest degree in N(v).", "largest degree within two hops", "The largest a in N(v).")
    says(SYMBOLS, "The largest δ̃ in N(v) when the outer iteration began.")
    says(SYMBOLS, "How many nodes of N(v) are active; 0 for a gray node.")
    says("without-delta", "Two hops are enough: only nodes that close can compete for the same white node.")
    for trace, _, raises in outer_iterations("unknown-delta"):
        near, degrees = trace.network.closed.toarray(), trace.network.degrees
        rivals, spans = near @ near > 0, near @ truly_white(raises[0][0])
        for state, _ in raises:
            a = near @ state.active * ~state.gray
            recorded = [state.delta1, state.delta2, state.gamma1, state.gamma2, state.a1]
            meant = np.max([near * degrees, rivals * degrees, near * spans, rivals * spans, near * a], axis=2)
            assert np.array_equal(recorded, meant) and np.array_equal(state.a, a)


def test_the_repaired_algorithms_and_their_rivals_break_no_invariant():
    says("README.md", "its theorems survive all three")
    says("docs/paper.md", "The theorems stand once both are repaired")
    rivals = ("greedy", "lrg", "wu-li", "luby", "largest-id", "local-greedy")
    traces = [*runs(), *runs("unknown-delta"), *(trace for name in rivals for trace in seeded_runs(name))]
    assert all(trace.checks and not trace.violations for trace in traces)


def test_the_manuals_counterexamples_have_its_numbers():
    says("docs/paper.md", "one edge | 2 | Σz = 1.41, but x rose by 2", "One node with k = 3 is enough")
    says("docs/paper.md", "3 nodes | 3 | δ̃ = 3 > 2.08", "a 4-cycle with one leaf | 5 | z = 0.99 > 0.574")
    for graph, k, name, value, bound in (
        (nx.path_graph(2), 2, "z-accounting", 1.41, 2),
        (nx.path_graph(3), 3, "lemma-2", 3, 2.08),
        (nx.tadpole_graph(4, 1), 5, "lemma-4", 0.99, 0.574),
    ):
        first = next(v for v in kwviz.run(graph, k=k, variant="as-printed").violations if v.name == name)
        assert (first.value, first.bound) == pytest.approx((value, bound), abs=0.005)
    stopped = kwviz.run(nx.path_graph(1), "unknown-delta", 3, variant="as-printed")
    assert stopped.violations[-1].name == "undefined-x" and not stopped.finished


def test_no_dominating_set_costs_less_than_the_accounts_yardstick():
    says(
        "kwviz/analysis/size_breakdown.py",
        "no dominating set costs less",
        "the fewest nodes that dominate this",
    )
    random = np.random.default_rng(0)
    for plain in SMALL[::8]:
        costs = random.uniform(1, 5, len(plain))
        priced = kwviz.Network.from_edges(plain.labels, plain.edges, costs=costs)
        assert at_most(fractional_bounds(priced, costs, inf)[1], (dominating_sets(plain) @ costs).min())
        assert kwviz.optimum(plain, time_limit=600).upper == optimum(plain)


def test_captions_stay_true_when_messages_are_lost():
    says("kwviz/algorithms/shared_steps.py", "No further node finds itself covered")
    says("docs/algorithms.md", "checks that nobody is uncovered, which holds under faults too")
    verbs = set()
    for seed, network in enumerate(RANDOM):
        trace = kwviz.run(network, seed=seed, loss=0.3, cleanup=True)
        assert "cleanup-safe" not in {violation.name for violation in trace.violations}
        for old, new in pairwise(trace):
            if new.line == 10 and (said := re.search(r"δ̃ (falls|changes) at (\d+)", trace.caption(new.step))):
                change = new.dynamic_degree - old.dynamic_degree
                assert int(said[2]) == np.count_nonzero(change < 0 if said[1] == "falls" else change)
                verbs.add(said[1])
    assert verbs == {"falls", "changes"}
