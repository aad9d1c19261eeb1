"""Print the tables of docs/results.md."""

import kwviz
from kwviz.experiments import Churn, Quality, Scaling, Spread
from kwviz.experiments.averages import plus_minus
from kwviz.experiments.experiment import PAPER, RIVALS, title
from kwviz.text import number

GRAPH = kwviz.random_unit_disk(200, 0.134, seed=0)


def print_table(heading, columns, rows):
    print(f"\n## {heading}\n")
    for row in (columns, ["---"] * len(columns), *rows):
        print("|", " | ".join(row), "|")


def averages(means):
    return [plus_minus(row.mean, row.margin) for row in means.itertuples()]


def print_quality():
    experiment = Quality(GRAPH, (1, 2, 3, 4, 8), RIVALS, repeats=100)
    found, rows = experiment.run(), []
    for row in found.means.itertuples():
        lp = [str(row.k), number(row.sum_x), number(row.bound)] if row.algorithm in PAPER else [""] * 3
        rounds = plus_minus(row.rounds, row.rounds_margin) if row.rounds else "sequential"
        rows.append([title(row.algorithm), *lp, rounds, plus_minus(row.mean, row.margin)])
    print_table("Quality", ["Algorithm", "k", "Σx", "Bound on Σx", "Rounds", "Set size"], rows)
    print(f"\n{experiment.subject}. LP optimum: {number(found.optimum.lp_upper)}. {found.sentence}")


def print_spread():
    print(f"\n## Histogram\n\n{Spread(GRAPH, repeats=2000).run().sentence}")


def print_scaling():
    means = Scaling(rivals=("local-greedy", "lrg", "luby"), repeats=30).run().means
    rows = [[title(name), *averages(group)] for name, group in means.groupby("algorithm", sort=False)]
    print_table("Rounds by n", ["n", *(f"{n:,}" for n in means["n"].unique())], rows)


def print_mobility():
    rows = []
    for name in ("known-delta", "unknown-delta", "lrg", "greedy", "luby", "largest-id"):
        means = Churn(GRAPH, settings=kwviz.Settings(name), repeats=10).run().means
        rows.append([title(name), *averages(means)])
    print_table("Mobility", ["Algorithm", "Set size", "Join at each tick", "Leave at each tick"], rows)


def print_hard_graphs():
    rows = []
    for key, n in (("lp-trap", 21), ("lp-trap", 157), ("greedy-trap", 36), ("greedy-trap", 520)):
        graph = kwviz.named_graph(key, n)
        sums = [number(kwviz.solve(graph, name, k=2).x.sum()) for name in PAPER]
        greedy = len(kwviz.solve(graph, "greedy").dominating_set)
        rows.append([f"`{key}`", str(n), str(kwviz.optimum(graph).upper), *sums, str(greedy)])
    print_table(
        "Hard graphs", ["Graph", "n", "Optimum", "Σx, Algorithm 2", "Σx, Algorithm 3", "Greedy"], rows
    )


if __name__ == "__main__":
    for section in (print_quality, print_spread, print_scaling, print_mobility, print_hard_graphs):
        section()
