"""Divides a program's turns into steps, and finds the iterations that its `me.ell` and `me.m` count."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import isnan
from typing import Literal, TypeAlias

from kwviz.arrays import is_text
from kwviz.model.listing import Mark
from kwviz.programs.execution import Execution, Turn
from kwviz.programs.guard import ProgramError
from kwviz.programs.me import LOOP_COUNTERS

Counters: TypeAlias = tuple[int | None, ...]
_OUTSIDE: Counters = (None, None)


@dataclass(frozen=True)
class LoopStep:
    """One step of a turn, with its loop counters and the marks of the iterations that it starts or ends."""

    kind: Literal["begin", "compute", "send"]
    turn: Turn
    counters: Counters
    marks: tuple[Mark, ...] = ()


class LoopCounters:
    """Reads the loop counters off a finished run."""

    def __init__(self, run: Execution, follows: bool) -> None:
        """A program that `follows` an algorithm of the paper gets the steps at which its lemmas apply."""
        self._turns, self._follows = run.turns, follows
        self.agreed_names = [
            name for name in LOOP_COUNTERS if all(_nodes_agree(turn, name) for turn in run.turns)
        ]
        """The counters on which the nodes agree throughout."""
        has_counters = all(
            name in self.agreed_names and name in run.turns[-1].values for name in LOOP_COUNTERS
        )
        if follows and any(run.turns[0].lines_run) and not (has_counters and run.assigns("x")):
            raise ProgramError(
                "To have the lemmas checked, the program must set me.x, and all nodes must set "
                "me.ell and me.m to the same loop counters as each iteration begins."
            )

    def steps(self) -> Iterator[LoopStep]:
        unmarked = list(self._unmarked_steps())
        counters = [_OUTSIDE, *(step.counters for step in unmarked), _OUTSIDE]
        for before, step, after in zip(counters, unmarked, counters[2:], strict=False):
            starts = _boundary_marks(before, step.counters, Mark.OUTER_START, Mark.INNER_START)
            ends = _boundary_marks(after, step.counters, Mark.OUTER_END, Mark.INNER_END)
            if self._follows:
                if starts:  # before x rises, which it may in the same turn
                    yield replace(step, kind="begin", marks=starts)
                x_rises = step.kind == "compute" and step.turn.counters_at_raise and None not in step.counters
                starts = (Mark.AFTER_RAISE,) if x_rises else ()
                if Mark.OUTER_END in ends:
                    ends += (Mark.DUALS_FINAL,)
            yield replace(step, marks=starts + ends)

    def _unmarked_steps(self) -> Iterator[LoopStep]:
        # A node may raise x last in one iteration, and go on to the next before it yields. But if x rises
        # before any counter is set, the counters are set late, and the turn's last ones are the right ones.
        set_early = self._follows and not any(
            None in each for turn in self._turns for each in turn.counters_at_raise
        )
        for turn in self._turns:
            now = tuple(
                _counter_value(turn, name) if name in self.agreed_names else None for name in LOOP_COUNTERS
            )
            compute_counters = (
                next(iter(turn.counters_at_raise)) if set_early and len(turn.counters_at_raise) == 1 else now
            )
            yield LoopStep(
                "compute", turn, tuple(None if each is None else int(each) for each in compute_counters)
            )
            if turn.sent:
                yield LoopStep("send", turn, now)


def _nodes_agree(turn: Turn, name: str) -> bool:
    """Whether the nodes that ran hold at most one value of a loop counter, and that a whole number."""
    if (values := turn.values.get(name)) is not None and is_text(values):
        return False
    distinct = _distinct_values(turn, name)
    return len(distinct) <= 1 and all(float(value).is_integer() for value in distinct)


def _counter_value(turn: Turn, name: str) -> int | None:
    """The value of a counter on which the nodes agree; None if no node has one."""
    return next(map(int, _distinct_values(turn, name)), None)


def _distinct_values(turn: Turn, name: str) -> set[float]:
    if (values := turn.values.get(name)) is None:
        return set()
    nodes = zip(values.tolist(), turn.lines_run, strict=True)
    return {value for value, lines in nodes if lines and not isnan(value)}


def _boundary_marks(other: Counters, now: Counters, outer: Mark, inner: Mark) -> tuple[Mark, ...]:
    """The marks of the iterations that `now` is in and the neighbouring step `other` is not."""
    marks = []
    if now[0] not in (None, other[0]):
        marks.append(outer)
    if now[1] is not None and now != other:
        marks.append(inner)
    return tuple(marks)
