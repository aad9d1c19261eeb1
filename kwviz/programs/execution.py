"""True message passing: one generator for each node, all advanced a round at a time."""

import inspect
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from itertools import count as counting
from time import monotonic
from types import FrameType
from typing import Any

import numpy as np

from kwviz.arrays import Array, frozen
from kwviz.graphs.identity import uniform
from kwviz.graphs.network import Network
from kwviz.model.exchange import Exchange, Messages
from kwviz.model.faults import Faults
from kwviz.model.settings import Settings
from kwviz.programs import messages
from kwviz.programs.guard import Frames, Guard, Misuse, Overrun, ProgramError
from kwviz.programs.me import FLAGS, Me, Number
from kwviz.programs.program import Program
from kwviz.programs.source import Place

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


@dataclass(eq=False, slots=True)
class _Node:
    recorded: dict[str, Number] = field(default_factory=dict)
    generator: Any = None
    inbox: list[Any] | None = None


class Execution:
    """A whole run. Without `history`, only the last turn is kept and no lines are followed."""

    def __init__(self, network: Network, settings: Settings, program: Program, history: bool) -> None:
        assert program.node and program.source
        self._network, self._settings, self._program, self._history = network, settings, program, history
        self._function, self.source = program.node, program.source
        self._nodes = [_Node() for _ in network.labels]
        self._max_cost = float(network.costs.max(initial=0))
        self._current = 0
        self._ran: dict[Place, None] = {}
        self._paths: dict[tuple[int, ...], tuple[int, ...]] = {}
        self.net = Exchange(network, Faults(network, settings))
        self.turns: list[Turn] = []
        self._guard = Guard(program.turn_seconds, "Does a loop lack a yield?", self._locate)
        self._guard.call(self._run)

    def assigns(self, name: str) -> bool:
        return name in self.source.sets or name in self.turns[-1].values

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

    def _turn(self, running: list[int]) -> list[int]:
        n = len(self._nodes)
        ran: list[tuple[int, ...]] = [()] * n
        waits, texts = ran.copy(), [""] * n
        outbox, senders, bits, waiting = np.full(n, None), np.zeros(n, dtype=bool), 0, []
        for self._current in running:
            index, node = self._current, self._nodes[self._current]
            self._guard.begin_turn()
            done, message = self._advance(node)
            if not done:
                waiting.append(index)
            if message is not None:
                outbox[index], senders[index] = messages.copied(message), True
                if self._network.degrees[index]:
                    bits = max(bits, messages.bits(message))
            if self._history:
                ran[index], waits[index] = self._numbered(self._ran), self._numbered(self._stack(node))
                texts[index] = sys.intern(messages.as_text(message))
        self._guard.begin_turn()
        if waiting:
            self.net.send("messages", outbox, bits=bits, senders=frozen(senders), texts=tuple(texts))
        if self._history or not waiting:
            self.turns.append(Turn(self._arrays(), ran, waits, self.net.latest if waiting else None))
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
        return Me(
            node.recorded,
            degree=int(network.degrees[index]),
            k=self._settings.k,
            max_degree=network.max_degree,
            cost=float(network.costs[index]),
            max_cost=self._max_cost,
            random=partial(next, _draws(int(network.keys[index]), self._settings.seed)),
        )

    def _deliver(self, waiting: list[int]) -> list[int]:
        sent, network = self.net.latest, self._network
        assert sent is not None and sent.senders is not None
        senders, receivers = network.links
        arrived = sent.senders[senders] if sent.lost is None else sent.senders[senders] & ~sent.lost
        inboxes: list[list[Any]] = [[] for _ in self._nodes]
        # Links are sorted by their lower end first, so each inbox fills in the graph's node order.
        for sender, receiver in zip(senders[arrived].tolist(), receivers[arrived].tolist(), strict=True):
            self._guard.begin_turn()
            inboxes[receiver].append(messages.copied(sent.values[sender]))
        for node, inbox in zip(self._nodes, inboxes, strict=True):
            node.inbox = inbox
        if self.net.crashed is not None:
            self._nodes[self.net.crashed].recorded.pop("active", None)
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
        raise Overrun(f"{self._locate(())}: {problem}")

    def _arrays(self) -> dict[str, Array]:
        earlier = self.turns[-1].values if self.turns else {}
        records = [node.recorded for node in self._nodes]
        arrays = {}
        for name in {**earlier, **{name: None for record in records for name in record}}:
            array = _column(name, [record.get(name) for record in records])
            old = earlier.get(name)
            same = old is not None and old.dtype == array.dtype and old.tobytes() == array.tobytes()
            arrays[name] = earlier[name] if same else frozen(array)
        return arrays

    def _follow(self, frame: FrameType, event: str, _: Any) -> Callable[..., Any] | None:
        if frame.f_globals is not self.source.namespace:
            return None
        if event in ("call", "line"):
            self._ran[frame.f_code.co_filename, frame.f_lineno] = None
        return self._follow

    def _stack(self, node: _Node) -> Iterator[Place]:
        generator = node.generator
        while inspect.isgenerator(generator) and (frame := generator.gi_frame):
            if frame.f_globals is self.source.namespace:
                yield frame.f_code.co_filename, frame.f_lineno
            generator = generator.gi_yieldfrom

    def _numbered(self, places: Any) -> tuple[int, ...]:
        lines = tuple(filter(None, map(self.source.numbers.get, places)))
        return self._paths.setdefault(lines, lines)

    def _locate(self, frames: Frames) -> str:
        standing = [self.source.start, *self._stack(self._nodes[self._current])][-1]
        line = self.source.name(self.source.innermost(frames) or standing)
        return f"Node {self._network.labels[self._current]}, round {self.net.rounds}, {line}"


def _draws(key: int, seed: int) -> Iterator[float]:
    keys = np.array([key], dtype=np.uint64)
    return (float(uniform(keys, seed, draw)[0]) for draw in counting())


def _column(name: str, cells: list[Number | None]) -> Array:
    """A node that has no such number gets NaN, or False among flags."""
    kinds = set(map(type, cells))
    if name == "x":
        return np.array([cell or 0 for cell in cells], dtype=float)
    if name in FLAGS or kinds - {type(None)} == {bool}:
        return np.array(cells, dtype=bool)
    return np.array(cells, dtype=np.int32 if kinds == {int} else float)
