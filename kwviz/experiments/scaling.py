"""Rounds on ever larger random unit-disk graphs of one mean degree."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from math import isnan, pi
from typing import TYPE_CHECKING, Any

from kwviz.algorithms import ALGORITHMS
from kwviz.errors import whole_number
from kwviz.experiments.averages import group_means, plus_minus
from kwviz.experiments.experiment import (
    PAPER,
    Call,
    Experiment,
    Findings,
    checked_rivals,
    title,
    unusual_settings,
)
from kwviz.experiments.measuring import Row, failure_caveats, measure, messages_phrase, runs_table
from kwviz.experiments.phrases import join_with_and, title_in_sentence
from kwviz.graphs.generators import random_unit_disk
from kwviz.graphs.limits import LIBRARY
from kwviz.graphs.network import Network
from kwviz.model.settings import SETTINGS, Settings
from kwviz.programs.program import Program
from kwviz.text import range_text

if TYPE_CHECKING:
    from pandas import DataFrame, Series

MEAN_DEGREE = 10
_SIZES = (30, 100, 300, 1000, 3000, 10_000)
_PROGRAM_SIZES = _SIZES[:3]


@dataclass(frozen=True)
class Scaling(Experiment):
    """How the rounds grow with n, on random unit-disk graphs.

    `means` has the rounds for each algorithm and n. A seed gives both the graph and the coins.

    Parameters
    ----------
    sizes : tuple of int
        The values of n: by default from 30 to 10,000, or to 300 for a program, which runs node by node.
    rivals : tuple of str
        The other algorithms, as for `Quality`.
    settings, repeats, program
        As for `Experiment`. Only `k` and `cleanup` are read, and `algorithm` if it names an example.
        A program that sets neither x nor `in_set` is measured alone.

    Raises
    ------
    InputError
        If a size is out of range, or a rival is unknown.

    Examples
    --------
    >>> means = kwviz.experiments.Scaling(sizes=(30, 100), repeats=2).run().means
    >>> means.loc[means["algorithm"] == "known-delta", "mean"].tolist()
    [21.0, 21.0]
    """

    sizes: tuple[int, ...] = ()
    rivals: tuple[str, ...] = ("lrg",)

    ignores = tuple(name for name in SETTINGS if name not in ("k", "cleanup"))

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "rivals", checked_rivals(self.rivals))
        object.__setattr__(self, "sizes", self.sizes or (_PROGRAM_SIZES if self.running else _SIZES))
        for n in self.sizes:
            whole_number("n", n, MEAN_DEGREE + 2, LIBRARY.nodes)

    @property
    def subject(self) -> str:
        graphs = f"{self.repeats:,} random unit-disk graphs of mean degree {MEAN_DEGREE} for each n"
        k = [f"k = {self.settings.k}"] if self._takes_k() else []
        return " · ".join([graphs, *k, *unusual_settings(self.settings)])

    def jobs(self) -> list[Call]:
        names = [*PAPER, *self.rivals]
        if self.running:
            dominates = not isnan(_measure(min(self.sizes), self.settings, self.program)["sum_x"])
            names = [*names, self.settings.algorithm] if dominates else [self.settings.algorithm]
        return [
            partial(_measure, n, replace(self.settings, algorithm=name, seed=seed), self.program)
            for seed in range(self.repeats)
            for n in sorted(self.sizes)
            for name in names
        ]

    def conclude(self, results: Sequence[Any]) -> Findings:
        runs = runs_table(results)
        means = group_means(runs, ["algorithm", "n"], "rounds")
        size_range = f"From {min(self.sizes):,} to {max(self.sizes):,} nodes"
        program_growth, remarks = "", []
        if self.running:
            name = self.settings.algorithm
            program_runs = runs[runs["algorithm"] == name]
            change = _growth_phrase(means[means["algorithm"] == name])
            program_growth = f"the number of rounds of {title(name)} {change}"
            largest = messages_phrase(program_runs[program_runs["n"] == max(self.sizes)])
            remarks = [
                f"At {max(self.sizes):,} nodes {title(name)} {largest}.",
                *failure_caveats(program_runs),
            ]
            if len(program_runs) == len(runs):
                return Findings(runs, means, f"{size_range}, {program_growth}.", remarks)
        two, three = (range_text(runs.loc[runs["algorithm"] == name, "rounds"].to_numpy()) for name in PAPER)
        growth = [
            f"{title_in_sentence(name)} {_growth_phrase(means[means['algorithm'] == name])}"
            for name in self.rivals
        ]
        if program_growth:
            growth.append(program_growth)
        sentence = (
            f"{size_range}, Algorithm 2 takes {two} rounds and "
            f"Algorithm 3 takes {three}, while {join_with_and(growth)}."
        )
        sizes = group_means(
            runs[(runs["n"] == max(self.sizes)) & runs["algorithm"].isin(ALGORITHMS)], ["algorithm"], "size"
        )
        a, b, *rest = (plus_minus(*pair) for pair in zip(sizes["mean"], sizes["margin"], strict=True))
        others = [
            f"for {title_in_sentence(name)}, {size}" for name, size in zip(self.rivals, rest, strict=True)
        ]
        size_remark = f"At {max(self.sizes):,} nodes their sets have size {a}, {b} and, {'; '.join(others)}."
        return Findings(runs, means, sentence, [size_remark, *remarks])

    def graph_of(self, run: Series[Any]) -> Network:
        return _graph(int(run["n"]), int(run["seed"]))


def _growth_phrase(means: DataFrame) -> str:
    first, last = (plus_minus(*means.iloc[i][["mean", "margin"]]) for i in (0, -1))
    return f"stays at {last}" if first == last else f"goes from {first} to {last}"


def _measure(n: int, settings: Settings, program: Program | None) -> Row:
    return {"n": n} | measure(_graph(n, settings.seed), settings, program)


@lru_cache(maxsize=1)  # the algorithms take turns on each graph
def _graph(n: int, seed: int) -> Network:
    from scipy.optimize import brentq

    def excess_degree(r: float) -> float:
        """The polynomial is the chance that two points of the unit square are within r."""
        return (n - 1) * (pi * r**2 - 8 * r**3 / 3 + r**4 / 2) - MEAN_DEGREE

    return random_unit_disk(n, float(f"{brentq(excess_degree, 0, 1):.3g}"), seed)
