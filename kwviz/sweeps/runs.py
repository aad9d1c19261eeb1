"""Runs one batch of a sweep, as a worker does."""

import math
from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np

from kwviz.algorithms import ALGORITHMS
from kwviz.graphs.network import Network
from kwviz.model.settings import Settings
from kwviz.programs.example_programs import EXAMPLE_PROGRAMS
from kwviz.programs.program import Program, uses_program
from kwviz.proof.optimum import fractional_bounds, optimum
from kwviz.simulation.checked_run import run_in_batch, violation_count
from kwviz.simulation.solve import Result, solve
from kwviz.simulation.trace import Trace
from kwviz.sweeps.columns import BOUND_COLUMNS, RESULT_COLUMNS, Row
from kwviz.sweeps.graph_recipe import Recipe, graph_facts, round_for_csv
from kwviz.sweeps.grid import GraphEntry, program_hash

OPTIMA = {"lp": "lp", "integer": "optimum_upper"}
"""Each kind of optimum, and the column that shows that it has been found."""


@dataclass(frozen=True)
class Batch:
    """Some runs on one graph, and perhaps the search for its optimum."""

    graph: GraphEntry
    settings: list[Settings]
    optimum: str | None
    time_limit: float
    program: Program | None = None


@dataclass(frozen=True)
class BatchResult:
    """A batch's rows, and what it found out about the graph's optimum."""

    recipe: Recipe
    rows: list[Row]
    bounds: Row


def batch_size(graph: GraphEntry, settings: list[Settings]) -> int:
    """Enough runs to be worth sending, and few enough that an interruption wastes little."""
    if any(each.algorithm not in ALGORITHMS for each in settings):  # a program runs node by node
        return max(1, 300 // (graph.nodes + 10))
    return max(1, 100_000 // (graph.nodes + 4_000))


def run_batch(batch: Batch) -> BatchResult:
    recipe, loaded = batch.graph.recipe, batch.graph.loaded
    network = recipe.build() if loaded is None else loaded
    common = vars(recipe) | dict.fromkeys(BOUND_COLUMNS) | graph_facts(network) | {"radius": network.radius}
    rows = [
        common | vars(settings) | _result_columns(network, settings, batch.program)
        for settings in batch.settings
    ]
    return BatchResult(recipe, rows, _bound_columns(network, batch))


def _result_columns(network: Network, settings: Settings, program: Program | None) -> Row:
    """Run once. The cells that do not apply to a program stay empty."""
    row: Row = dict.fromkeys(RESULT_COLUMNS) | {"program_sha256": program_hash(settings, program)}
    result: Result | Trace
    if uses_program(settings, program) or settings.algorithm in EXAMPLE_PROGRAMS:
        result = run_in_batch(network, settings, program)
        row["violations"] = violation_count(result)
        has_set = result.finished or settings.algorithm in ALGORITHMS
    else:
        result, has_set = solve(network, **vars(settings)), True
    row |= {name: getattr(result, name) for name in ("rounds", "messages", "largest_message")}
    if result.dominates:
        row["sum_x"] = round_for_csv(math.fsum(result.x))
        if has_set:
            row |= _set_columns(network, result.dominating_set)
    return row


def _set_columns(network: Network, chosen: frozenset[Hashable]) -> Row:
    members = np.fromiter(map(chosen.__contains__, network.labels), bool, len(network))
    return {
        "set_size": len(chosen),
        "set_cost": round_for_csv(network.costs[members].sum()),
        "dominates": bool(np.all(network.closed @ members)),
    }


def _bound_columns(network: Network, batch: Batch) -> Row:
    if batch.optimum == "lp":
        low, high = fractional_bounds(network, np.ones(len(network)), batch.time_limit)
        return {"lp": round_for_csv(low)} if low == high else {}
    if batch.optimum == "integer":
        best = optimum(network, batch.time_limit)
        whole = {"optimum_lower": best.lower, "optimum_upper": best.upper}
        return whole if best.lp is None else whole | {"lp": round_for_csv(best.lp)}
    return {}
