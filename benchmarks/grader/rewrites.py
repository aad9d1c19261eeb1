"""Model-written solutions: in other honest styles, and with mistakes that no single mutation makes."""

from collections.abc import Iterator
from itertools import cycle

from benchmarks.grader.mutants import Mutant
from benchmarks.grader.solutions import SOLUTIONS

Swaps = list[tuple[str, str]]

_IMPORTS = "from fractions import Fraction\nfrom math import *\nimport numpy as np\n"
# In each solution: the test D ≥ B^(P/Q), and the raise to B^(-P/Q).
_TESTS = {
    "algorithm_2": ("me.white**k >= base**ell", {"D": "me.white", "B": "base", "P": "ell", "Q": "k"}),
    "algorithm_3": (
        "me.white ** (ell + 1) >= me.gamma2**ell",
        {"D": "max(me.white, 0.5)", "B": "max(me.gamma2, 1)", "P": "ell", "Q": "(ell + 1)"},
    ),
    "weighted": (
        "me.max_cost / me.cost * me.white >= total ** (ell / k) * ALMOST_ONE",
        {"D": "(me.max_cost / me.cost * me.white)", "B": "total", "P": "ell", "Q": "k"},
    ),
}
_RAISES = {
    "algorithm_2": ("base ** (-m / k)", {"B": "base", "P": "m", "Q": "k"}),
    "algorithm_3": ("me.a1 ** (-m / (m + 1))", {"B": "me.a1", "P": "m", "Q": "(m + 1)"}),
    "weighted": ("base ** (-m / k)", {"B": "base", "P": "m", "Q": "k"}),
}
_SUM = "me.x + sum(xs) >= ALMOST_ONE"

# A test, a raise and a sum.
_ARITHMETIC = {
    "plain floats": ("{D} >= {B} ** ({P} / {Q})", "1 / {B} ** ({P} / {Q})", "me.x + sum(xs) >= 1"),
    "pow": ("{D} >= pow({B}, {P} / {Q})", "pow({B}, -{P} / {Q})", "sum([me.x, *xs]) >= 1"),
    "exp": ("{D} >= exp({P} / {Q} * log({B}))", "exp(-{P} * log({B}) / {Q})", "fsum([me.x, *xs]) >= 1"),
    "logarithms": (
        "{D} > 0 and {Q} * log({D}) >= {P} * log({B})",
        "2 ** (-{P} / {Q} * log2({B}))",
        "sum(sorted([me.x, *xs])) >= 1",
    ),
    "roots": ("{D} >= ({B} ** (1 / {Q})) ** {P}", "({B} ** (1 / {Q})) ** -{P}", "sum(xs) >= 1 - me.x"),
    "powers of ten": (
        "{D} >= 10 ** (log10({B}) * {P} / {Q})",
        "10 ** (-log10({B}) * {P} / {Q})",
        "sum(reversed(xs)) + me.x >= 1",
    ),
    "NumPy": ("{D} >= np.power({B}, {P} / {Q})", "np.power({B}, -{P} / {Q})", "np.sum([*xs, me.x]) >= 1"),
    "fractions": (
        "Fraction({D}).limit_denominator(99) ** {Q} >= Fraction({B}) ** {P}",
        "{B} ** -Fraction({P}, {Q})",
        "sum(map(Fraction, [me.x, *xs])) >= 1",
    ),
    "tolerance of 1e-9": (
        "{D} >= {B} ** ({P} / {Q}) - 1e-9",
        "round({B} ** (-{P} / {Q}), 13)",
        "me.x + sum(xs) > 1 or isclose(me.x + sum(xs), 1)",
    ),
    "tolerance of 1e-6": (
        "{D} + 1e-6 > {B} ** ({P} / {Q})",
        "(1 / {B}) ** ({P} / {Q})",
        "round(me.x + sum(xs), 6) >= 1",
    ),
}
_WRONG_TESTS = {
    "> where ℓ > 0": "{D} > {B} ** ({P} / {Q}) + 1e-9 or ({P} == 0 and {D} >= 1)",
    "> in plain floats where ℓ > 0": "{D} > {B} ** ({P} / {Q}) or ({P} == 0 and {D} >= 1)",
    "threshold rounded": "{D} >= round({B} ** ({P} / {Q}))",
    "threshold rounded to a tenth": "{D} >= round({B} ** ({P} / {Q}), 1)",
    "threshold 1% too low": "{D} >= {B} ** ({P} / {Q}) * 0.99",
    "gray nodes never active": "{D} >= {B} ** ({P} / {Q}) - 1e-9 and not me.gray",
}
_WRONG_SUMS = {
    "gray only above 1, or beside a whole x": "me.x + sum(xs) > 1 + 1e-9 or 1 in [me.x, *xs]",
    "the same in plain floats": "me.x + sum(xs) > 1 or 1 in [me.x, *xs]",
    "gray only from 1.01, or at a tie": "(s := me.x + sum(xs)) >= 1.01 or isclose(s, 1) or 1 in [me.x, *xs]",
    "sum rounded to two places": "round(me.x + sum(xs), 2) >= 1",
    "equal messages merged": "me.x + sum(set(xs)) >= ALMOST_ONE",
}

_COLOURS = "            colours = yield me.gray\n            me.white = [me.gray, *colours].count(False)\n"
_INNER_LOOP = "        for m in reversed(range(k)):\n"
_ROUNDS: dict[str, Swaps] = {
    "colours first, and an idle round": [
        (_COLOURS, ""),
        (_INNER_LOOP, f"{_INNER_LOOP}{_COLOURS}            yield\n"),
    ],
    "only the white speak": [
        ("yield me.gray", "yield None if me.gray else 'white'"),
        ("[me.gray, *colours].count(False)", "len(colours) + (not me.gray)"),
    ],
    "x shown only at the end": [
        ("me.x", "x"),
        ("    me.white = me.degree", "    x = 0\n    me.white = me.degree"),
        (".count(False)\n", ".count(False)\n    me.x = x\n"),
    ],
}


def styles() -> Iterator[tuple[str, Mutant]]:
    """Right programs, each with the name of the solution that it rewrites."""
    for solution in _TESTS:
        for name, formulas in _ARITHMETIC.items():
            yield _rewrite(solution, name, _formula_swaps(solution, *formulas))
    for (name, swaps), formulas in zip(_ROUNDS.items(), cycle(_ARITHMETIC.values())):
        yield _rewrite("algorithm_2", name, [*_formula_swaps("algorithm_2", *formulas), *swaps])
    lazy_coin = "me.p >= 1 or (me.p > 0 and me.random() < me.p)"
    yield _rewrite("algorithm_1", "a coin only where it matters", [("me.random() < me.p", lazy_coin)])


def mistakes() -> Iterator[tuple[str, Mutant]]:
    for solution in _TESTS:
        for name, test in _WRONG_TESTS.items():
            yield _rewrite(solution, name, _formula_swaps(solution, test=test))
        for name, covered in _WRONG_SUMS.items():
            yield _rewrite(solution, name, _formula_swaps(solution, covered=covered))


def _formula_swaps(solution: str, test: str = "", raised: str = "", covered: str = "") -> Swaps:
    originals = (_TESTS[solution], _RAISES[solution], (_SUM, {}))
    formulas = zip(originals, (test, raised, covered), strict=True)
    return [(old, f"({new.format(**letters)})") for (old, letters), new in formulas if new]


def _rewrite(solution: str, name: str, swaps: Swaps) -> tuple[str, Mutant]:
    text = SOLUTIONS[solution][0]
    for old, new in swaps:
        assert old in text, f"{solution} no longer has {old!r}"
        text = text.replace(old, new)
    return solution, Mutant(name, _IMPORTS + text)
