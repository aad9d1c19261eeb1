"""Where a program's steps fall in the two loops that its `me.ell` and `me.m` count."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from kwviz.arrays import is_text
from kwviz.model.listing import Mark
from kwviz.programs.execution import Execution, Turn
from kwviz.programs.guard import ProgramError
from kwviz.programs.me import COUNTERS

Counters: TypeAlias = tuple[int | None, ...]
_OUTSIDE: Counters = (None, None)


@dataclass(frozen=True)
class Beat:
    """One step of a turn."""

    kind: Literal["begin", "compute", "send"]
    turn: Turn
    counters: Counters
    marks: tuple[Mark, ...] = ()


class Loops:
    def __init__(self, run: Execution, follows: bool) -> None:
        """One that `follows` an algorithm of the paper gets the steps at which its lemmas apply."""
        self._turns, self._follows = run.turns, follows
        self.shared = [
            name for name in COUNTERS if all(_agreed(turn, name) is not False for turn in run.turns)
        ]
        """The counters on which the nodes agree throughout."""
        counted = all(name in self.shared and name in run.turns[-1].values for name in COUNTERS)
        if follows and any(run.turns[0].ran) and not (counted and run.assigns("x")):
            raise ProgramError(
                "To have the lemmas checked, the program must set me.x, and all nodes must set "
                "me.ell and me.m to the same loop counters as each iteration begins."
            )

    def beats(self) -> Iterator[Beat]:
        plain = list(self._plain())
        counters = [_OUTSIDE, *(beat.counters for beat in plain), _OUTSIDE]
        for before, beat, after in zip(counters, plain, counters[2:], strict=False):
            starts = _marks(before, beat.counters, Mark.OUTER_START, Mark.INNER_START)
            ends = _marks(after, beat.counters, Mark.OUTER_END, Mark.INNER_END)
            if self._follows:
                if starts:  # before x rises, which it may in the same turn
                    yield replace(beat, kind="begin", marks=starts)
                rises = beat.kind == "compute" and bool(beat.turn.raised_in) and None not in beat.counters
                starts = (Mark.AFTER_RAISE,) * rises
                ends += (Mark.DUALS_FINAL,) * (Mark.OUTER_END in ends)
            yield replace(beat, marks=starts + ends)

    def _plain(self) -> Iterator[Beat]:
        # A node may raise x last in one iteration, and go on to the next before it yields. But if x rises
        # before any counter is set, the counters are set late, and the turn's last ones are the right ones.
        set_early = self._follows and not any(None in each for turn in self._turns for each in turn.raised_in)
        for turn in self._turns:
            now = tuple(_agreed(turn, name) if name in self.shared else None for name in COUNTERS)
            raised_in = next(iter(turn.raised_in)) if set_early and len(turn.raised_in) == 1 else now
            yield Beat("compute", turn, tuple(None if each is None else int(each) for each in raised_in))
            if turn.sent:
                yield Beat("send", turn, now)


def _agreed(turn: Turn, name: str) -> int | None:
    """A loop counter's value; None if no node has one, and False if the nodes that ran disagree."""
    if (values := turn.values.get(name)) is None:
        return None
    if is_text(values):
        return False
    held = {value for value, lines in zip(values.tolist(), turn.ran, strict=True) if lines and value == value}
    if not held:
        return None
    value = held.pop()
    return False if held or not float(value).is_integer() else int(value)


def _marks(other: Counters, now: Counters, outer: Mark, inner: Mark) -> tuple[Mark, ...]:
    return (outer,) * (now[0] not in (None, other[0])) + (inner,) * (now[1] is not None and now != other)
