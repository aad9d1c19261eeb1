"""A program's finished run as an algorithm like any other, so that it gives the same kind of trace."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import fields, replace
from functools import partial

import numpy as np

from kwviz.algorithms import ALGORITHMS
from kwviz.model.algorithm import Algorithm, Moment, Observer, Setup
from kwviz.model.exchange import Exchange
from kwviz.model.invariant import Invariant, Measurement, Verdict
from kwviz.model.listing import MEMBER_NEARBY, X_ADDS_UP, Line, Listing, Mark, Paths, Step
from kwviz.model.settings import Settings
from kwviz.model.state import State
from kwviz.model.variables import Variable, Variables
from kwviz.programs import narration
from kwviz.programs.execution import Execution, Turn
from kwviz.programs.following import lemmas_of
from kwviz.programs.guard import ProgramError
from kwviz.programs.loops import Loops
from kwviz.programs.me import FLAGS
from kwviz.programs.program import Program
from kwviz.proof import ledger, lemmas

_TAKEN = {
    *(each.name for each in (*ledger.DUAL_VARIABLES, *ledger.SET_VARIABLES) if each.name != "in_set"),
    *(each.name for each in (*fields(State), *fields(Settings))),
    *("line", "phase", "node", "observing"),
}
"""Names that states and exported tables use already."""


def as_algorithm(program: Program, run: Execution) -> Algorithm:
    has_set, has_x = run.assigns("in_set"), run.assigns("x")
    followed = ALGORITHMS[program.follows] if program.follows else None
    loops = Loops(run, follows=followed is not None and not run.failure)
    renamed = {
        name: f"my_{name}" if name in _TAKEN else name
        for name in (*(["x"] * has_x), *run.turns[-1].values)
        if name not in (*FLAGS, *loops.shared)
    }
    own = [Variable(new, f"me.{name}", "set by the program", title=name) for name, new in renamed.items()]
    observers: list[Observer] = [ledger.record_duals, ledger.record_dominators]
    observers += [ledger.record_colours] * (not run.assigns("gray"))
    listing = Listing(program.title, tuple(Line(*row) for row in run.source.rows()), verbatim=True)
    return Algorithm(
        name=program.name or "",
        title=program.title,
        program=partial(_steps, run, loops, renamed),
        listings=lambda setup: {"lp": listing},
        variables=(*own, *ledger.DUAL_VARIABLES * has_x, *ledger.SET_VARIABLES * has_set),
        invariants=(
            *(lemmas_of(followed.name) if followed else ()),
            *[lemmas.PRIMAL_FEASIBLE] * has_x,
            *[lemmas.DOMINATING] * has_set,
            *([_no_error(run.failure)] if run.failure else []),
        ),
        observers=tuple(observers) * run.dominates,
        weighted=followed.weighted if followed else run.reads("cost"),
        dual_factor=followed.dual_factor if followed else None,
        reads=(*["k"] * run.reads("k"), *["seed"] * run.reads("random"), "loss", "crash"),
        reads_id=run.reads("id"),
        reads_input=run.reads("input"),
        inputs=run.inputs,
        dominates=run.dominates,
    )


def _steps(
    run: Execution, loops: Loops, renamed: dict[str, str], setup: Setup, net: Exchange, v: Variables
) -> Iterator[Step]:
    start = run.source.numbers[run.source.start]
    shows, words = _picture(run, renamed), _words(run)
    marks_ports = any(turn.marked.any() for turn in run.turns)
    marked = np.zeros_like(run.turns[0].marked) if marks_ports else None

    def drawn(step: Step) -> Step:
        """A variable shows from the step that sets it."""
        shown = {part: name for part, name in shows.items() if name in vars(v)}
        return replace(step, shows=shown, words=words, marked=marked)

    yield drawn(Step(start, narration.say_start))
    for beat in loops.beats():
        turn = beat.turn
        v.ell, v.m = beat.counters
        if beat.kind == "send" and (sent := turn.sent):
            net.send(
                sent.subject,
                sent.values,
                bits=sent.bits,
                senders=sent.senders,
                texts=sent.texts,
                carried=sent.carried,
                link_texts=sent.link_texts,
            )
            step = replace(_lighting(turn.waits, turn, start), caption=narration.say_send)
        elif beat.kind == "begin":
            step = Step(_computing(turn, start).line, narration.say_begin)
        else:
            with v.observing():
                for name, array in run.values(turn).items():
                    if name not in loops.shared:
                        setattr(v, renamed.get(name, name), array)
            marked = turn.marked if marks_ports else None
            step = _computing(turn, start)
        if run.failure and turn is run.turns[-1]:
            say = partial(narration.say_failure, str(run.failure))
            yield drawn(Step(step.line, say, paths=step.paths, marks=(Mark.FAILED,)))
            return
        yield drawn(replace(step, marks=beat.marks))
    v.ell = v.m = None
    if run.dominates:
        v.active = np.zeros_like(v.active)
    last = drawn(Step(_usual_last_line(run, start), narration.say_finish, marks=(Mark.LP_END,)))
    if run.assigns("in_set"):
        own = {part: name for part, name in last.shows.items() if part in ("tint", "label")}
        final = {"fill": "dominated", "star": "in_set", "arrow": "dominator", **own}
        last = replace(last, marks=(Mark.LP_END, Mark.END), shows=final, words={})
    yield last


def _no_error(failure: ProgramError) -> Invariant:
    def measure(at: Moment) -> Measurement:
        return Verdict.of(np.arange(len(at.network)) != failure.node)

    return Invariant(
        "no-error", "No error", "no error", "Every node runs to its end.", str(failure), Mark.FAILED, measure
    )


def _picture(run: Execution, renamed: dict[str, str]) -> dict[str, str]:
    """With nothing else to show, the first variable that the program sets colours and labels the nodes."""
    shows = {"wedge": "x", "halo": "z"} if run.assigns("x") else {}
    shows |= {part: name for part, name in (("ring", "active"), ("star", "in_set")) if run.assigns(name)}
    fallback = [] if run.dominates else list(renamed)
    for part, names in (("tint", ["colour", "color"]), ("label", ["label", "colour", "color"])):
        if name := next((name for name in (*names, *fallback) if name in renamed), None):
            shows[part] = renamed[name]
    return shows


def _words(run: Execution) -> dict[str, str]:
    """Only the program knows what its own gray means."""
    if run.assigns("gray") or not run.dominates:
        return {"gray": "gray"}
    return {"gray": X_ADDS_UP if run.assigns("x") else MEMBER_NEARBY}


def _usual_last_line(run: Execution, start: int) -> int:
    ends = (
        ran[-1]
        for turn in run.turns
        for ran, waits in zip(turn.ran, turn.waits, strict=True)
        if ran and not waits
    )
    return next((line for line, _ in Counter(ends).most_common(1)), start)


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
