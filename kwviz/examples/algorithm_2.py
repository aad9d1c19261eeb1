"""Algorithm 2 as one node runs it. Every node knows Δ."""

from kwviz import Me, Rounds

# In floats, six sixths add up to less than 1.
ALMOST_ONE = 1 - 1e-12


def node(me: Me) -> Rounds:
    k, base = me.k, me.max_degree + 1
    me.white = me.degree + 1  # δ̃
    for ell in reversed(range(k)):
        for m in reversed(range(k)):
            me.ell, me.m = ell, m  # for the player
            # δ̃ ≥ (Δ+1)^(ℓ/k), in whole numbers
            me.active = me.white**k >= base**ell
            if me.active:
                me.x = max(me.x, base ** (-m / k))
            xs = yield me.x
            if me.x + sum(xs) >= ALMOST_ONE:
                me.gray = True
            colours = yield me.gray
            me.white = [me.gray, *colours].count(False)
