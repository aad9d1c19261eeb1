"""From a caller's arguments to a checked Setup."""

from kwviz.algorithms import ALGORITHMS
from kwviz.errors import InputError, one_of
from kwviz.graphs.network import GraphLike, Network, as_network
from kwviz.model.algorithm import Setup
from kwviz.model.settings import Settings

MAX_COST_RATIO = 1e100  # keeps T and its powers within floats


def prepare(graph: GraphLike, settings: Settings) -> Setup:
    algorithm = ALGORITHMS[one_of("algorithm", settings.algorithm, ALGORITHMS)]
    one_of("variant", settings.variant, algorithm.variants)
    network = as_network(graph)
    if algorithm.weighted:
        _check_cost_range(network)
    return Setup(network, algorithm, settings)


def _check_cost_range(network: Network) -> None:
    dearest, unit = network.costs.max(initial=0), network.costs.min(initial=1)
    if dearest > unit * MAX_COST_RATIO:
        raise InputError(
            f"Node {network.labels[network.costs.argmax()]} has cost {dearest:g}; "
            f"the weighted algorithm takes at most {MAX_COST_RATIO:g} times {unit:g} on this graph."
        )
