"""From a caller's arguments to a checked Setup."""

from kwviz.algorithms import ALGORITHMS
from kwviz.errors import one_of
from kwviz.graphs.network import GraphLike, as_network
from kwviz.model.algorithm import Setup
from kwviz.model.settings import Settings


def prepare(graph: GraphLike, settings: Settings) -> Setup:
    algorithm = ALGORITHMS[one_of("algorithm", settings.algorithm, ALGORITHMS)]
    one_of("variant", settings.variant, algorithm.variants)
    return Setup(as_network(graph), algorithm, settings)
