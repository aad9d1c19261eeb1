"""True message passing: one generator for each node, all advanced a round at a time."""

import inspect
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import count as counting
from time import monotonic
from types import FrameType
from typing import Any

import numpy as np

from kwviz.arrays import Array, Mask, frozen
from kwviz.graphs.network import Network
from kwviz.graphs.node_ids import uniform
from kwviz.model.exchange import Exchange, Messages
from kwviz.model.faults import Faults
from kwviz.model.settings import Settings
from kwviz.programs.guard import ErrorLocation, Frames, Guard, Misuse, Overrun, ProgramError, SourceLine
from kwviz.programs.me import OFFERED, Me, Notes, Value
from kwviz.programs.ports import Arrivals
from kwviz.programs.post import Post
from kwviz.programs.program import Program
from kwviz.programs.records import Records

_MAX_NODE_ROUNDS = 20 * 10**6  # each takes some 100 bytes of history


@dataclass(frozen=True, eq=False)
class Turn:
    """All nodes compute up to their next yield, and then they send."""

    values: dict[str, Array]
    ran: list[tuple[int, ...]]
    """For each node, the lines that it ran."""
    waits: list[tuple[int, ...]]
    """For each node, the `yield from` lines and lastly the yield at which it stands; none once it is done."""
    sent: Messages | None
    marked: Mask
    """Which of the network's `links` are marked."""
    raised_in: frozenset[tuple[Value | None, ...]]
    """The loop counters of the nodes whose x rose, at the moment that it did."""


@dataclass(eq=False, slots=True)
class _Node:
    notes: Notes = field(default_factory=Notes)
    generator: Any = None
    inbox: Arrivals | None = None


class Execution:
    """A whole run. Without `history`, only the last turn is kept and no lines are followed."""

    def __init__(self, network: Network, settings: Settings, program: Program, history: bool) -> None:
        assert program.node and program.source
        self._network, self._settings, self._program, self._history = network, settings, program, history
        self._function, self.source = program.node, program.source
        self._nodes = [_Node() for _ in network.labels]
        self._max_cost = float(network.costs.max(initial=0))
        self._current = 0
        self._ran: dict[tuple[str, int], None] = {}  # plain tuples are quicker to make than SourceLines
        self._paths: dict[tuple[int, ...], tuple[int, ...]] = {}
        self.net = Exchange(network, Faults(network, settings))
        self._post, self._records = Post(network, self.net, history), Records()
        self._marked: Mask = frozen(np.zeros(2 * network.edge_count, dtype=bool))
        # A program that asks whether it has set such a name must hear that it has not.
        asked = set(OFFERED) if "AttributeError" in self.source.names else self.source.quotes & set(OFFERED)
        self._withheld = self.source.sets & asked
        self.inputs = network.inputs
        self.turns: list[Turn] = []
        self._guard = Guard(program.turn_seconds, "Does a loop lack a yield?", self._locate)
        self.failure: ProgramError | None = None
        try:
            self._guard.call(self._run)
        except ProgramError as error:
            if self._nodes and self._nodes[self._current].notes.given:
                error.node = self._current
            if error.node is None or not (history and program.up_to_error):
                raise
            self._end_with(error)
        self.turns = [replace(turn, values=self._records.settled(turn.values)) for turn in self.turns]

    def assigns(self, name: str) -> bool:
        return name in self.source.sets or name in self.turns[-1].values

    def reads(self, name: str) -> bool:
        """Whether it uses what a node is given, anywhere in its text or in this run."""
        return name in self.source.reads or self.used(name)

    def used(self, name: str) -> bool:
        return any(name in node.notes.used for node in self._nodes)

    @property
    def dominates(self) -> bool:
        return self.assigns("x") or self.assigns("in_set")

    @property
    def chooses_set_only(self) -> bool:
        return self.assigns("in_set") and not self.assigns("x")

    def values(self, turn: Turn) -> dict[str, Array]:
        """With no x of its own, a member has x = 1, as in the built-in algorithms."""
        n = len(self._network)
        values = {"x": np.zeros(n), "in_set": np.zeros(n, dtype=bool), **turn.values}
        return values | ({"x": values["in_set"].astype(float)} if self.chooses_set_only else {})

    def _run(self) -> None:
        started = monotonic()
        try:
            self._choose_inputs()
            running = list(range(len(self._nodes)))
            while waiting := self._turn(running):
                self._current = waiting[0]
                self._check_limits(monotonic() - started)
                running = self._deliver(waiting)
        except ProgramError:
            raise
        except Exception as error:  # now, while the node still stands at its line
            raise self._guard.explained(error) from error
        finally:
            for node in self._nodes:  # here, so that their `finally` blocks are guarded too
                self._guard.begin_turn()
                with suppress(Exception, SystemExit):
                    node.generator.close()

    def _end_with(self, error: ProgramError) -> None:
        """A last turn, in which the failing node alone stands at its line and nothing has changed."""
        self.failure, nowhere = error, [()] * len(self._nodes)
        line = self.source.numbers.get(error.at) if error.at else None
        stands = (line or self.source.numbers[self.source.start],)
        ran: list[tuple[int, ...]] = [
            stands if index == error.node else () for index in range(len(self._nodes))
        ]
        first = Turn({}, ran, ran, None, np.zeros_like(self._marked), frozenset())
        last = self.turns[-1] if self.turns else first
        self.turns = [
            *self.turns,
            replace(last, ran=ran, waits=list(nowhere), sent=None, raised_in=frozenset()),
        ]

    def _choose_inputs(self) -> None:
        n, defaults = len(self._nodes), self._program.default_inputs
        if self.inputs is None and defaults and n:
            self.inputs = tuple(defaults(self._network))
            if len(self.inputs) != n:
                raise ProgramError(f"default_inputs returned {len(self.inputs)} inputs for {n} nodes.")

    def _turn(self, running: list[int]) -> list[int]:
        ran: list[tuple[int, ...]] = [()] * len(self._nodes)
        waits, waiting = ran.copy(), []
        raised_in: set[tuple[Value | None, ...] | None] = set()
        self._post.open_round()
        for self._current in running:
            index, node = self._current, self._nodes[self._current]
            self._guard.begin_turn()
            node.notes.raised_in = None
            done, message = self._advance(node)
            if not done:
                waiting.append(index)
            self._post.accept(index, message)
            if self._history:
                ran[index], waits[index] = self._numbered(self._ran), self._numbered(self._stack(node))
                raised_in.add(node.notes.raised_in)
        self._guard.begin_turn()
        if waiting:
            self._post.send()
        if self._history or not waiting:
            values = self._records.arrays([node.notes.recorded for node in self._nodes])
            sent = self.net.latest if waiting else None
            raised = frozenset(filter(None, raised_in))
            self.turns.append(Turn(values, ran, waits, sent, frozen(self._marked), raised))
        return waiting

    def _advance(self, node: _Node) -> tuple[bool, Any]:
        me = self._introduce(node) if node.generator is None else None
        self._ran.clear()
        sys.settrace(self._follow if self._history else None)
        try:
            if me is not None:
                node.generator = self._function(me)
                if not inspect.isgenerator(node.generator):
                    raise Misuse(
                        "this is no generator. A node sends and receives by `inbox = yield message`."
                    )
            try:
                return False, node.generator.send(node.inbox)
            except StopIteration:
                return True, None
        finally:
            sys.settrace(None)

    def _introduce(self, node: _Node) -> Me:
        network, index = self._network, self._current
        given = {
            "id": int(network.ids[index]),
            "n": len(network),
            "input": self.inputs and self.inputs[index],
            "degree": int(network.degrees[index]),
            "k": self._settings.k,
            "max_degree": network.max_degree,
            "cost": float(network.costs[index]),
            "max_cost": self._max_cost,
            "random": partial(next, _draws(int(network.keys[index]), self._settings.seed)),
            "mark": lambda port: self._mark(index, port, True),
            "unmark": lambda port: self._mark(index, port, False),
        }
        node.notes.given = {name: value for name, value in given.items() if name not in self._withheld}
        return Me(node.notes)

    def _mark(self, node: int, port: int, flag: bool) -> None:
        link = self._post.link(node, port)
        if self._marked[link] != flag:
            if not self._marked.flags.writeable:  # it belongs to an earlier turn
                self._marked = self._marked.copy()
            self._marked[link] = flag

    def _deliver(self, waiting: list[int]) -> list[int]:
        for index in waiting:
            self._guard.begin_turn()
            self._nodes[index].inbox = self._post.inbox(index)
        if self.net.crashed is not None:
            self._nodes[self.net.crashed].notes.recorded.pop("active", None)
        return [index for index in waiting if index != self.net.crashed]

    def _check_limits(self, seconds: float) -> None:
        program, rounds, n = self._program, self.net.rounds, len(self._nodes)
        most = 1000 + 8 * self._settings.k**2 + 4 * n if program.max_rounds is None else program.max_rounds
        if rounds > most:
            problem = f"it has not finished after {most:,} rounds. Does a loop never end?"
        elif program.run_seconds is not None and seconds > program.run_seconds:
            problem = f"the run has not finished after {program.run_seconds:g} s. Try a smaller graph or k."
        elif self._history and rounds * n > _MAX_NODE_ROUNDS:
            problem = "the history is too long; lower k or n, or use kwviz.solve, which keeps none."
        else:
            return
        place = self._locate(())
        raise Overrun(f"{place.words}: {problem}", place.at)

    def _follow(self, frame: FrameType, event: str, _: Any) -> Callable[..., Any] | None:
        if frame.f_globals is not self.source.namespace:
            return None
        if event in ("call", "line"):
            self._ran[frame.f_code.co_filename, frame.f_lineno] = None
        return self._follow

    def _stack(self, node: _Node) -> Iterator[tuple[str, int]]:
        generator = node.generator
        while inspect.isgenerator(generator) and (frame := generator.gi_frame):
            if frame.f_globals is self.source.namespace:
                yield frame.f_code.co_filename, frame.f_lineno
            generator = generator.gi_yieldfrom

    def _numbered(self, places: Any) -> tuple[int, ...]:
        lines = tuple(filter(None, map(self.source.numbers.get, places)))
        return self._paths.setdefault(lines, lines)

    def _locate(self, frames: Frames) -> ErrorLocation:
        node = self._nodes[self._current]
        place = self.source.innermost(frames) or SourceLine(*[self.source.start, *self._stack(node)][-1])
        when = f"Node {self._network.labels[self._current]}, round {self.net.rounds}"
        return self.source.spot(when if node.notes.given else "Before the first round", place)


def _draws(key: int, seed: int) -> Iterator[float]:
    keys = np.array([key], dtype=np.uint64)
    return (float(uniform(keys, seed, draw)[0]) for draw in counting())
