"""Cases that catch the bugs that the small cases miss. `python -m benchmarks.grader` finds them."""

TrickyCase = tuple[int, str, tuple[float, ...]]
"""k, the edges, and the costs if they matter."""

TRICKY_CASES: tuple[TrickyCase, ...] = (
    # δ⁽¹⁾ for δ⁽²⁾ in the rounding
    (3, "0-2 0-3 0-4 0-6 2-7", ()),
    # gray at 0.999
    (6, "0-1 0-2 0-5 0-6 1-4 2-3 2-4 2-5 2-6", ()),
    # the same in Algorithm 3
    (7, "0-4 0-6 0-7 1-3 2-5 3-4 3-7 4-5 5-6", ()),
    # the same with costs
    (6, "0-1 0-2 0-4 0-6 0-7 2-3 3-5 3-8", (1, 1, 5, 1, 5, 1, 2, 2, 1)),
    # γ⁽²⁾ renewed from the degrees
    (3, "0-1 1-2 1-3 3-4 3-5 3-6 3-7", ()),
    # m for ℓ in Algorithm 3's test
    (4, "0-1 0-2 0-3 0-4 1-3 1-5 2-4 2-5", ()),
    # an x that can fall
    (3, "0-2 0-3 0-4 1-2 1-5 2-3 2-4 2-5", ()),
    # a threshold rounded to a tenth
    (5, "0-1 0-2 0-3 2-3", ()),
    # a threshold 1% too low
    (4, "0-1 0-2 0-3 0-4 0-5 0-6 0-7 0-8 0-9 0-10 4-8 6-8 7-8 8-10", ()),
    # gray only from 1.01
    (5, "0-1 0-2 0-4 1-2 1-3", ()),
    # a threshold 1% too low in Algorithm 3
    (4, "0-1 0-2 0-3 0-4 0-5 0-6 0-7 0-8 0-9 0-10 4-8 4-9 5-9 6-7 6-8 6-10 7-8 7-10 8-10", ()),
    # gray only from 1.01 in Algorithm 3
    (7, "0-1 0-2 0-3 0-5 1-2 1-3 2-3 2-5 4-5", ()),
    # a threshold rounded to a tenth, with costs
    (4, "0-1 0-2 0-3 0-4 0-5 0-6 0-7 1-4 4-6", (5, 2, 1, 1, 5, 2, 2, 1)),
    # gray only from 1.01, with costs
    (5, "0-1 0-2 1-2 1-3", (5, 1, 1, 1)),
)
