"""The proofs that count white or active nodes: Lemmas 2, 3, 5 and 6, and that x exists and covers."""

import numpy as np

from kwviz.model.algorithm import Moment
from kwviz.model.listing import Mark
from kwviz.model.state import State
from kwviz.proof.chains.chain import (
    Chain,
    Citation,
    Inequality,
    node_with_largest,
    nonzero_around,
    previous_state,
    written_sum,
)
from kwviz.proof.ledger import truly_white
from kwviz.proof.lemmas import degree_bound
from kwviz.text import count, number

_NEVER_GROWS = "A gray node never turns white again, so δ̃ never grows."


def lemma_2(at: Moment, node: int) -> Chain:
    return _dynamic_degree_chain(at, node, knows_delta=True)


def lemma_5(at: Moment, node: int) -> Chain:
    return _dynamic_degree_chain(at, node, knows_delta=False)


def _dynamic_degree_chain(at: Moment, node: int, knows_delta: bool) -> Chain:
    setup, around = at.setup, at.network.neighbourhood(node)
    weight_term, base = ("(cₘₐₓ/c)·", "T") if setup.algorithm.weighted else ("", "(Δ+1)")
    weight = setup.max_cost / setup.costs[node]
    bound = f"{base}^{{(ℓ+1)/k}}", degree_bound(at)
    test = at.latest(Mark.BEFORE_RAISE)
    inequalities: tuple[Inequality, ...]
    if at.ell == setup.k - 1:
        case = "This is the first outer iteration, so nothing has happened yet."
        reason = "No degree exceeds Δ"
        if setup.algorithm.weighted:
            reason += ", no cost is below 1"
        inequalities = (
            Inequality(
                "=", f"{weight_term}(δ + 1)", weight * len(around), "All of N(v) starts white.", nodes=around
            ),
            Inequality("≤", *bound, f"{reason}, and ℓ + 1 = k.", f"Δ = {setup.base - 1}"),
        )
    elif test.active[node]:
        case = "It was active at the last test, with m = 0. (An idle node is below the bound already.)"
        white = nonzero_around(at, node, truly_white(at.state))
        reason = "Nodes recolour before they send their colour, so the count is up to date."
        covers = "With m = 0 an active node raises x to 1, which alone covers all of N(v)."
        inequalities = (
            Inequality("=", f"{weight_term}white nodes in N(v)", weight * len(white), reason, nodes=white),
            Inequality("=", "0", 0, covers, f"x = {number(at.state.x[node])}", around),
            Inequality("≤", *bound, "The bound is positive."),
        )
    else:
        case = "It was idle at the last test, with m = 0. (An active node takes x = 1, and so δ̃ = 0.)"
        at_test = weight * test.dynamic_degree[node]
        failed = "It failed that test, and this was the threshold in the outer iteration for ℓ + 1."
        inequalities = (
            Inequality(
                "≤",
                f"{weight_term}δ̃ at that test",
                at_test,
                _NEVER_GROWS,
                nodes=nonzero_around(at, node, ~test.gray),
            ),
            *([Inequality("≤", *bound, failed)] if knows_delta else _bound_by_gamma(at, node, bound)),
        )
    return Chain(case, f"{weight_term}δ̃", weight * at.state.dynamic_degree[node], inequalities)


def _bound_by_gamma(at: Moment, node: int, bound: tuple[str, float]) -> list[Inequality]:
    """The end of Lemma 5, in which a node's threshold comes from γ⁽²⁾."""
    start = previous_state(at, Mark.OUTER_START)
    two_hops = np.unique(np.concatenate([*map(at.network.neighbourhood, at.network.neighbourhood(node))]))
    busiest, gamma2 = node_with_largest(two_hops, start.dynamic_degree), int(start.gamma2[node])
    return [
        Inequality(
            "≤",
            "γ⁽²⁾^{(ℓ+1)/(ℓ+2)}",
            gamma2 ** ((at.ell + 1) / (at.ell + 2)),
            "It failed that test, and this was its threshold in the outer iteration for ℓ + 1.",
            f"γ⁽²⁾ = {gamma2}",
        ),
        Inequality(
            "≤",
            *bound,
            "γ⁽²⁾ was some node's δ̃ as that iteration began, so by induction at most (Δ+1)^{(ℓ+2)/k}.",
            f"γ⁽²⁾ = {gamma2} against {number(at.power(at.ell + 2))}",
            busiest,
            Citation("lemma-5", start.step, int(busiest[0])),
        ),
    ]


def lemma_3(at: Moment, node: int) -> Chain:
    return _active_count_chain(at, node, knows_delta=True)


def lemma_6(at: Moment, node: int) -> Chain:
    return _active_count_chain(at, node, knows_delta=False)


def _active_count_chain(at: Moment, node: int, knows_delta: bool) -> Chain:
    active, bound = nonzero_around(at, node, at.state.active), ("(Δ+1)^{(m+1)/k}", at.power(at.m + 1))
    if at.state.gray[node]:
        inequality = Inequality("≤", *bound, "Only a white node counts the active nodes around it.")
        return Chain("It is gray. A white node shows the whole argument.", "a", 0, (inequality,))
    if at.m == at.setup.k - 1:
        size = at.network.degrees[node] + 1
        inequalities = (
            Inequality("≤", "δ + 1", size, "At most all of N(v) is active.", nodes=active),
            Inequality("≤", *bound, "No degree exceeds Δ, and m + 1 = k.", f"Δ = {at.setup.base - 1}"),
        )
        return Chain("It is white, and this is the first inner iteration.", "a", len(active), inequalities)
    test = previous_state(at, Mark.BEFORE_RAISE)
    were_active = nonzero_around(at, node, test.active)
    reason = "δ̃ never grows and the threshold stays, so whoever is active now was active then."
    return Chain(
        "It is still white after the raise for m + 1. Many active nodes would have covered it.",
        "a",
        len(active),
        (
            Inequality("≤", "a at the test before", len(were_active), reason, nodes=were_active),
            *(_bound_by_coverage(at, node, *bound) if knows_delta else _bound_by_a1(at, node, test, bound)),
        ),
    )


def _bound_by_coverage(at: Moment, node: int, term: str, value: float) -> list[Inequality]:
    """Bounds the active nodes around a node that stayed white, given that each has x ≥ 1/`value`."""
    contributors, coverage = nonzero_around(at, node, at.state.x), at.state.coverage[node]
    return [
        Inequality(
            "≤",
            f"{term} · Σx over N(v)",
            value * coverage,
            f"Each of them then raised its x to at least 1/{term}.",
            f"Σx over N(v) = {written_sum(at.state.x[contributors])}",
            contributors,
        ),
        Inequality(
            "≤",
            term,
            value,
            "The node is still white, so x adds up to less than 1 around it.",
            "",
            contributors,
        ),
    ]


def _bound_by_a1(at: Moment, node: int, test: State, bound: tuple[str, float]) -> list[Inequality]:
    """The end of Lemma 6, in which a node's x comes from a⁽¹⁾."""
    raiser = node_with_largest(nonzero_around(at, node, test.active), test.a1)
    a1 = int(test.a1[raiser].max(initial=0))
    crowded = node_with_largest(at.network.neighbourhood(int(raiser[0]) if raiser.size else node), test.a)
    return [
        *_bound_by_coverage(at, node, "(largest a⁽¹⁾)^{(m+1)/(m+2)}", a1 ** ((at.m + 1) / (at.m + 2))),
        Inequality(
            "≤",
            *bound,
            "Each a⁽¹⁾ was some node's count at that test, so by induction at most (Δ+1)^{(m+2)/k}.",
            f"a⁽¹⁾ = {a1} against {number(at.power(at.m + 2))}",
            crowded,
            Citation("lemma-6", test.step, int(crowded[0])),
        ),
    ]


def x_defined(at: Moment, node: int) -> Chain:
    state = at.state
    if not (state.active[node] and at.m):
        inequality = Inequality("≥", "0", 0, "A count is never negative.")
        return Chain(
            "It takes no negative power, as it is idle or m = 0.", "a⁽¹⁾", state.a1[node], (inequality,)
        )
    white = nonzero_around(at, node, ~state.gray)
    counts = "A white node in N(v) counts this one as active, and sends its count back."
    inequalities = (
        Inequality("≥", "min(1, white nodes in N(v))", min(1, len(white)), counts, nodes=white),
        Inequality("≥", "1", 1, "Only a node with δ̃ ≥ 1 is active.", f"δ̃ = {state.dynamic_degree[node]}"),
    )
    return Chain("It is active, so it takes a negative power of a⁽¹⁾.", "a⁽¹⁾", state.a1[node], inequalities)


def primal_feasible(at: Moment, node: int) -> Chain:
    test, x = at.latest(Mark.BEFORE_RAISE), at.state.x
    inequalities: tuple[Inequality, ...]
    if test.gray[node]:
        case = "It was gray at the very last test. (A node still white then sets its own x to 1.)"
        contributors = nonzero_around(at, node, test.x)
        at_test = written_sum(test.x[contributors])
        inequalities = (
            Inequality(
                "≥",
                "that sum at the last test",
                test.coverage[node],
                "No x ever falls.",
                at_test,
                contributors,
            ),
            Inequality("≥", "1", 1, "A node turns gray only once x adds up to 1 around it."),
        )
    else:
        case = "It was still white at the very last test, with ℓ = 0 and m = 0."
        degree, white = int(test.dynamic_degree[node]), nonzero_around(at, node, ~test.gray)
        passes = "With ℓ = 0, δ̃ ≥ 1 makes a node active, and with m = 0 it then raises x to 1."
        inequalities = (
            Inequality("≥", "its own x", x[node], "N(v) includes the node, and no x is negative."),
            Inequality("≥", "min(1, δ̃ at that test)", min(1, degree), passes, f"δ̃ = {degree}"),
            Inequality(
                "≥", "1", 1, "A white node counts itself in δ̃.", count(len(white), "white node"), white
            ),
        )
    return Chain(case, "Σx over N(v)", at.state.coverage[node], inequalities)
