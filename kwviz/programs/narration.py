"""Captions and reasons for code that kwviz has never seen: they tell what changed."""

from collections.abc import Iterator

import numpy as np

from kwviz.algorithms.shared_steps import say_end, sent
from kwviz.model.algorithm import Moment
from kwviz.model.listing import Mark, Reason
from kwviz.text import count, number, span

_NAMED = 3


def say_start(at: Moment) -> str:
    if not len(at.network):
        return "The graph has no nodes yet."
    nodes = count(len(at.network), "node runs its", "nodes each run their")
    return f"{nodes} own copy of the program, which learns of the others only through messages."


def say_compute(at: Moment, finishing: int) -> str:
    state, before, events = at.state, at.before, []
    own = {each.name: each.symbol for each in at.setup.algorithm.variables if each.symbol.startswith("me.")}
    if "x" in own and (moved := state.x != before.x).any():
        verb = "rises" if (state.x >= before.x).all() else "changes"
        events.append(f"x {verb} to {span(state.x[moved])} at {count(int(moved.sum()), 'node')}")
    for name, one, many in (
        ("gray", "turns gray", "turn gray"),
        ("active", "becomes active", "become active"),
        ("in_set", "joins the set", "join the set"),
    ):
        if turned := int((state.values[name] & ~before.values[name]).sum()):
            events.append(count(turned, f"node {one}", f"nodes {many}"))
    if not events:
        changed = [symbol for name, symbol in own.items() if state.values[name] is not before.values[name]]
        if changed:
            names = ", ".join(changed[:_NAMED]) + " and more" * (len(changed) > _NAMED)
            events.append(f"{names} change{'s' * (len(changed) == 1)}")
    if finishing:
        events.append(count(finishing, "node finishes", "nodes finish"))
    lead = "The nodes read their inboxes" if state.round else "The nodes start"
    return f"{lead}: {'; '.join(events) or 'nothing that is recorded changes'}."


def say_send(at: Moment) -> str:
    messages = at.state.messages
    assert messages is not None and messages.senders is not None
    senders = int(messages.senders.sum())
    if not senders:
        return "Nobody has anything to send, but the round passes all the same."
    who = "Every node sends" if senders == len(at.network) else count(senders, "node sends", "nodes send")
    values = messages.values[messages.senders].tolist()
    kinds = set(map(type, values))
    what = "a message"
    if kinds == {bool}:
        what = "True or False" if len(set(values)) > 1 else str(values[0])
    elif kinds <= {int, float} and all(abs(value) < 1e100 for value in values):
        what = (
            number(values[0])
            if len(set(values)) == 1
            else f"a number from {number(min(values))} to {number(max(values))}"
        )
    return f"{who} {what} to each neighbour ({sent(at)})."


def say_finish(at: Moment) -> str:
    if Mark.END in at.state.kind.marks and at.state.round:
        return say_end(at)
    outcome = f"Σx = {number(at.state.x.sum())}"
    if Mark.END in at.state.kind.marks:
        outcome = f"{count(int(at.state.in_set.sum()), 'node')} in the set"
    return f"The program ends after {count(at.state.round, 'round')} with {outcome}."


def why_compute(at: Moment) -> Iterator[Reason]:
    state, before, when = at.state, at.before, f"After round {at.state.round}"
    values = {"old": before.x, "x": state.x, "share": state.share}
    yield Reason("x", state.x != before.x, f"{when}, x went from [old] to [x].", values)
    yield Reason(
        "colour", state.gray & ~before.gray, f"{when} it turned gray; x added up to [x:sum].", values
    )
    yield Reason("colour", before.gray & ~state.gray, f"{when} it turned white again.")
    yield Reason("set", state.in_set & ~before.in_set, f"{when} it joined the set.")
    yield Reason("set", before.in_set & ~state.in_set, f"{when} it left the set.")
    if paths := state.kind.paths:
        done = np.array(list(map(bool, paths.distinct)), dtype=bool)[paths.of_node] & ~paths.waiting
        yield Reason("done", done, f"{when} it finished.")
