"""The captions and reasons of a user's program. Since kwviz does not know the code, they say what changed."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np

from kwviz.algorithms.shared_steps import say_end, sent
from kwviz.arrays import Array, Mask, is_text
from kwviz.graphs.network import Network
from kwviz.model.algorithm import Moment
from kwviz.model.listing import Mark, Reason
from kwviz.programs.variable_arrays import has_value
from kwviz.text import count, number, range_text, shortened

_MOST_NAMES = 3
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
    symbols = {each.name: each.symbol for each in at.setup.algorithm.variables if each.is_program_variable}
    if "x" in symbols and (x_changed := state.x != before.x).any():
        verb = "rises" if (state.x >= before.x).all() else "changes"
        events.append(
            f"x {verb} to {range_text(state.x[x_changed])} at {count(int(x_changed.sum()), 'node')}"
        )
    for name, one, many in (
        ("gray", "turns gray", "turn gray"),
        ("active", "becomes active", "become active"),
        ("in_set", "joins the set", "join the set"),
    ):
        if turned := int((state.values[name] & ~before.values[name]).sum()):
            events.append(count(turned, f"node {one}", f"nodes {many}"))
    if not events:
        changes = {
            symbol: _changed_nodes(before.values[name], state.values[name])
            for name, symbol in symbols.items()
        }
        if changed := [symbol for symbol, where in changes.items() if where.any()]:
            names = ", ".join(changed[:_MOST_NAMES])
            if len(changed) > _MOST_NAMES:
                names += " and more"
            nodes = count(int(np.any([changes[symbol] for symbol in changed], axis=0).sum()), "node")
            events.append(f"{names} {'changes' if len(changed) == 1 else 'change'} at {nodes}")
    if (marked := state.kind.marked) is not None and (earlier := before.kind.marked) is not None:
        for ports, verb in ((marked & ~earlier, "marked"), (earlier & ~marked, "unmarked")):
            if ports.any():
                events.append(f"{count(int(ports.sum()), 'port is', 'ports are')} {verb}")
    if finishing:
        events.append(count(finishing, "node finishes", "nodes finish"))
    lead = "The nodes read their inboxes" if state.round else "The nodes start"
    return f"{lead}: {'; '.join(events) or 'nothing that is recorded changes'}."


def _changed_nodes(old: Array | None, new: Array | None) -> Mask:
    if new is None or new is old:
        return np.zeros(0 if new is None else len(new), dtype=bool)
    if old is None:
        return has_value(new)
    changed: Mask = (new != old) & (has_value(new) | has_value(old))  # NaN differs even from NaN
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
    what = _describe_messages(at.network, messages.values[messages.senders].tolist())
    return f"{who} {what} to each neighbour ({sent(at)})."


def _describe_messages(network: Network, values: list[Any]) -> str:
    """As in "True or False", "an id" or "a number from 1 to 5"."""
    kinds = set(map(type, values))
    if kinds == {bool}:
        return "True or False" if len(set(values)) > 1 else str(values[0])
    if kinds == {str} and len(set(values)) == 1:
        return f"“{shortened(values[0], _LONGEST_QUOTE)}”"
    if kinds == {int} and not network.names_of_hashed_ids.keys().isdisjoint(values):
        return "an id"
    if kinds <= {int, float} and all(abs(value) < 1e100 for value in values):
        if len(set(values)) == 1:
            return number(values[0])
        return f"a number from {number(min(values))} to {number(max(values))}"
    return "a message"


def say_failure(error: str, at: Moment) -> str:
    """The error's message without its quoted line, which the listing lights."""
    return re.sub(r" of [^(]* \(`.*`\):", ":", error, count=1)


def _outcome_counts(at: Moment) -> str:
    """What the picture shows in the end, in counts."""
    counts, kind = [], at.state.kind
    if name := kind.shows.get("tint"):
        values = at.state.values[name]
        tally = Counter(values[has_value(values)].tolist())
        if is_text(values) and 0 < len(tally) <= _MOST_NAMES:
            counts += [f"{nodes:,} {shortened(text, _LONGEST_WORD)}" for text, nodes in tally.most_common()]
        else:
            counts.append(
                f"{shortened(name, _LONGEST_QUOTE)} has {count(len(tally), 'value', 'different values')}"
            )
    if kind.marked is not None:
        counts.append(
            count(int(kind.marked.reshape(-1, 2).any(axis=1).sum()), "edge is marked", "edges are marked")
        )
    return f": {', '.join(counts)}" if counts else ""


def say_finish(at: Moment) -> str:
    if not at.setup.algorithm.dominates:
        total = sum(state.messages.count for state in at.states if state.messages)
        cost = f"{count(at.state.round, 'round')} and {count(total, 'message')}"
        return f"The program ends after {cost}{_outcome_counts(at)}."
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
