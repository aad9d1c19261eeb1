"""A worker's share of a sweep: some runs on one graph."""

import math
from dataclasses import dataclass

import numpy as np

from kwviz.graphs.network import Network
from kwviz.model.settings import Settings
from kwviz.proof.optimum import fractional_bounds, optimum
from kwviz.simulation.solve import solve
from kwviz.sweeps.columns import BOUNDS, Row
from kwviz.sweeps.grid import Graph
from kwviz.sweeps.recipe import Recipe, short

OPTIMA = {"lp": "lp", "integer": "optimum_upper"}
"""Each kind of optimum, and the column that shows that it has been found."""


@dataclass(frozen=True)
class Batch:
    graph: Graph
    settings: list[Settings]
    optimum: str | None
    time_limit: float


@dataclass(frozen=True)
class Outcome:
    recipe: Recipe
    rows: list[Row]
    bounds: Row


def batch_size(graph: Graph) -> int:
    """Enough runs to be worth sending, and few enough that an interruption wastes little."""
    return max(1, 100_000 // (graph.nodes + 4_000))


def compute(batch: Batch) -> Outcome:
    recipe, loaded = batch.graph.recipe, batch.graph.loaded
    network = recipe.build() if loaded is None else loaded
    common = vars(recipe) | dict.fromkeys(BOUNDS) | facts(network) | {"radius": network.radius}
    rows = [common | vars(settings) | _results(network, settings) for settings in batch.settings]
    return Outcome(recipe, rows, _bounds(network, batch))


def facts(network: Network) -> Row:
    return {
        "nodes": len(network),
        "edges": network.edge_count,
        "max_degree": network.max_degree,
        "components": network.component_count,
    }


def _results(network: Network, settings: Settings) -> Row:
    result = solve(network, **vars(settings))
    members = np.fromiter(map(result.dominating_set.__contains__, network.labels), bool, len(network))
    return {
        "set_size": len(result.dominating_set),
        "set_cost": short(network.costs[members].sum()),
        "sum_x": short(math.fsum(result.x)),
        "rounds": result.rounds,
        "messages": result.messages,
        "largest_message": result.largest_message,
        "dominates": bool(np.all(network.closed @ members)),
    }


def _bounds(network: Network, batch: Batch) -> Row:
    if batch.optimum == "lp":
        low, high = fractional_bounds(network, np.ones(len(network)), batch.time_limit)
        return {"lp": short(low)} if low == high else {}
    if batch.optimum == "integer":
        best = optimum(network, batch.time_limit)
        whole = {"optimum_lower": best.lower, "optimum_upper": best.upper}
        return whole if best.lp is None else whole | {"lp": short(best.lp)}
    return {}
