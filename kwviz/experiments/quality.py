"""What more rounds buy: the set's size for each k, beside the bounds, the optimum and other algorithms."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from math import nan
from typing import TYPE_CHECKING, Any

from kwviz.algorithms import ALGORITHMS
from kwviz.experiments.averages import averaged, plus_minus
from kwviz.experiments.experiment import (
    PAPER,
    Findings,
    Job,
    OnOneGraph,
    checked_rivals,
    in_a_sentence,
    listed,
    optimum_text,
    solver_caveats,
    title,
)
from kwviz.experiments.measuring import failures, is_random, measure, table
from kwviz.model.settings import Settings
from kwviz.proof.optimum import Optimum
from kwviz.simulation.prepare import prepare
from kwviz.text import count

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True)
class Quality(OnOneGraph):
    """What a larger k buys, beside other algorithms and the optimum.

    `means` has the size for each algorithm and k, with `rounds`, `sum_x` and the `bound` on Σx.

    Parameters
    ----------
    network : Network or networkx.Graph
    ks : tuple of int
    rivals : tuple of str
        The other algorithms; "luby", "largest-id" and "local-greedy" can be added.
    settings, repeats
        As for `Experiment`.

    Raises
    ------
    InputError
        If the graph has no nodes, or a rival is unknown.

    Examples
    --------
    >>> means = kwviz.experiments.Quality(nx.petersen_graph(), ks=(1, 2), repeats=2).run().means
    >>> means.loc[means["algorithm"] == "known-delta", "rounds"].tolist()
    [5.0, 11.0]
    """

    ks: tuple[int, ...] = tuple(range(1, 9))
    rivals: tuple[str, ...] = ("greedy", "lrg", "wu-li")

    ignores = ("algorithm", "k", "seed")

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "rivals", checked_rivals(self.rivals))

    @property
    def subject(self) -> str:
        return self._subject(count(self.repeats, "seed"))

    def jobs(self) -> list[Job]:
        cases = [self._case(name, k) for name in PAPER for k in self.ks] + [*map(self._case, self.rivals)]
        runs = [
            partial(measure, self.network, replace(case, seed=seed))
            for case in cases
            for seed in range(self.repeats if is_random(case) else 1)
        ]
        return [*runs, self._optimum_job()]

    def conclude(self, results: Sequence[Any]) -> Findings:
        runs, best, by = table(results[:-1]), results[-1], ["algorithm", "k"]
        means = averaged(runs, by, "size")
        for column in ("rounds", "sum_x"):
            more = averaged(runs.dropna(subset="size"), by, column)[[*by, "mean", "margin"]]
            means = means.merge(more.rename(columns={"mean": column, "margin": f"{column}_margin"}), on=by)
        means["bound"] = [self._bound(name, k, best) for name, k in means[by].itertuples(index=False)]
        caveats = failures(runs) + solver_caveats(best)
        if self.settings.has_faults or self.settings.variant != Settings.variant:
            caveats.append("The theorems' bounds are for the corrected algorithms with no faults.")
        return Findings(runs, means, _sentence(means, best), caveats, best)

    def _case(self, algorithm: str, k: int = Settings.k) -> Settings:
        has_variant = self.settings.variant in ALGORITHMS[algorithm].variants
        variant = self.settings.variant if has_variant else Settings.variant
        return replace(self.settings, algorithm=algorithm, k=k, variant=variant)

    def _bound(self, algorithm: str, k: int, best: Optimum) -> float:
        """k·F·(LP optimum), of Theorems 4 and 5."""
        setup = prepare(self.network, self._case(algorithm, k))
        factor = setup.algorithm.dual_factor
        return k * factor(setup) * best.lp_upper if factor and algorithm in PAPER else nan


def _sentence(means: DataFrame, best: Optimum) -> str:
    ours = means[means["algorithm"].isin(PAPER)]
    others = means[~means["algorithm"].isin(PAPER)][["algorithm", "mean", "margin"]]
    sizes = [
        f"{in_a_sentence(name)} {'finds ' * (not place)}{plus_minus(mean, margin)}"
        for place, (name, mean, margin) in enumerate(others.itertuples(index=False))
    ]
    winner = ours.sort_values(["mean", "rounds"]).iloc[0]
    size = plus_minus(winner["mean"], winner["margin"])
    return (
        f"At best ({title(winner['algorithm'])}, k = {winner['k']}, {winner['rounds']:.0f} rounds) the set "
        f"has size {size}, where the optimum is {optimum_text(best)}, {listed(sizes)}."
    )
