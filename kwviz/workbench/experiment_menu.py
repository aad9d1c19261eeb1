"""The experiments on offer, each with its one control."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from kwviz.experiments import Churn, Experiment, Findings, Quality, Scaling, Spread, plots
from kwviz.experiments.experiment import RIVALS
from kwviz.experiments.marks import Plot
from kwviz.scenario import Scenario


@dataclass(frozen=True)
class Entry:
    set_up: Callable[[Scenario, Any], Experiment]
    plots: Callable[[Findings], list[Plot]]
    control: str
    options: Mapping[str, Any]
    default: str
    shares: str = ""
    """The entry whose findings it shows in another way."""


def _counts(*counts: int) -> dict[str, int]:
    return {f"{each:,}": each for each in counts}


_QUALITY = Entry(
    lambda sidebar, seeds: Quality(sidebar.network, rivals=RIVALS, settings=sidebar.settings, repeats=seeds),
    partial(plots.quality, against="k"),
    "Seeds",
    _counts(10, 30, 100, 1000),
    "30",
)
MENU = {
    "Quality by k": _QUALITY,
    "Quality by rounds": replace(
        _QUALITY, plots=partial(plots.quality, against="rounds"), shares="Quality by k"
    ),
    "Histogram": Entry(
        lambda sidebar, seeds: Spread(sidebar.network, settings=sidebar.settings, repeats=seeds),
        plots.spread,
        "Seeds",
        _counts(100, 1000, 10_000),
        "1,000",
    ),
    "Rounds by n": Entry(
        lambda sidebar, graphs: Scaling(
            rivals=("lrg", "local-greedy", "luby", "largest-id"), settings=sidebar.settings, repeats=graphs
        ),
        plots.scaling,
        "Graphs",
        _counts(10, 30, 100, 1000),
        "10",
    ),
    "Mobility": Entry(
        lambda sidebar, speed: Churn(sidebar.network, speed, settings=sidebar.settings, repeats=10),
        plots.churn,
        "Speed",
        {f"{speed:.0%}": speed for speed in (0.01, 0.03, 0.1, 0.3)},
        "10%",
    ),
}
