"""How much the set changes as the nodes move and the algorithm runs anew at each tick."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from math import isnan, nan
from typing import TYPE_CHECKING, Any

import numpy as np

from kwviz.errors import InputError, whole_number
from kwviz.experiments.averages import group_means, plus_minus
from kwviz.experiments.experiment import Call, Findings, OnOneGraph
from kwviz.experiments.measuring import Row, failure_caveats, measure, runs_table
from kwviz.experiments.phrases import no_set_error
from kwviz.graphs.mobility import MAX_TICK, check_mobile, graph_at_tick
from kwviz.graphs.network import Network

if TYPE_CHECKING:
    from pandas import Series


@dataclass(frozen=True)
class Churn(OnOneGraph):
    """How much the set changes as the nodes move.

    A seed gives one walk, and the coins, which each node keeps throughout it. `means` has a row for each
    `quantity`: size, joined and left. Successive ticks are not independent, so each walk counts as one
    sample, and `typical` is a seed.

    Parameters
    ----------
    network : Network
        A unit-disk graph.
    speed : float
        In radio ranges a tick.
    ticks : int
    settings, repeats, program
        As for `Experiment`.

    Raises
    ------
    InputError
        If the graph has no radius, or the speed or the number of ticks is out of range.

    Examples
    --------
    >>> churn = kwviz.experiments.Churn(kwviz.random_unit_disk(20, 0.3), ticks=3, repeats=2)
    >>> churn.run().means["quantity"].tolist()
    ['size', 'joined', 'left']
    """

    speed: float = 0.1
    ticks: int = 40

    def __post_init__(self) -> None:
        super().__post_init__()
        check_mobile(self.network, self.speed)
        whole_number("The number of ticks", self.ticks, 1, MAX_TICK)

    @property
    def subject(self) -> str:
        return self._subject(self._algorithm_and_k(), f"{self.repeats:,} walks of {self.ticks:,} ticks")

    def jobs(self) -> list[Call]:
        if not self._has_column("size"):
            raise no_set_error(self.settings.algorithm, "no node can join or leave one")
        ticks = range(self.ticks + 1)
        return [partial(self._measure, seed, tick) for seed in range(self.repeats) for tick in ticks]

    def conclude(self, results: Sequence[Any]) -> Findings:
        runs = runs_table([row | _changes(results[i - 1], row) for i, row in enumerate(results)])
        if runs["joined"].isna().all():
            raise InputError(f"In the variant {self.settings.variant}, too few runs get as far as a set.")
        walks = runs.groupby("seed")[["size", "joined", "left"]].mean()
        means = group_means(walks.melt(var_name="quantity", ignore_index=False), ["quantity"], "value")
        size, joined, left = (plus_minus(*pair) for pair in zip(means["mean"], means["margin"], strict=True))
        sentence = (
            f"When the nodes move {100 * self.speed:g}% of the radio range a tick, the set's size averages "
            f"{size}, and at each tick {joined} join and {left} leave."
        )
        return Findings(runs, means, sentence, failure_caveats(runs))

    def graph_of(self, run: Series[Any]) -> Network:
        return graph_at_tick(self.network, int(run["tick"]), self.speed, int(run["seed"]))

    def _measure(self, seed: int, tick: int) -> Row:
        graph = graph_at_tick(self.network, tick, self.speed, seed)
        return {"tick": tick} | measure(graph, replace(self.settings, seed=seed), self.program)


def _changes(before: Row, now: Row) -> Row:
    if not now["tick"] or isnan(before["size"] + now["size"]):
        return {"joined": nan, "left": nan}
    old, new = before["members"], now["members"]
    return {
        "joined": int(np.bitwise_count(new & ~old).sum()),
        "left": int(np.bitwise_count(old & ~new).sum()),
    }
