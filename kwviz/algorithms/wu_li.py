"""Wu and Li's marking algorithm, which finds a connected dominating set in two rounds."""

from collections.abc import Iterator

import numpy as np
from scipy.sparse.csgraph import connected_components

from kwviz.algorithms import baseline
from kwviz.algorithms.shared_steps import sent
from kwviz.arrays import Array, Mask
from kwviz.graphs.network import Network
from kwviz.model.algorithm import Algorithm, Moment, Setup
from kwviz.model.exchange import Exchange
from kwviz.model.inbox import Inbox
from kwviz.model.invariant import Invariant, Measurement
from kwviz.model.listing import Line, Listing, Mark, Reason, Step
from kwviz.model.variables import Variable, Variables
from kwviz.proof import ledger, lemmas
from kwviz.text import count


def wu_li(setup: Setup, net: Exchange, v: Variables) -> Iterator[Step]:
    network = setup.network
    nodes, ids = range(len(network)), _ids(network)
    lists = [set(network.neighbourhood(node).tolist()) - {node} for node in nodes]
    yield START
    list_bits = network.max_degree * net.id_bits
    known = _senders_heard(net.send("list of neighbours (its length)", network.degrees, bits=list_bits))
    yield SEND_LISTS
    # Two of its neighbours are apart if some neighbour u is not adjacent to all the others.
    v.active = _mask([any(len(lists[me] & lists[u]) < len(lists[me]) - 1 for u in known[me]) for me in nodes])
    yield MARK
    marked = v.active.tolist()
    inbox = net.send("marked", v.active, bits=1)
    heard = _senders_heard(inbox)
    yield SEND_MARK
    above = [[u for u in known[me] & heard[me] if marked[u] and ids[u] > ids[me]] for me in nodes]
    v.rule_1 = _mask([marked[me] and any(lists[me] - {u} <= lists[u] for u in above[me]) for me in nodes])
    v.rule_2 = _mask([marked[me] and _pair_covers(lists, me, above[me]) for me in nodes]) & ~v.rule_1
    v.active = v.active & ~v.rule_1 & ~v.rule_2
    yield PRUNE
    v.leader = (inbox.count() == 0) & _mask([all(ids[u] < ids[me] for u in lists[me]) for me in nodes])
    baseline.set_members(v, v.active | v.leader)
    yield JOIN
    yield END


def _ids(network: Network) -> list[int]:
    """The nodes' ids: their labels if these are distinct whole numbers, and else their indices."""
    names = [str(label) for label in network.labels]
    numbers = [int(name) for name in names if name.removeprefix("-").isdecimal() and len(name) < 100]
    return numbers if len(set(numbers)) == len(names) else list(range(len(names)))


def _senders_heard(inbox: Inbox) -> list[set[int]]:
    """For each node, the neighbours whose message reached it."""
    heard: list[set[int]] = [set() for _ in inbox.values]
    for receiver, sender in np.column_stack(inbox.pairs()).tolist():
        if receiver != sender:
            heard[receiver].add(sender)
    return heard


def _pair_covers(lists: list[set[int]], me: int, others: list[int]) -> bool:
    """Whether some two of `others` are together adjacent to every neighbour of `me`."""
    rests = (lists[me] - lists[u] for u in others)
    return any(rest <= lists[w] for i, rest in enumerate(rests) for w in others[:i])


def _mask(flags: list[bool]) -> Mask:
    return np.array(flags, dtype=bool)


def _measure_pieces(network: Network, members: Array) -> Measurement:
    inside = network.closed[members][:, members]
    pieces = connected_components(inside, directed=False)[0] if members.any() else 0
    return Measurement.overall(float(pieces), "≤", network.component_count, members)


def _say_mark(at: Moment) -> str:
    marked = count(int(at.state.active.sum()), "node has", "nodes have")
    return f"{marked} two neighbours that are not adjacent, which earns a mark."


def _say_prune(at: Moment) -> str:
    first, second = int(at.state.rule_1.sum()), int(at.state.rule_2.sum())
    return (
        f"Marks go where larger ids do the same job: {first:,} for one such neighbour, {second:,} for a pair."
    )


def _say_join(at: Moment) -> str:
    cliques = int(at.state.leader.sum())
    leaders = f", and so does the largest id in {count(cliques, 'clique')} with no mark" if cliques else ""
    if cliques and at.setup.settings.has_faults:
        leaders = f", with {count(cliques, 'other')} that heard of no mark and no larger id"
    return f"{count(int(at.state.active.sum()), 'marked node joins', 'marked nodes join')} the set{leaders}."


def _why_mark(at: Moment) -> Iterator[Reason]:
    yield Reason("active", at.state.active, "Marked because two of its neighbours are not adjacent.")
    yield Reason("active", ~at.state.active, "Not marked: it sees no two neighbours that are apart.")


def _why_prune(at: Moment) -> Iterator[Reason]:
    yield Reason(
        "active", at.state.rule_1, "Unmarked: a marked neighbour with a larger id covers all of N(v)."
    )
    yield Reason(
        "active", at.state.rule_2, "Unmarked: two marked neighbours with larger ids cover N(v) together."
    )
    yield Reason(
        "active",
        at.state.active,
        "Stays marked: no marked neighbour with a larger id covers N(v), nor does a pair of them.",
    )
    yield Reason("active", ~at.before.active, "Was not marked in the first place.")


def _why_join(at: Moment) -> Iterator[Reason]:
    yield Reason("set", at.state.leader, "Joined as the largest id where nobody is marked.")


_step = baseline.steps(
    shows={"fill": "dominated", "ring": "active", "star": "in_set"}, words={"ring": "marked"}
)
START = _step(1, baseline.say_start)
SEND_LISTS = _step(2, lambda at: f"Every node sends the list of its neighbours ({sent(at)}).")
MARK = _step(3, _say_mark, reasons=_why_mark)
SEND_MARK = _step(4, lambda at: f"Every node says whether it is marked ({sent(at)}).")
PRUNE = _step(5, _say_prune, also=(6,), reasons=_why_prune)
JOIN = _step(7, _say_join, also=(8,), reasons=_why_join)
END = baseline.end(9)
LISTING = Listing(
    "Wu–Li · marking",
    (
        Line(1, "nobody is marked"),
        Line(2, "send the list of neighbours"),
        Line(3, "mark if two of them are apart", lambda at: f"{at.state.active.sum()} marked", "active"),
        Line(4, "send the mark"),
        Line(5, "unmark if one larger id covers N(v)"),
        Line(6, "unmark if two larger ids cover it"),
        Line(7, "if marked: join the set"),
        Line(8, "in a clique, the largest id joins"),
        Line(9, "end"),
    ),
    "Lines 5 and 6 act at once, on the neighbours marked in line 3.",
)

WU_LI = Algorithm(
    name="wu-li",
    title="Wu–Li",
    idea=(
        "Nodes that link two others join, unless larger ids do their job: "
        "2 rounds, a connected set, but no good bound on its size."
    ),
    program=wu_li,
    listings=lambda setup: {baseline.PHASE: LISTING},
    variables=(
        Variable("rule_1", "line 5", "unmarked because of one neighbour", title="unmarked by line 5"),
        Variable("rule_2", "line 6", "unmarked because of two neighbours", title="unmarked by line 6"),
        Variable("leader", "leader", "has the largest id in a clique", title="leader of a clique"),
        *ledger.SET_VARIABLES,
    ),
    invariants=(
        Invariant(
            name="connected",
            title="The set is connected",
            quantity="pieces of the set",
            formula="pieces of the set ≤ components",
            meaning="Within each component of the graph, the members can reach each other through members.",
            at=Mark.END,
            measure=lambda at: _measure_pieces(at.network, at.state.in_set),
        ),
        lemmas.DOMINATING,
    ),
    observers=(ledger.record_dominators,),
    reads=("loss", "crash"),
    pace=lambda at: "It takes 2 rounds on any graph, and aims at a connected set, not at a smallest one.",
)
