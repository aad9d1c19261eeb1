"""Runs a user's program as true message passing: a generator for each node, advanced a round at a time."""

import inspect
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import count as counting
from types import FrameType
from typing import Any

import numpy as np

from kwviz.arrays import Array, Mask, frozen
from kwviz.graphs.network import Network
from kwviz.graphs.node_ids import uniform
from kwviz.model.exchange import Exchange, Messages
from kwviz.model.faults import Faults
from kwviz.model.settings import Settings
from kwviz.programs.guard import (
    ErrorLocation,
    Frames,
    Guard,
    LimitExceeded,
    ProgramError,
    RuleError,
    SourceLine,
)
from kwviz.programs.me import REUSABLE_NAMES, Me, NodeRecord, Value
from kwviz.programs.message_router import MessageRouter
from kwviz.programs.ports import Arrivals
from kwviz.programs.program import Program
from kwviz.programs.source import FunctionSource
from kwviz.programs.variable_arrays import VariableRecorder

_MAX_NODE_ROUNDS = 20 * 10**6  # each takes some 100 bytes of history


@dataclass(frozen=True, eq=False)
class Turn:
    """The record of one turn, in which all nodes compute up to their next yield and then send."""

    values: dict[str, Array]
    lines_run: list[tuple[int, ...]]
    """For each node, the lines that it ran."""
    waiting_at: list[tuple[int, ...]]
    """For each node, the `yield from` lines and lastly the yield at which it stands; none once it is done."""
    sent: Messages | None
    marked: Mask
    """Which of the network's directed edges are marked."""
    counters_at_raise: frozenset[tuple[Value | None, ...]]
    """The loop counters of the nodes whose x rose, at the moment that it did."""


@dataclass(eq=False, slots=True)
class _Node:
    """One node's running copy of the program."""

    record: NodeRecord = field(default_factory=NodeRecord)
    generator: Any = None
    inbox: Arrivals | None = None


class Execution:
    """Runs a program to its end when it is made, and holds the turns.

    Without `history`, only the last turn is kept and no lines are traced.
    """

    def __init__(self, network: Network, settings: Settings, program: Program, history: bool) -> None:
        assert program.node and program.source
        self._network, self._settings, self._program, self._history = network, settings, program, history
        self._function, self.source = program.node, program.source
        self._nodes = [_Node() for _ in network.labels]
        self._max_cost = float(network.costs.max(initial=0))
        self._current = 0
        self._lines_run: dict[tuple[str, int], None] = {}  # plain tuples are quicker to make than SourceLines
        self._interned: dict[tuple[int, ...], tuple[int, ...]] = {}
        self.net = Exchange(network, Faults(network, settings))
        self._router, self._recorder = MessageRouter(network, self.net, history), VariableRecorder()
        self._marked: Mask = frozen(np.zeros(2 * network.edge_count, dtype=bool))
        self._hidden_names = _names_to_hide(self.source)
        self.inputs = network.inputs
        self.turns: list[Turn] = []
        self._guard = Guard(
            program.turn_seconds, "Does a loop lack a yield?", self._locate, program.run_seconds
        )
        self.failure: ProgramError | None = None
        try:
            self._guard.call(self._run)
        except ProgramError as error:
            if self._nodes and self._nodes[self._current].record.provided:
                error.node = self._current
            if error.node is None or not (history and program.up_to_error):
                raise
            self._add_failed_turn(error)
        self.turns = [
            replace(turn, values=self._recorder.without_early_texts(turn.values)) for turn in self.turns
        ]

    def assigns(self, name: str) -> bool:
        """Whether the program sets this attribute of `me`, anywhere in its text or in this run."""
        return name in self.source.attributes_set or name in self.turns[-1].values

    def may_read(self, name: str) -> bool:
        """Whether the program reads this attribute of `me`, anywhere in its text or in this run."""
        return name in self.source.attributes_read or self.did_read(name)

    def did_read(self, name: str) -> bool:
        """Whether some node read this attribute of `me` in this run."""
        return any(name in node.record.names_read for node in self._nodes)

    @property
    def dominates(self) -> bool:
        """Whether the program is about dominating sets at all."""
        return self.assigns("x") or self.assigns("in_set")

    @property
    def chooses_set_only(self) -> bool:
        return self.assigns("in_set") and not self.assigns("x")

    def values(self, turn: Turn) -> dict[str, Array]:
        """A turn's variables, always with x and in_set. If the program sets no x, a member has x = 1."""
        n = len(self._network)
        values = {"x": np.zeros(n), "in_set": np.zeros(n, dtype=bool), **turn.values}
        if self.chooses_set_only:
            values["x"] = values["in_set"].astype(float)
        return values

    def _run(self) -> None:
        try:
            self._choose_inputs()
            running = list(range(len(self._nodes)))
            while waiting := self._take_turn(running):
                self._current = waiting[0]
                self._check_limits()
                running = self._deliver(waiting)
        except ProgramError:
            raise
        except Exception as error:  # now, while the node still stands at its line
            raise self._guard.as_program_error(error) from error
        finally:
            for node in self._nodes:  # here, so that their `finally` blocks are guarded too
                self._guard.restart_clock()
                with suppress(Exception, SystemExit):
                    node.generator.close()

    def _add_failed_turn(self, error: ProgramError) -> None:
        """Add a last turn, in which nothing changes and the failing node alone stands at its line."""
        assert error.node is not None
        self.failure = error
        line = self.source.line_numbers.get(error.at) if error.at else None
        no_lines: list[tuple[int, ...]] = [()] * len(self._nodes)
        lines_run = no_lines.copy()
        lines_run[error.node] = (line or self.source.line_numbers[self.source.start],)
        values = self.turns[-1].values if self.turns else {}
        marked = self.turns[-1].marked if self.turns else np.zeros_like(self._marked)
        self.turns = [*self.turns, Turn(values, lines_run, no_lines, None, marked, frozenset())]

    def _choose_inputs(self) -> None:
        n, defaults = len(self._nodes), self._program.default_inputs
        if self.inputs is None and defaults and n:
            self.inputs = tuple(defaults(self._network))
            if len(self.inputs) != n:
                raise ProgramError(f"default_inputs returned {len(self.inputs)} inputs for {n} nodes.")

    def _take_turn(self, running: list[int]) -> list[int]:
        """Advance the running nodes and send their messages. Returns those that have not finished."""
        lines_run: list[tuple[int, ...]] = [()] * len(self._nodes)
        waiting_at, waiting = lines_run.copy(), []
        counters_at_raise: set[tuple[Value | None, ...] | None] = set()
        self._router.begin_round()
        for self._current in running:
            index, node = self._current, self._nodes[self._current]
            self._guard.restart_clock()
            node.record.counters_at_raise = None
            done, message = self._advance(node)
            if not done:
                waiting.append(index)
            self._router.accept(index, message)
            if self._history:
                lines_run[index] = self._line_numbers(self._lines_run)
                waiting_at[index] = self._line_numbers(self._waiting_lines(node))
                counters_at_raise.add(node.record.counters_at_raise)
        self._guard.restart_clock()
        if waiting:
            self._router.send()
        if self._history or not waiting:
            values = self._recorder.record([node.record.variables for node in self._nodes])
            sent = self.net.latest if waiting else None
            raised = frozenset(filter(None, counters_at_raise))
            self.turns.append(Turn(values, lines_run, waiting_at, sent, frozen(self._marked), raised))
        return waiting

    def _advance(self, node: _Node) -> tuple[bool, Any]:
        """Run a node up to its next yield. Returns whether it has finished, and its message."""
        me = self._new_me(node) if node.generator is None else None
        self._lines_run.clear()
        sys.settrace(self._trace_line if self._history else None)
        try:
            if me is not None:
                node.generator = self._function(me)
                if not inspect.isgenerator(node.generator):
                    raise RuleError(
                        "this is no generator. A node sends and receives by `inbox = yield message`."
                    )
            try:
                return False, node.generator.send(node.inbox)
            except StopIteration:
                return True, None
        finally:
            sys.settrace(None)

    def _new_me(self, node: _Node) -> Me:
        network, index = self._network, self._current
        provided = {
            "id": int(network.ids[index]),
            "n": len(network),
            "input": self.inputs and self.inputs[index],
            "degree": int(network.degrees[index]),
            "k": self._settings.k,
            "max_degree": network.max_degree,
            "cost": float(network.costs[index]),
            "max_cost": self._max_cost,
            "random": partial(next, _random_numbers(int(network.keys[index]), self._settings.seed)),
            "mark": lambda port: self._mark(index, port, True),
            "unmark": lambda port: self._mark(index, port, False),
        }
        node.record.provided = {
            name: value for name, value in provided.items() if name not in self._hidden_names
        }
        return Me(node.record)

    def _mark(self, node: int, port: int, marked: bool) -> None:
        edge = self._router.directed_edge(node, port)
        if self._marked[edge] != marked:
            if not self._marked.flags.writeable:  # it belongs to an earlier turn
                self._marked = self._marked.copy()
            self._marked[edge] = marked

    def _deliver(self, waiting: list[int]) -> list[int]:
        """Fill the inboxes. Returns the nodes that go on, which a crashed one does not."""
        for index in waiting:
            self._guard.restart_clock()
            self._nodes[index].inbox = self._router.inbox(index)
        if self.net.crashed is not None:
            self._nodes[self.net.crashed].record.variables.pop("active", None)
        return [index for index in waiting if index != self.net.crashed]

    def _check_limits(self) -> None:
        program, rounds, n = self._program, self.net.rounds, len(self._nodes)
        max_rounds = program.max_rounds
        if max_rounds is None:
            max_rounds = 1000 + 8 * self._settings.k**2 + 4 * n
        if rounds > max_rounds:
            problem = f"it has not finished after {max_rounds:,} rounds. Does a loop never end?"
        elif self._history and rounds * n > _MAX_NODE_ROUNDS:
            problem = "the history is too long; lower k or n, or use kwviz.solve, which keeps none."
        else:
            return
        location = self._locate(())
        raise LimitExceeded(f"{location.words}: {problem}", location.at)

    def _trace_line(self, frame: FrameType, event: str, _: Any) -> Callable[..., Any] | None:
        if frame.f_globals is not self.source.namespace:
            return None
        if event in ("call", "line"):
            self._lines_run[frame.f_code.co_filename, frame.f_lineno] = None
        return self._trace_line

    def _waiting_lines(self, node: _Node) -> Iterator[tuple[str, int]]:
        generator = node.generator
        while inspect.isgenerator(generator) and (frame := generator.gi_frame):
            if frame.f_globals is self.source.namespace:
                yield frame.f_code.co_filename, frame.f_lineno
            generator = generator.gi_yieldfrom

    def _line_numbers(self, source_lines: Any) -> tuple[int, ...]:
        """The lines' numbers in the listing. Equal tuples are shared, to keep the history small."""
        lines = tuple(filter(None, map(self.source.line_numbers.get, source_lines)))
        return self._interned.setdefault(lines, lines)

    def _locate(self, frames: Frames) -> ErrorLocation:
        node = self._nodes[self._current]
        line = self.source.innermost_line(frames)
        if line is None:
            *_, last = self.source.start, *self._waiting_lines(node)
            line = SourceLine(*last)
        when = f"Node {self._network.labels[self._current]}, round {self.net.rounds}"
        return self.source.error_location(when if node.record.provided else "Before the first round", line)


def _names_to_hide(source: FunctionSource) -> set[str]:
    """Names such as `n` that the program both assigns and tests for, so they must start unset."""
    tested = set(REUSABLE_NAMES)
    if "AttributeError" not in source.global_names:
        tested &= source.string_constants  # as in hasattr(me, "n")
    return source.attributes_set & tested


def _random_numbers(key: int, seed: int) -> Iterator[float]:
    keys = np.array([key], dtype=np.uint64)
    return (float(uniform(keys, seed, draw)[0]) for draw in counting())
