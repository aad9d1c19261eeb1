import math
from itertools import combinations, pairwise, product

import networkx as nx
import numpy as np
import pytest

import kwviz
from kwviz import Settings
from kwviz.experiments import Churn, Quality, Scaling, Spread
from kwviz.experiments.averages import mean_and_margin, plus_minus
from kwviz.proof.optimum import Optimum

GRAPH = kwviz.random_unit_disk(30, 0.3, 2)


def test_the_interval_is_students():
    # The tables give t = 2.776 for 4 degrees of freedom.
    assert mean_and_margin([1, 2, 3, 4, 5]) == (3, pytest.approx(2.776 * math.sqrt(2.5 / 5), abs=1e-3))
    assert [plus_minus(*mean_and_margin(each)) for each in ([1, 2, 3, 4, 5], [7], [7, 7])] == [
        "3.0 ± 2.0",
        "7",
        "7",
    ]


def test_19_intervals_in_20_hold_the_true_mean():
    intervals = [mean_and_margin(row) for row in np.random.default_rng(0).normal(size=(4000, 4))]
    assert np.mean([abs(mean) <= margin for mean, margin in intervals]) == pytest.approx(0.95, abs=0.01)


@pytest.mark.parametrize(
    "options", [{}, {"algorithm": "unknown-delta"}, {"variant": "no-fallback"}, {"rounding": "ln-lnln"}]
)
def test_the_mean_size_agrees_with_the_exact_expectation(options):
    summary = Spread(GRAPH, settings=Settings(k=2, **options), repeats=400).run().means.iloc[0]
    assert 0 < summary["margin"] < 0.3
    assert summary["mean"] == pytest.approx(summary["expected"], abs=1.5 * summary["margin"])  # about 3σ


def test_theorem_3s_bound():
    found = Spread(nx.petersen_graph(), repeats=5).run()
    assert found.means["bound"][0] == pytest.approx(
        math.log(4) * kwviz.solve(nx.petersen_graph()).x.sum() + 3
    )


@pytest.mark.parametrize(
    ("options", "caveat", "has_expectation", "runs"),
    [
        ({"cleanup": True}, "after the clean-up", False, 3),
        ({"loss": 0.2}, "lost messages", False, 3),
        ({"crash": "4"}, "a crash", False, 3),
        ({"variant": "no-ln"}, "variant no-ln", True, 3),
        ({"rounding": "ln-lnln"}, "rounding factor", True, 3),
        ({"algorithm": "lrg"}, "LRG", False, 3),
        ({"algorithm": "greedy"}, "Greedy", False, 1),
        ({"algorithm": "wu-li", "loss": 0.2}, "Wu–Li", False, 3),
    ],
)
def test_what_does_not_apply_is_left_out_with_a_reason(options, caveat, has_expectation, runs):
    found = Spread(GRAPH, settings=Settings(**options), repeats=3).run()
    assert caveat in found.caveats[0] and found.means["bound"].isna().all()
    assert "Theorem" not in found.sentence and ("expectation" in found.sentence) == has_expectation
    assert len(found.runs) == runs and ("no coins" in found.sentence) == (runs == 1)


@pytest.mark.parametrize(
    "experiment",
    [
        Quality(GRAPH, (1, 2), settings=Settings(cleanup=True, loss=0.1), repeats=2),
        Spread(GRAPH, settings=Settings("unknown-delta", 2), repeats=4),
        Scaling((20, 60), settings=Settings(k=1, crash="x"), repeats=2),
        Churn(GRAPH, 0.3, 3, settings=Settings(k=2), repeats=2),
    ],
)
def test_each_run_replays(experiment):
    for _, run in experiment.run().runs.iterrows():
        trace = kwviz.Scenario.from_token(kwviz.Scenario(*experiment.replay(run)).to_token()).run()
        assert (len(trace.dominating_set), trace.rounds) == (run["size"], run["rounds"])


def test_quality_has_the_theorems_bounds():
    found = Quality(nx.petersen_graph(), (2,), repeats=3).run()
    means = found.means.set_index("algorithm")
    assert means["bound"].dropna().tolist() == pytest.approx([2 * 4 * 2.5, 2 * (2 + 4) * 2.5])
    assert means["rounds"][["known-delta", "unknown-delta", "wu-li"]].tolist() == [11, 25, 2]
    assert "the optimum is 3, greedy finds 3," in found.sentence


def test_an_unproven_optimum_is_a_range():
    experiment = Quality(GRAPH, (1,), repeats=2)
    results = [job() for job in experiment.jobs()[:-1]]
    found = experiment.conclude([*results, Optimum(None, 4, 9, 4, 9, frozenset())])
    assert "the optimum is 4 to 9," in found.sentence and "ran out of time" in found.caveats[0]


def test_runs_that_stop_early_are_not_counted_as_small_sets():
    star, settings = nx.star_graph(8), Settings("unknown-delta", variant="as-printed")
    found = Quality(star, (1, 3), settings=settings, repeats=2).run()
    assert found.means.query("algorithm == 'unknown-delta'")["k"].tolist() == [1]
    assert found.caveats[0] == "2 of 12 runs stopped before choosing a set."
    with pytest.raises(kwviz.InputError, match="stops before"):
        Spread(star, settings=settings, repeats=2).run()


def test_runs_that_stop_early_are_not_counted_as_fast():
    found = Quality(kwviz.random_unit_disk(30, 0.25), settings=Settings(loss=0.3), repeats=8, ks=(4,)).run()
    assert found.runs["size"].isna().any()
    (rounds,) = found.means.query("algorithm == 'unknown-delta'")["rounds"]
    assert rounds == 77


def test_only_lrg_takes_more_rounds_on_larger_graphs():
    experiment = Scaling((30, 1000), repeats=5)
    found = experiment.run()
    rounds = found.means.groupby("algorithm")["mean"].agg(list)
    assert (rounds["known-delta"], rounds["unknown-delta"]) == ([21, 21], [47, 47])
    assert rounds["lrg"][1] > 1.5 * rounds["lrg"][0]
    degrees = [experiment.graph_of(run).degrees.mean() for _, run in found.runs.iterrows()]
    assert np.mean(degrees) == pytest.approx(10, abs=0.5)


def test_churn_counts_who_joins_and_who_leaves():
    experiment = Churn(GRAPH, 0.3, 4, repeats=2)
    found = experiment.run()
    walk = found.runs.query("seed == 1")
    sets = [kwviz.solve(experiment.graph_of(run), seed=1).dominating_set for _, run in walk.iterrows()]
    changes = [[len(new - old), len(old - new)] for old, new in pairwise(sets)]
    assert walk[["joined", "left"]][1:].to_numpy().tolist() == changes and np.any(changes)
    assert found.means["runs"].tolist() == [2, 2, 2]  # walks, not ticks
    assert "0 join and 0 leave" in Churn(GRAPH, 0, 2, repeats=2).run().sentence


def test_findings_are_out_of_date_only_if_a_setting_that_matters_changes():
    assert Quality(GRAPH) == Quality(GRAPH, settings=Settings("lrg", 5, 7))
    assert Quality(GRAPH) != Quality(GRAPH, settings=Settings(cleanup=True))
    assert Spread(GRAPH) != Spread(GRAPH, settings=Settings(k=5))
    assert Spread(GRAPH) != Spread(kwviz.random_unit_disk(30, 0.3, 3))


def test_an_empty_graph_is_refused():
    with pytest.raises(kwviz.InputError, match="no nodes"):
        Quality(nx.Graph())


@pytest.mark.parametrize(("side", "queens"), [(5, 3), (8, 5)])
def test_how_many_queens_dominate_a_chessboard(side, queens):
    pairs = combinations(product(range(side), repeat=2), 2)
    board = nx.Graph(
        ((a, b), (c, d)) for (a, b), (c, d) in pairs if a == c or b == d or abs(a - c) == abs(b - d)
    )
    best = kwviz.optimum(board, time_limit=600)
    assert best.lower == best.upper == queens


def test_further_rivals_join_only_on_request():
    def measured(experiment):
        return experiment.run().means["algorithm"].unique().tolist()[2:]

    assert measured(Quality(GRAPH, (1,), repeats=2)) == ["greedy", "lrg", "wu-li"]
    assert measured(Scaling((30,), repeats=2)) == ["lrg"]
    found = Quality(GRAPH, (1,), ["local-greedy", "luby"], repeats=2).run()
    greedy = len(kwviz.solve(GRAPH, "greedy").dominating_set)
    assert f"local greedy finds {greedy} and Luby " in found.sentence
    scaled = Scaling((30, 60), ("largest-id",), repeats=2).run()
    assert scaled.sentence.endswith("while largest id stays at 2.")


@pytest.mark.parametrize("rivals", ["luby", (), ["known-delta"], None])
def test_bad_rivals_are_named(rivals):
    with pytest.raises(kwviz.InputError, match=r"rival.*largest-id"):
        Quality(GRAPH, rivals=rivals)
