"""Algorithm 1 as one node runs it: round the x of Algorithm 2 to a set."""

from math import log

from kwviz import Me, Rounds
from kwviz.examples import algorithm_2
from kwviz.examples.algorithm_3 import largest_nearby


def node(me: Me) -> Rounds:
    yield from algorithm_2.node(me)
    me.delta1 = yield from largest_nearby(me.degree)
    me.delta2 = yield from largest_nearby(me.delta1)
    me.p = min(1, me.x * log(me.delta2 + 1))
    me.in_set = me.random() < me.p
    joined = yield me.in_set
    if not any(joined):
        me.in_set = True
