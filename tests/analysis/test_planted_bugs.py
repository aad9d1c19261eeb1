import networkx as nx
import pytest

import kwviz
from kwviz.algorithms.bugs import BUGS


def broken(graph, variant, algorithm="known-delta", **settings):
    return {
        violation.name for violation in kwviz.run(graph, algorithm, variant=variant, **settings).violations
    }


@pytest.mark.parametrize("algorithm", ["known-delta", "unknown-delta", "weighted"])
@pytest.mark.parametrize(
    ("variant", "name"),
    [
        ("strict-threshold", "primal-feasible"),
        ("open-neighbourhood", "primal-feasible"),
        ("no-fallback", "dominating"),
    ],
)
def test_a_single_node_exposes_these(algorithm, variant, name):
    assert broken(nx.empty_graph(1), variant, algorithm) == {name}


def test_plain_floats_leave_six_sixths_white():
    graph = nx.disjoint_union(nx.complete_graph(6), nx.star_graph(35))
    exact, floats = (kwviz.run(graph, k=2, variant=variant) for variant in ("corrected", "plain-floats"))
    assert (exact.x[:6].sum(), floats.x[:6].sum()) == pytest.approx((1, 6))
    assert [violation.name for violation in floats.violations] == ["z-accounting"]


def test_plain_floats_miss_a_threshold_that_is_met_exactly():
    graph = nx.disjoint_union(nx.complete_graph(16), nx.star_graph(31))  # 32^(4/5) is 16
    exact, floats = (kwviz.run(graph, k=5, variant=variant) for variant in ("corrected", "plain-floats"))
    assert exact.iterations[0].active[:16].all()
    assert not floats.iterations[0].active[:16].any()


def test_no_ln_breaks_only_the_chance_of_staying_uncovered_and_leans_on_line_6():
    network = kwviz.random_unit_disk(600, 0.07, seed=1)
    right, wrong = (kwviz.run(network, variant=variant) for variant in ("corrected", "no-ln"))
    assert [violation.name for violation in wrong.violations] == ["uncovered-chance"]
    assert wrong[-1].p.tolist() == wrong.x.tolist() == right.x.tolist()
    assert wrong[-1].fallback.sum() > 5 * right[-1].fallback.sum()


@pytest.mark.parametrize("algorithm", ["known-delta", "unknown-delta", "weighted"])
@pytest.mark.parametrize("variant", [name for name in BUGS if name != "plain-floats"])
def test_the_listing_shows_the_bug(algorithm, variant):
    def text(variant):
        setup = kwviz.run(nx.path_graph(2), algorithm, variant=variant).setup
        return [line.text for listing in setup.algorithm.listings(setup).values() for line in listing.lines]

    assert text(variant) != text("corrected")


def test_the_caption_shows_the_strict_test():
    assert "(δ̃ > 1)" in kwviz.run(nx.empty_graph(1), k=1, variant="strict-threshold").caption(3)
