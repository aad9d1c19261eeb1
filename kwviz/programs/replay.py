"""A program's finished run as an algorithm like any other, so that it gives the same kind of trace."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import fields, replace
from functools import partial
from itertools import pairwise

import numpy as np

from kwviz.arrays import Array
from kwviz.model.algorithm import Algorithm, Setup
from kwviz.model.exchange import Exchange
from kwviz.model.listing import MEMBER_NEARBY, X_ADDS_UP, Line, Listing, Mark, Paths, Step
from kwviz.model.settings import Settings
from kwviz.model.state import State
from kwviz.model.variables import Variable, Variables
from kwviz.programs import narration
from kwviz.programs.execution import Execution, Turn
from kwviz.programs.me import FLAGS
from kwviz.programs.program import Program
from kwviz.proof import ledger, lemmas

_COUNTERS = ("ell", "m")
_TAKEN = {
    *(each.name for each in (*ledger.DUAL_VARIABLES, *ledger.SET_VARIABLES) if each.name != "in_set"),
    *(each.name for each in (*fields(State), *fields(Settings))),
    *("line", "phase", "node", "observing"),
}
"""Names that states and exported tables use already."""


def as_algorithm(program: Program, run: Execution) -> Algorithm:
    has_set, has_x = run.assigns("in_set"), not run.chooses_set_only
    shared = [name for name in _COUNTERS if all(_agreed(turn, name) is not False for turn in run.turns)]
    renamed = {
        name: f"my_{name}" if name in _TAKEN else name
        for name in (*(["x"] * has_x), *run.turns[-1].values)
        if name not in (*FLAGS, *shared)
    }
    own = [Variable(new, f"me.{name}", "set by the program", title=name) for name, new in renamed.items()]
    shows = {"wedge": "x", "halo": "z"} if has_x else {}
    shows |= {part: name for part, name in (("ring", "active"), ("star", "in_set")) if run.assigns(name)}
    # Only the program knows what its own gray means.
    words = {"gray": "gray" if run.assigns("gray") else X_ADDS_UP if has_x else MEMBER_NEARBY}

    def steps(setup: Setup, net: Exchange, v: Variables) -> Iterator[Step]:
        start = run.source.numbers[run.source.start]
        counters = [
            tuple(_agreed(turn, name) if name in shared else None for name in _COUNTERS) for turn in run.turns
        ]
        yield Step(start, narration.say_start, shows=shows, words=words)
        last = Step(start, narration.say_finish, shows=shows, words=words)
        for turn, (before, now), (_, after) in zip(
            run.turns, pairwise([(None, None), *counters]), pairwise([*counters, (None, None)]), strict=True
        ):
            with v.observing():
                for name, array in run.values(turn).items():
                    if name not in shared:
                        setattr(v, renamed.get(name, name), array)
            v.ell, v.m = now
            ends = _marks(after, now, Mark.OUTER_END, Mark.INNER_END)
            starts = _marks(before, now, Mark.OUTER_START, Mark.INNER_START)
            last = replace(
                _computing(turn, start), marks=starts + ends * (turn.sent is None), shows=shows, words=words
            )
            yield last
            if sent := turn.sent:
                net.send(sent.subject, sent.values, bits=sent.bits, senders=sent.senders, texts=sent.texts)
                yield replace(
                    _lighting(turn.waits, turn, start),
                    caption=narration.say_send,
                    marks=ends,
                    shows=shows,
                    words=words,
                )
        v.ell = v.m = None
        v.active = np.zeros_like(v.active)
        final = {"fill": "dominated", "star": "in_set", "arrow": "dominator"} if has_set else shows
        yield Step(
            last.line,
            narration.say_finish,
            marks=(Mark.LP_END, *[Mark.END] * has_set),
            shows=final,
            words={} if has_set else words,
        )

    listing = Listing(program.title, tuple(Line(*row) for row in run.source.rows()), verbatim=True)
    return Algorithm(
        name=program.name or "",
        title=program.title,
        program=steps,
        listings=lambda setup: {"lp": listing},
        variables=(*own, *ledger.DUAL_VARIABLES * has_x, *ledger.SET_VARIABLES * has_set),
        invariants=(*[lemmas.PRIMAL_FEASIBLE] * has_x, *[lemmas.DOMINATING] * has_set),
        observers=(
            ledger.record_duals,
            ledger.record_dominators,
            *[ledger.record_colours] * (not run.assigns("gray")),
        ),
        weighted="cost" in run.source.reads,
        reads_input="input" in run.source.reads,
        reads=("k", "seed", "loss", "crash"),
    )


def _agreed(turn: Turn, name: str) -> int | None:
    """A loop counter's value; None if no node has one, and False if the nodes that ran disagree."""
    values: Array = turn.values.get(name, np.zeros(0))
    held = {
        value for value, lines in zip(values.tolist(), turn.ran, strict=False) if lines and value == value
    }
    if not held:
        return None
    value = held.pop()
    return False if held or not float(value).is_integer() else int(value)


def _marks(
    other: tuple[int | None, ...], now: tuple[int | None, ...], outer: Mark, inner: Mark
) -> tuple[Mark, ...]:
    return (outer,) * (now[0] not in (None, other[0])) + (inner,) * (now[1] is not None and now != other)


def _computing(turn: Turn, start: int) -> Step:
    """The yield at which a node stops belongs to the next step."""
    pairs = list(zip(turn.ran, turn.waits, strict=True))
    trimmed = {(ran, waits): tuple(n for n in ran if n not in waits[-1:]) or ran for ran, waits in set(pairs)}
    finishing = sum(bool(ran) and not waits for ran, waits in pairs)
    step = _lighting([trimmed[pair] for pair in pairs], turn, start)
    return replace(
        step, caption=partial(narration.say_compute, finishing=finishing), reasons=narration.why_compute
    )


def _lighting(lines: list[tuple[int, ...]], turn: Turn, start: int) -> Step:
    """Lights every line that some node is on. The current one is where most of them got to."""
    tally = Counter(lines)
    index = {path: i for i, path in enumerate(tally)}
    current = next((path[-1] for path, _ in tally.most_common() if path), start)
    others = tuple(sorted({line for path in tally for line in path} - {current}))
    of_node = np.array([index[path] for path in lines], dtype=np.int32)
    waiting = np.array(list(map(bool, turn.waits)), dtype=bool)
    return Step(current, narration.say_start, also=others, paths=Paths(tuple(index), of_node, waiting))
