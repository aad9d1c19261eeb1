"""The optimum that a lesson quotes. The effort is limited by size, since a time limit depends on the load."""

from functools import lru_cache

from kwviz.errors import InputError
from kwviz.graphs.network import Network
from kwviz.proof.optimum import Optimum, as_optimum, unlabelled
from kwviz.proof.solver import ProvenBounds, with_branching, with_lp, without_solver

_MAX_NODES, _MAX_EDGES = 5000, 25_000
_MAX_FRACTIONS = 250
_BRANCHES_TIMES_SIZE = 300_000  # a branch costs more in a larger graph


def lesson_optimum(network: Network) -> Optimum:
    bounds = _proven_bounds(network)
    if bounds.lower < bounds.upper or not bounds.has_lp:
        raise InputError("The optimum of this graph takes too long to find for a lesson.")
    return as_optimum(network, bounds)


@lru_cache(maxsize=64)
def _proven_bounds(network: Network) -> ProvenBounds:
    graph = unlabelled(network)
    bounds = without_solver(graph)
    if bounds.has_lp or len(graph) > _MAX_NODES or graph.edge_count > _MAX_EDGES:
        return bounds
    bounds = with_lp(graph, bounds)
    if bounds.lower == bounds.upper or bounds.fractional_node_count > _MAX_FRACTIONS:
        return bounds
    return with_branching(graph, bounds, node_limit=_BRANCHES_TIMES_SIZE // graph.closed.nnz)
