"""The algorithms, one to a file, and their registry."""

from kwviz.algorithms.known_delta import KNOWN_DELTA, WEIGHTED
from kwviz.algorithms.unknown_delta import UNKNOWN_DELTA

ALGORITHMS = {algorithm.name: algorithm for algorithm in (KNOWN_DELTA, UNKNOWN_DELTA, WEIGHTED)}
