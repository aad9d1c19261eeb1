"""The experiments on offer, each with its one control."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from kwviz.experiments import Churn, Experiment, Findings, Quality, Scaling, Spread, plots
from kwviz.experiments.experiment import RIVALS
from kwviz.experiments.plot_data import Plot


@dataclass(frozen=True)
class MenuEntry:
    """How to build one experiment, draw it and describe its control."""

    build: Callable[..., Experiment]
    """Given the graph, the chosen option, and the keywords `settings` and `program`."""
    plots: Callable[[Findings], list[Plot]]
    control: str
    options: Mapping[str, Any]
    default: str
    shares_findings_of: str = ""
    """The entry whose findings it shows in another way."""
    for_any_program: bool = False
    """Whether it also measures one that is no dominating-set algorithm."""
    counts_runs: bool = True
    """Whether its control sets a number of runs."""


def _counts(*counts: int) -> dict[str, int]:
    return {f"{each:,}": each for each in counts}


_QUALITY = MenuEntry(
    lambda graph, seeds, **chosen: Quality(graph, rivals=RIVALS, repeats=seeds, **chosen),
    partial(plots.quality, against="k"),
    "Seeds",
    _counts(10, 30, 100, 1000),
    "30",
)
EXPERIMENT_MENU = {
    "Quality by k": _QUALITY,
    "Quality by rounds": replace(
        _QUALITY, plots=partial(plots.quality, against="rounds"), shares_findings_of="Quality by k"
    ),
    "Histogram": MenuEntry(
        lambda graph, seeds, **chosen: Spread(graph, repeats=seeds, **chosen),
        plots.spread,
        "Seeds",
        _counts(100, 1000, 10_000),
        "1,000",
        for_any_program=True,
    ),
    "Rounds by n": MenuEntry(
        lambda _, graphs, **chosen: Scaling(
            rivals=("lrg", "local-greedy", "luby", "largest-id"), repeats=graphs, **chosen
        ),
        plots.scaling,
        "Graphs",
        _counts(10, 30, 100, 1000),
        "10",
        for_any_program=True,
    ),
    "Mobility": MenuEntry(
        lambda graph, speed, **chosen: Churn(graph, speed, repeats=10, **chosen),
        plots.churn,
        "Speed",
        {f"{speed:.0%}": speed for speed in (0.01, 0.03, 0.1, 0.3)},
        "10%",
        counts_runs=False,
    ),
}
