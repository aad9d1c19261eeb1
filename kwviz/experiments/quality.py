"""What more rounds buy: the set's size for each k, beside the bounds, the optimum and other algorithms."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from math import isnan, nan
from typing import TYPE_CHECKING, Any

from kwviz.algorithms import ALGORITHMS
from kwviz.experiments.averages import group_means, plus_minus
from kwviz.experiments.experiment import PAPER, RIVALS, Call, Findings, OnOneGraph, checked_rivals, title
from kwviz.experiments.measuring import failure_caveats, is_random, measure, runs_table
from kwviz.experiments.phrases import (
    join_with_and,
    no_set_error,
    optimum_text,
    solver_caveats,
    title_in_sentence,
)
from kwviz.model.settings import Settings
from kwviz.proof.optimum import Optimum
from kwviz.simulation.prepare_setup import prepare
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
    settings, repeats, program
        As for `Experiment`. A program is measured beside the others, for each k if it reads `me.k`.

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

    def jobs(self) -> list[Call]:
        cases = [self._settings_for(name, k) for name in PAPER for k in self.ks] + [
            *map(self._settings_for, self.rivals)
        ]
        if self.running:
            if not self._has_column("sum_x"):
                raise no_set_error(self.settings.algorithm, "it has no size to set beside the others")
            cases += [replace(self.settings, k=k) for k in (self.ks if self._takes_k() else [Settings.k])]
        runs = [
            partial(measure, self.network, replace(case, seed=seed), self.program)
            for case in cases
            for seed in range(self.repeats if is_random(case) else 1)
        ]
        return [*runs, self._optimum_job()]

    def conclude(self, results: Sequence[Any]) -> Findings:
        runs, best, by = runs_table(results[:-1]), results[-1], ["algorithm", "k"]
        # A program that sets only x has no size.
        done = runs.dropna(subset="sum_x")
        means = group_means(done.fillna({"size": 0}), by, "size")
        if self.running and done.loc[done["algorithm"] == self.settings.algorithm, "size"].isna().all():
            means.loc[means["algorithm"] == self.settings.algorithm, ["mean", "margin"]] = nan
        for column in ("rounds", "sum_x"):
            more = group_means(done, by, column)[[*by, "mean", "margin"]]
            means = means.merge(more.rename(columns={"mean": column, "margin": f"{column}_margin"}), on=by)
        means["bound"] = [self._bound(name, k, best) for name, k in means[by].itertuples(index=False)]
        caveats = failure_caveats(runs) + solver_caveats(best)
        if self.settings.has_faults or self.settings.variant != Settings.variant:
            caveats.append("The theorems' bounds are for the corrected algorithms with no faults.")
        return Findings(runs, means, _sentence(means, best), caveats, best)

    def _settings_for(self, algorithm: str, k: int = Settings.k) -> Settings:
        has_variant = self.settings.variant in ALGORITHMS[algorithm].variants
        variant = self.settings.variant if has_variant else Settings.variant
        return replace(self.settings, algorithm=algorithm, k=k, variant=variant)

    def _bound(self, algorithm: str, k: int, best: Optimum) -> float:
        """k·F·(LP optimum), of Theorems 4 and 5."""
        if algorithm not in PAPER:
            return nan
        setup = prepare(self.network, self._settings_for(algorithm, k))
        factor = setup.algorithm.dual_factor
        return k * factor(setup) * best.lp_upper if factor else nan


def _sentence(means: DataFrame, best: Optimum) -> str:
    paper_rows = means[means["algorithm"].isin(PAPER)]
    others = means[means["algorithm"].isin(RIVALS)][["algorithm", "mean", "margin"]]
    sizes: list[str] = []
    for name, mean, margin in others.itertuples(index=False):
        verb = "" if sizes else "finds "
        sizes.append(f"{title_in_sentence(name)} {verb}{plus_minus(mean, margin)}")
    winner = paper_rows.sort_values(["mean", "rounds"]).iloc[0]
    size = plus_minus(winner["mean"], winner["margin"])
    return (
        f"At best ({title(winner['algorithm'])}, k = {winner['k']}, {winner['rounds']:.0f} rounds) the set "
        f"has size {size}, where the optimum is {optimum_text(best)}, {join_with_and(sizes)}."
    ) + _program_sentence(means[~means["algorithm"].isin(ALGORITHMS)])


def _program_sentence(rows: DataFrame) -> str:
    if rows.empty:
        return ""
    best = rows.sort_values(["mean", "sum_x", "rounds"]).iloc[0]
    when = f"At best (k = {best['k']}), " if len(rows) > 1 else ""
    if isnan(best["mean"]):
        result = f"reaches Σx = {plus_minus(best['sum_x'], best['sum_x_margin'])}, and chooses no set"
    else:
        result = f"finds {plus_minus(best['mean'], best['margin'])}"
    return f" {when}{title(best['algorithm'])} {result}."
