"""The optimum that a lesson quotes, within a fixed effort. Seconds would run out on a busy machine."""

from functools import lru_cache

from kwviz.errors import InputError
from kwviz.graphs.network import Network
from kwviz.proof.optimum import Optimum, as_optimum, unlabelled
from kwviz.proof.solver import ProvenBounds, with_branching, with_lp, without_solver

_MAX_NODES, _MAX_EDGES = 5000, 25_000
_MAX_FRACTIONS = 250
_BRANCHES_TIMES_SIZE = 300_000  # a branch costs more in a larger graph


def best_of(network: Network) -> Optimum:
    known = _known(network)
    if known.lower < known.upper or not known.has_lp:
        raise InputError("The optimum of this graph takes too long to find for a lesson.")
    return as_optimum(network, known)


@lru_cache(maxsize=64)
def _known(network: Network) -> ProvenBounds:
    graph = unlabelled(network)
    known = without_solver(graph)
    if known.has_lp or len(graph) > _MAX_NODES or graph.edge_count > _MAX_EDGES:
        return known
    known = with_lp(graph, known)
    if known.lower == known.upper or known.fractions > _MAX_FRACTIONS:
        return known
    return with_branching(graph, known, node_limit=_BRANCHES_TIMES_SIZE // graph.closed.nnz)
