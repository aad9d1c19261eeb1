"""The mutants that are right programs, under the argument for each. Every other mutant must fail."""

_COUNTERS = (
    "node: without `me.ell, me.m = (ell, m)`",
    "node: me.ell, me.m = (m, m)",
    "node: me.ell, me.m = (ell, ell)",
)
_WEIGHTED_TEST = "node: if me.max_cost / me.cost * me.white"

ARGUMENTS: dict[str, dict[str, tuple[str, ...]]] = {
    "Only the player reads me.ell and me.m.": {
        "algorithm_2": (
            *_COUNTERS,
            "node: `me.active = me.white ** k >= base ** ell` before `me.ell, me.m = (ell, m)`",
        ),
        "algorithm_3": (
            *_COUNTERS,
            "node: `yield from inner_iteration(me, ell, m)` before `me.ell, me.m = (ell, m)`",
        ),
    },
    "An inner iteration sets me.active before it reads it, so only the player sees this value.": {
        "algorithm_3": (
            "node: without `me.active = False`",
            "node: me.active = True",
            "node: `me.active = False` before `for m in reversed(range(me.k))`",
            "node: `me.gamma1 = (yield from largest_nearby(me.white))` before `me.active = False`",
        ),
    },
    "Neither step reads what the other sets, and all nodes swap them alike.": {
        "algorithm_1": (
            "node: `me.delta1 = (yield from largest_nearby(me.degree))` "
            "before `yield from algorithm_2.node(me)`",
        ),
        "algorithm_2": ("node: `me.white = me.degree + 1` before `k, base = (me.k, me.max_degree + 1)`",),
        "weighted": ("node: `me.white = me.degree + 1` before `total = me.max_cost * base`",),
    },
    "A coin is below 1, so every p from 1 up wins.": {
        "algorithm_1": (
            "node: me.p = me.x * log(me.delta2 + 1)",
            "node: me.p = min(2, me.x * log(me.delta2 + 1))",
        ),
    },
    "A coin equals p with probability at most 2⁻⁵³.": {
        "algorithm_1": ("node: me.in_set = me.random() <= me.p",)
    },
    "This is the paper's test in plain floats.": {
        "algorithm_2": ("module: ALMOST_ONE = 1",),
        "algorithm_3": ("module: ALMOST_ONE = 1",),
        "weighted": ("module: ALMOST_ONE = 1", f"{_WEIGHTED_TEST} >= total ** (ell / k)"),
    },
    "The bound lies 1e-12 below the tie, so > moves the tolerance by one float and the tie still passes.": {
        "algorithm_2": ("node: if me.x + sum(xs) > ALMOST_ONE",),
        "algorithm_3": ("inner_iteration: if me.x + sum(xs) > ALMOST_ONE",),
        "weighted": (
            "node: if me.x + sum(xs) > ALMOST_ONE",
            f"{_WEIGHTED_TEST} > total ** (ell / k) * ALMOST_ONE",
        ),
    },
    "δ̃ is a count, so it is never negative.": {
        "algorithm_3": ("inner_iteration: me.active = me.white != 0 and enough",),
    },
    "Where δ̃ = 0 all of N(v) is gray, so nobody counts the node, and a⁽¹⁾ = 0 stops the raise.": {
        "algorithm_3": (
            "inner_iteration: me.active = enough",
            "inner_iteration: me.active = me.white >= 0 and enough",
            "inner_iteration: me.active = me.white > -1 and enough",
        ),
    },
    "These messages are counted and never read.": {
        "algorithm_3": ("inner_iteration: others = (yield (False if me.active else None))",),
    },
    "An active node has a white node in N(v) that counts it, so a⁽¹⁾ ≥ 1 even without the gray nodes' a.": {
        "algorithm_3": (
            "inner_iteration: me.a = 1 if me.gray else me.active + len(others)",
            "inner_iteration: me.a = -1 if me.gray else me.active + len(others)",
            "inner_iteration: if me.active",
            "inner_iteration: if me.active and me.a1 >= 0",
            "inner_iteration: if me.active and me.a1 != 0",
            "inner_iteration: if me.active and me.a1 > -1",
        ),
    },
}

EQUIVALENT = {
    (solution, name) for group in ARGUMENTS.values() for solution, names in group.items() for name in names
}
