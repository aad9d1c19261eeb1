"""Measures one run as a row of an experiment's table, and sums up such rows."""

from __future__ import annotations

from collections.abc import Sequence
from math import nan
from typing import TYPE_CHECKING, Any

import numpy as np

from kwviz.algorithms import ALGORITHMS
from kwviz.algorithms.rounding import expected_size
from kwviz.experiments.averages import mean_and_margin, plus_minus
from kwviz.graphs.network import Network
from kwviz.model.listing import Mark
from kwviz.model.settings import Settings
from kwviz.programs.program import Program
from kwviz.simulation.checked_run import run_in_batch, violation_count
from kwviz.simulation.prepare_setup import prepare
from kwviz.text import count

if TYPE_CHECKING:
    from pandas import DataFrame

Row = dict[str, Any]


def measure(network: Network, settings: Settings, program: Program | None = None) -> Row:
    """Run once. `size` is NaN if the run ended without a set, and `expected` if no formula gives it."""
    if settings.algorithm not in ALGORITHMS:
        return _measure_program(network, settings, program)
    steps, net, v = prepare(network, settings).start()
    *_, last = steps
    finished = Mark.END in last.marks
    expected = nan
    if finished and has_rounding_phase(settings) and not settings.cleanup and not settings.has_faults:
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


def _measure_program(network: Network, settings: Settings, program: Program | None) -> Row:
    """The row of a program's run. What does not apply to the program is NaN or None."""
    trace = run_in_batch(network, settings, program)
    has_set, violations = trace.dominates and trace.finished, violation_count(trace)
    members = trace[-1].in_set if has_set else np.zeros(len(network), dtype=bool)
    return {
        "algorithm": settings.algorithm,
        "k": settings.k,
        "seed": settings.seed,
        "size": int(members.sum()) if has_set else nan,
        "expected": nan,
        "sum_x": float(trace.x.sum()) if trace.dominates else nan,
        "rounds": trace.rounds,
        "messages": trace.messages,
        "largest_message": trace.largest_message,
        "violations": nan if violations is None else violations,
        "dominating": bool((network.closed @ members).all()) if has_set else None,
        "settings": settings,
        "members": np.packbits(members),
    }


def runs_table(rows: Sequence[Row]) -> DataFrame:
    import pandas as pd

    return pd.DataFrame(rows).drop(columns="members")


def has_rounding_phase(settings: Settings) -> bool:
    return settings.algorithm in ALGORITHMS and "rounding" in ALGORITHMS[settings.algorithm].reads


def is_random(settings: Settings) -> bool:
    """Whether the seed can change the result, as it always may for a program."""
    if settings.algorithm not in ALGORITHMS:
        return True
    reads = ALGORITHMS[settings.algorithm].reads
    return "seed" in reads or ("loss" in reads and settings.loss > 0)


def messages_phrase(runs: DataFrame) -> str:
    """What a program's runs send, as in "sends 120 ± 3 messages of at most 7 bits"."""
    messages = plus_minus(*mean_and_margin(runs["messages"]))
    return f"sends {messages} messages of at most {count(int(runs['largest_message'].max()), 'bit')}"


def failure_caveats(runs: DataFrame) -> list[str]:
    """A sentence for each way in which runs went wrong."""
    no_set = runs["size"].isna()
    tallies = {
        "stopped before choosing a set": no_set & runs["dominating"].notna(),
        "left some node undominated": ~no_set & runs["dominating"].eq(False),
    }
    if "violations" in runs:
        tallies["broke an invariant"] = runs["violations"] > 0
    return [
        f"{which.sum():,} of {count(len(runs), 'run')} {how}."
        for how, which in tallies.items()
        if which.any()
    ]
