"""Steps and variables that the paper's algorithms have in common."""

from collections.abc import Iterator

from kwviz.algorithms import reasons
from kwviz.model.algorithm import Moment
from kwviz.model.exchange import Exchange
from kwviz.model.listing import Mark, Step
from kwviz.model.variables import Variable, Variables
from kwviz.proof.lemmas import degree_bound
from kwviz.text import count, number, range_text

LP_VARIABLES = (
    Variable("x", "x", "the fraction to which the node is in the set", title="fraction"),
    Variable(
        "dynamic_degree",
        "δ̃",
        "the white nodes in N(v), as the node last counted them",
        title="dynamic degree",
    ),
    Variable("a", "a", "the active nodes in N(v); 0 for a gray node", title="active nodes nearby"),
)
LP_PICTURE = {"wedge": "x", "halo": "z", "ring": "active"}


def learn_degrees(net: Exchange, v: Variables, first: Step, second: Step) -> Iterator[Step]:
    """Two rounds after which each node knows δ⁽²⁾, the largest degree within two hops."""
    v.delta1 = net.send("δ", net.network.degrees, bits=net.counter_bits).max()
    yield first
    v.delta2 = net.send("δ⁽¹⁾", v.delta1, bits=net.counter_bits).max()
    yield second


def sent(at: Moment) -> str:
    """What the step sent, as in "40 messages, 3 lost"."""
    messages = at.state.messages
    lost = f", {messages.lost.sum():,} lost" if messages and messages.lost is not None else ""
    return count(messages.count if messages else 0, "message") + lost


def say_first_hop(at: Moment) -> str:
    return f"Every node sends its degree ({sent(at)}) and keeps the largest as δ⁽¹⁾."


def say_second_hop(at: Moment) -> str:
    return f"Every node sends δ⁽¹⁾ ({sent(at)}) and so learns δ⁽²⁾, the largest degree within two hops."


def say_end(at: Moment) -> str:
    missed = int((at.state.dominator < 0).sum())
    members = int(at.state.in_set.sum())
    size = f"{members:,} of {count(len(at.network), 'node')}"
    if missed:
        return f"The set has {size} but leaves {count(missed, 'node')} without a dominator."
    form = "forms" if members == 1 else "form"
    work = count(at.state.round, "round") if at.state.round else count(members, "choice")
    return f"Done after {work}: {size} {form} a dominating set."


def _say_start(at: Moment) -> str:
    nodes = count(len(at.network), "node starts", "nodes start")
    return f"{nodes} white with x = 0; a node turns gray once x adds up to 1 over itself and its neighbours."


def _say_outer_start(at: Moment) -> str:
    white = count(int((~at.state.gray).sum()), "node is", "nodes are")
    return f"Outer iteration ℓ = {at.ell} begins: {white} white, and every z is reset to 0."


def _say_raise(at: Moment) -> str:
    rose = at.state.x > at.before.x
    if not rose.any():
        if at.state.active.any():
            return "The active nodes' x is already that high, so nothing rises."
        return "No node is active, so no x rises."
    who = count(int(rose.sum()), "active node raises", "active nodes raise")
    raised = f"{who} x to {range_text(at.state.x[rose])}"
    charged = int((at.state.z > at.before.z).sum())
    if lost := int((rose & (at.state.share == 0)).sum()):
        return f"{raised}, but {count(lost, 'has', 'have')} no white node nearby to take the rise as z."
    return f"{raised}, and the rise flows into the z of {count(charged, 'white node')}."


def _say_recolour(at: Moment) -> str:
    turned, white = int((at.state.gray & ~at.before.gray).sum()), int((~at.state.gray).sum())
    if not white and not turned:
        return "Every node is gray already."
    if not turned:
        return f"No further node finds itself covered, so {count(white, 'node stays', 'nodes stay')} white."
    left = count(white, "stays", "stay") if white else "none stays"
    turn = count(turned, "node, which turns", "nodes, which turn")
    return f"x now adds up to at least 1 around {turn} gray; {left} white."


def _say_recount(at: Moment) -> str:
    changed = int((at.state.dynamic_degree != at.before.dynamic_degree).sum())
    verb = "changes" if (at.state.dynamic_degree > at.before.dynamic_degree).any() else "falls"
    change = f"{verb} at {count(changed, 'node')}" if changed else "stays as it was everywhere"
    largest = at.state.dynamic_degree.max(initial=0)
    return f"Each node counts the white nodes around it: δ̃ {change}, and is at most {largest}."


def _say_duals_final(at: Moment) -> str:
    z = at.state.z
    if not z.any():
        return f"Outer iteration ℓ = {at.ell} has charged no z."
    total, largest = number(z.sum()), number(z.max())
    return f"Outer iteration ℓ = {at.ell} has charged Σz = {total}; the largest z is {largest}."


def _say_lp_end(at: Moment) -> str:
    total = f"Σx = {number(at.state.x.sum())}"
    if at.setup.algorithm.weighted:
        total += f" at a cost of {number(at.network.costs @ at.state.x)}"
    return f"The loops end after {count(at.state.round, 'round')} with {total}; next, x is rounded to a set."


def lemma_2_value(at: Moment) -> str:
    return f"≤ {number(degree_bound(at))}"


def lemma_3_value(at: Moment) -> str:
    return f"≤ {number(at.power(at.m + 1))}"


START = Step(1, _say_start, shows=LP_PICTURE)
# Each algorithm gives these their line numbers, with `Step.at`.
OUTER_START = Step(
    0, _say_outer_start, marks=(Mark.OUTER_START,), shows=LP_PICTURE, reasons=reasons.for_outer_start
)
RAISE = Step(
    0, _say_raise, marks=(Mark.AFTER_RAISE,), shows={**LP_PICTURE, "flow": "share"}, reasons=reasons.for_raise
)
SEND_X = Step(0, lambda at: f"Every node sends its x to its neighbours ({sent(at)}).", shows=LP_PICTURE)
RECOLOUR = Step(0, _say_recolour, about="coverage", shows=LP_PICTURE, reasons=reasons.for_recolour)
SEND_COLOUR = Step(
    0, lambda at: f"Every node sends its colour to its neighbours ({sent(at)}).", shows=LP_PICTURE
)
RECOUNT = Step(0, _say_recount, about="dynamic_degree", shows=LP_PICTURE, reasons=reasons.for_recount)
DUALS_FINAL = Step(0, _say_duals_final, marks=(Mark.DUALS_FINAL,), shows=LP_PICTURE)
LP_END = Step(0, _say_lp_end, marks=(Mark.LP_END,), shows=LP_PICTURE)
