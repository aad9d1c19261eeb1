"""The algorithms, one to a file, and their registry."""

from kwviz.algorithms.greedy import GREEDY
from kwviz.algorithms.known_delta import KNOWN_DELTA, WEIGHTED
from kwviz.algorithms.largest_id import LARGEST_ID
from kwviz.algorithms.local_greedy import LOCAL_GREEDY
from kwviz.algorithms.lrg import LRG
from kwviz.algorithms.luby import LUBY
from kwviz.algorithms.unknown_delta import UNKNOWN_DELTA
from kwviz.algorithms.wu_li import WU_LI

ALGORITHMS = {
    each.name: each
    for each in (KNOWN_DELTA, UNKNOWN_DELTA, WEIGHTED, GREEDY, LRG, WU_LI, LUBY, LARGEST_ID, LOCAL_GREEDY)
}
VARIANTS = tuple(dict.fromkeys(name for each in ALGORITHMS.values() for name in each.variants))
