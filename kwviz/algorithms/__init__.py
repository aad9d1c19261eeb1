"""The algorithms, one to a file, and their registry."""

from kwviz.algorithms.greedy import GREEDY
from kwviz.algorithms.known_delta import KNOWN_DELTA, WEIGHTED
from kwviz.algorithms.lrg import LRG
from kwviz.algorithms.unknown_delta import UNKNOWN_DELTA
from kwviz.algorithms.wu_li import WU_LI

ALGORITHMS = {each.name: each for each in (KNOWN_DELTA, UNKNOWN_DELTA, WEIGHTED, GREEDY, LRG, WU_LI)}
VARIANTS = tuple(dict.fromkeys(name for each in ALGORITHMS.values() for name in each.variants))
