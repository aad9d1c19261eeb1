"""Algorithm 3 as one node runs it. No node knows Δ."""

from collections.abc import Generator

from kwviz import Me, Rounds

# In floats, six sixths add up to less than 1.
ALMOST_ONE = 1 - 1e-12


def largest_nearby(mine: int) -> Generator[int, list[int], int]:
    """One round: the largest value in N(v)."""
    theirs = yield mine
    return max([mine, *theirs])


def node(me: Me) -> Rounds:
    me.white = me.degree + 1  # δ̃
    me.gamma1 = yield from largest_nearby(me.white)
    me.gamma2 = yield from largest_nearby(me.gamma1)
    for ell in reversed(range(me.k)):
        for m in reversed(range(me.k)):
            me.ell, me.m = ell, m  # for the player
            yield from inner_iteration(me, ell, m)
        me.active = False
        me.gamma1 = yield from largest_nearby(me.white)
        me.gamma2 = yield from largest_nearby(me.gamma1)


def inner_iteration(me: Me, ell: int, m: int) -> Rounds:
    # δ̃ ≥ γ⁽²⁾^(ℓ/(ℓ+1)), in whole numbers
    enough = me.white ** (ell + 1) >= me.gamma2**ell
    me.active = me.white > 0 and enough
    # Yielding None sends nothing.
    others = yield (True if me.active else None)
    me.a = 0 if me.gray else me.active + len(others)
    me.a1 = yield from largest_nearby(me.a)
    # a⁽¹⁾ is 0 here only if a message was lost.
    if me.active and me.a1 > 0:
        me.x = max(me.x, me.a1 ** (-m / (m + 1)))
    xs = yield me.x
    if me.x + sum(xs) >= ALMOST_ONE:
        me.gray = True
    colours = yield me.gray
    me.white = [me.gray, *colours].count(False)
