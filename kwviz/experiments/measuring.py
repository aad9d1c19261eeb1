"""One run, as a row of a table."""

from __future__ import annotations

from collections.abc import Sequence
from math import nan
from typing import TYPE_CHECKING, Any

import numpy as np

from kwviz.algorithms import ALGORITHMS
from kwviz.algorithms.rounding import expected_size
from kwviz.graphs.network import Network
from kwviz.model.listing import Mark
from kwviz.model.settings import Settings
from kwviz.simulation.prepare import prepare
from kwviz.text import count

if TYPE_CHECKING:
    from pandas import DataFrame

Row = dict[str, Any]


def measure(network: Network, settings: Settings) -> Row:
    """`size` is NaN if the run stopped before it chose a set, and `expected` where no formula gives it."""
    steps, net, v = prepare(network, settings).start()
    *_, last = steps
    finished = Mark.END in last.marks
    expected = nan
    if finished and rounds_fractions(settings) and not settings.cleanup and not settings.has_faults:
        expected = float(v.p.sum()) if settings.variant == "no-fallback" else expected_size(network, v.p)
    return {
        "algorithm": settings.algorithm,
        "k": settings.k,
        "seed": settings.seed,
        "size": int(v.in_set.sum()) if finished else nan,
        "expected": expected,
        "sum_x": float(v.x.sum()) if finished else nan,
        "rounds": net.rounds,
        "dominating": bool((network.closed @ v.in_set).all()),
        "settings": settings,
        "members": np.packbits(v.in_set),
    }


def table(rows: Sequence[Row]) -> DataFrame:
    import pandas as pd

    return pd.DataFrame(rows).drop(columns="members")


def rounds_fractions(settings: Settings) -> bool:
    return "rounding" in ALGORITHMS[settings.algorithm].reads


def is_random(settings: Settings) -> bool:
    reads = ALGORITHMS[settings.algorithm].reads
    return "seed" in reads or ("loss" in reads and settings.loss > 0)


def failures(runs: DataFrame) -> list[str]:
    """A sentence for each way in which runs went wrong."""
    stopped = runs["size"].isna()
    tallies = {
        "stopped before choosing a set": stopped,
        "left some node undominated": ~stopped & ~runs["dominating"],
    }
    return [
        f"{which.sum():,} of {count(len(runs), 'run')} {how}."
        for how, which in tallies.items()
        if which.any()
    ]
