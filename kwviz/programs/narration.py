"""Captions and reasons for code that kwviz has never seen: they tell what changed."""

import re
from collections import Counter
from collections.abc import Iterator

import numpy as np

from kwviz.algorithms.shared_steps import say_end, sent
from kwviz.arrays import Array, Mask, is_text
from kwviz.model.algorithm import Moment
from kwviz.model.listing import Mark, Reason
from kwviz.text import count, number, range_text, shortened

_NAMED = 3
_LONGEST_QUOTE = 30
_LONGEST_WORD = 12


def say_start(at: Moment) -> str:
    if not len(at.network):
        return "The graph has no nodes yet."
    nodes = count(len(at.network), "node runs its", "nodes each run their")
    return f"{nodes} own copy of the program, which learns of the others only through messages."


def say_begin(at: Moment) -> str:
    if Mark.OUTER_START in at.state.kind.marks:
        return f"Outer iteration ℓ = {at.ell} begins, and z returns to 0."
    return f"Inner iteration m = {at.m} begins."


def say_compute(at: Moment, finishing: int) -> str:
    state, before, events = at.state, at.before, []
    own = {each.name: each.symbol for each in at.setup.algorithm.variables if each.is_own}
    if "x" in own and (moved := state.x != before.x).any():
        verb = "rises" if (state.x >= before.x).all() else "changes"
        events.append(f"x {verb} to {range_text(state.x[moved])} at {count(int(moved.sum()), 'node')}")
    for name, one, many in (
        ("gray", "turns gray", "turn gray"),
        ("active", "becomes active", "become active"),
        ("in_set", "joins the set", "join the set"),
    ):
        if turned := int((state.values[name] & ~before.values[name]).sum()):
            events.append(count(turned, f"node {one}", f"nodes {many}"))
    if not events:
        changes = {symbol: _changed(before.values[name], state.values[name]) for name, symbol in own.items()}
        if changed := [symbol for symbol, where in changes.items() if where.any()]:
            names = ", ".join(changed[:_NAMED]) + " and more" * (len(changed) > _NAMED)
            nodes = count(int(np.any([changes[symbol] for symbol in changed], axis=0).sum()), "node")
            events.append(f"{names} change{'s' * (len(changed) == 1)} at {nodes}")
    if (marked := state.kind.marked) is not None and (earlier := before.kind.marked) is not None:
        for ports, verb in ((marked & ~earlier, "marked"), (earlier & ~marked, "unmarked")):
            if ports.any():
                events.append(f"{count(int(ports.sum()), 'port is', 'ports are')} {verb}")
    if finishing:
        events.append(count(finishing, "node finishes", "nodes finish"))
    lead = "The nodes read their inboxes" if state.round else "The nodes start"
    return f"{lead}: {'; '.join(events) or 'nothing that is recorded changes'}."


def _changed(old: Array | None, new: Array | None) -> Mask:
    if new is None or new is old:
        return np.zeros(0 if new is None else len(new), dtype=bool)
    lacking = new == "" if is_text(new) else new != new
    changed: Mask = ~lacking if old is None else (new != old) & ~(lacking & (old != old))
    return changed


def say_send(at: Moment) -> str:
    messages = at.state.messages
    assert messages is not None and messages.senders is not None
    senders = int(messages.senders.sum())
    if not senders:
        return "Nobody has anything to send, but the round passes all the same."
    who = "Every node sends" if senders == len(at.network) else count(senders, "node sends", "nodes send")
    if messages.carried is not None:
        return f"{who} by port, so neighbours may hear different things ({sent(at)})."
    values = messages.values[messages.senders].tolist()
    kinds = set(map(type, values))
    what = "a message"
    if kinds == {bool}:
        what = "True or False" if len(set(values)) > 1 else str(values[0])
    elif kinds == {str} and len(set(values)) == 1:
        what = f"“{shortened(values[0], _LONGEST_QUOTE)}”"
    elif kinds == {int} and not at.network.names_of_hashed_ids.keys().isdisjoint(values):
        what = "an id"
    elif kinds <= {int, float} and all(abs(value) < 1e100 for value in values):
        what = (
            number(values[0])
            if len(set(values)) == 1
            else f"a number from {number(min(values))} to {number(max(values))}"
        )
    return f"{who} {what} to each neighbour ({sent(at)})."


def say_failure(error: str, at: Moment) -> str:
    """Without the quoted line, which the listing lights."""
    return re.sub(r" of [^(]* \(`.*`\):", ":", error, count=1)


def _outcome(at: Moment) -> str:
    """What the picture shows in the end, in counts."""
    parts, kind = [], at.state.kind
    if name := kind.shows.get("tint"):
        values = at.state.values[name]
        tally = Counter(values[_changed(None, values)].tolist())
        if is_text(values) and 0 < len(tally) <= _NAMED:
            parts += [f"{nodes:,} {shortened(text, _LONGEST_WORD)}" for text, nodes in tally.most_common()]
        else:
            parts.append(
                f"{shortened(name, _LONGEST_QUOTE)} has {count(len(tally), 'value', 'different values')}"
            )
    if kind.marked is not None:
        parts.append(
            count(int(kind.marked.reshape(-1, 2).any(axis=1).sum()), "edge is marked", "edges are marked")
        )
    return f": {', '.join(parts)}" * bool(parts)


def say_finish(at: Moment) -> str:
    if not at.setup.algorithm.dominates:
        total = sum(state.messages.count for state in at.states if state.messages)
        spent = f"{count(at.state.round, 'round')} and {count(total, 'message')}"
        return f"The program ends after {spent}{_outcome(at)}."
    if Mark.END in at.state.kind.marks and at.state.round:
        return say_end(at)
    outcome = f"Σx = {number(at.state.x.sum())}"
    if Mark.END in at.state.kind.marks:
        outcome = f"{count(int(at.state.in_set.sum()), 'node')} in the set"
    return f"The program ends after {count(at.state.round, 'round')} with {outcome}."


def why_compute(at: Moment) -> Iterator[Reason]:
    state, before, when = at.state, at.before, f"After round {at.state.round}"
    values = {"old": before.x, "x": state.x, "share": state.values.get("share", state.x)}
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
