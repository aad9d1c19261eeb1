"""Algorithm 2 with costs, as one node runs it."""

from kwviz import Me, Rounds

ALMOST_ONE = 1 - 1e-12


def node(me: Me) -> Rounds:
    k, base = me.k, me.max_degree + 1
    total = me.max_cost * base
    me.white = me.degree + 1
    for ell in reversed(range(k)):
        for m in reversed(range(k)):
            if me.max_cost / me.cost * me.white >= total ** (ell / k) * ALMOST_ONE:
                me.x = max(me.x, base ** (-m / k))
            xs = yield me.x
            if me.x + sum(xs) >= ALMOST_ONE:
                me.gray = True
            colours = yield me.gray
            me.white = [me.gray, *colours].count(False)
