"""Turns a program's finished run into an `Algorithm`, so that it gives a trace like any other."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import fields, replace
from functools import partial

import numpy as np

from kwviz.algorithms import ALGORITHMS
from kwviz.model.algorithm import Algorithm, Moment, Observer, Setup
from kwviz.model.exchange import Exchange
from kwviz.model.invariant import Invariant, Measurement, Verdict
from kwviz.model.listing import MEMBER_NEARBY, X_ADDS_UP, Line, Listing, Mark, Paths, Step
from kwviz.model.settings import SETTINGS
from kwviz.model.state import State
from kwviz.model.variables import Variable, Variables
from kwviz.programs import narration
from kwviz.programs.execution import Execution, Turn
from kwviz.programs.guard import ProgramError
from kwviz.programs.loop_counters import LoopCounters
from kwviz.programs.me import FLAGS
from kwviz.programs.paper_lemmas import lemmas_of
from kwviz.programs.program import Program
from kwviz.proof import ledger, lemmas

_RESERVED_NAMES = {
    *(each.name for each in (*ledger.DUAL_VARIABLES, *ledger.SET_VARIABLES) if each.name != "in_set"),
    *(each.name for each in fields(State)),
    *SETTINGS,
    *("line", "phase", "node", "observing"),
}
"""Names that states and exported tables use already."""


def as_algorithm(program: Program, run: Execution) -> Algorithm:
    has_set, has_x = run.assigns("in_set"), run.assigns("x")
    followed = ALGORITHMS[program.follows] if program.follows else None
    loops = LoopCounters(run, follows=followed is not None and not run.failure)
    names = ["x", *run.turns[-1].values] if has_x else run.turns[-1].values
    renamed = {
        name: f"my_{name}" if name in _RESERVED_NAMES else name
        for name in names
        if name not in (*FLAGS, *loops.agreed_names)
    }
    variables = [
        Variable(new_name, f"me.{name}", "set by the program", title=name)
        for name, new_name in renamed.items()
    ]
    invariants = list(lemmas_of(followed.name)) if followed else []
    if has_x:
        variables += ledger.DUAL_VARIABLES
        invariants.append(lemmas.PRIMAL_FEASIBLE)
    if has_set:
        variables += ledger.SET_VARIABLES
        invariants.append(lemmas.DOMINATING)
    if run.failure:
        invariants.append(_no_error_invariant(run.failure))
    listing = Listing(program.title, tuple(Line(*row) for row in run.source.numbered_lines()), verbatim=True)
    return Algorithm(
        name=program.name or "",
        title=program.title,
        program=partial(_steps, run, loops, renamed),
        listings=lambda setup: {"lp": listing},
        variables=tuple(variables),
        invariants=tuple(invariants),
        observers=_observers(run),
        weighted=followed.weighted if followed else run.may_read("cost"),
        dual_factor=followed.dual_factor if followed else None,
        reads=_settings_read(run),
        reads_id=run.may_read("id"),
        reads_input=run.may_read("input"),
        inputs=run.inputs,
        dominates=run.dominates,
    )


def _observers(run: Execution) -> tuple[Observer, ...]:
    if not run.dominates:
        return ()
    if run.assigns("gray"):
        return ledger.record_duals, ledger.record_dominators
    return ledger.record_duals, ledger.record_dominators, ledger.record_colours


def _settings_read(run: Execution) -> tuple[str, ...]:
    names = [setting for setting, attribute in (("k", "k"), ("seed", "random")) if run.may_read(attribute)]
    return (*names, "loss", "crash")


def _steps(
    run: Execution, loops: LoopCounters, renamed: dict[str, str], setup: Setup, net: Exchange, v: Variables
) -> Iterator[Step]:
    """Replay the recorded turns. `renamed` maps the program's variables to their names in the trace."""
    start = run.source.line_numbers[run.source.start]
    shows, words = _shown_variables(run, renamed), _legend_words(run)
    marks_ports = any(turn.marked.any() for turn in run.turns)
    marked = np.zeros_like(run.turns[0].marked) if marks_ports else None

    def with_picture(step: Step) -> Step:
        """The step with what its picture shows. A variable shows from the step that sets it."""
        shown = {part: name for part, name in shows.items() if name in vars(v)}
        return replace(step, shows=shown, words=words, marked=marked)

    yield with_picture(Step(start, narration.say_start))
    for loop_step in loops.steps():
        turn = loop_step.turn
        v.ell, v.m = loop_step.counters
        if loop_step.kind == "send" and (sent := turn.sent):
            net.send(
                sent.subject,
                sent.values,
                bits=sent.bits,
                senders=sent.senders,
                texts=sent.texts,
                carried=sent.carried,
                link_texts=sent.link_texts,
            )
            step = _step_on_lines(turn.waiting_at, turn, start, narration.say_send)
        elif loop_step.kind == "begin":
            step = Step(_compute_step(turn, start).line, narration.say_begin)
        else:
            with v.observing():
                for name, array in run.values(turn).items():
                    if name not in loops.agreed_names:
                        setattr(v, renamed.get(name, name), array)
            marked = turn.marked if marks_ports else None
            step = _compute_step(turn, start)
        if run.failure and turn is run.turns[-1]:
            say = partial(narration.say_failure, str(run.failure))
            yield with_picture(Step(step.line, say, paths=step.paths, marks=(Mark.FAILED,)))
            return
        yield with_picture(replace(step, marks=loop_step.marks))
    v.ell = v.m = None
    if run.dominates:
        v.active = np.zeros_like(v.active)
    last = with_picture(Step(_usual_last_line(run, start), narration.say_finish, marks=(Mark.LP_END,)))
    if run.assigns("in_set"):
        kept = {part: name for part, name in last.shows.items() if part in ("tint", "label")}
        final = {"fill": "dominated", "star": "in_set", "arrow": "dominator", **kept}
        last = replace(last, marks=(Mark.LP_END, Mark.END), shows=final, words={})
    yield last


def _no_error_invariant(failure: ProgramError) -> Invariant:
    def measure(at: Moment) -> Measurement:
        return Verdict.of(np.arange(len(at.network)) != failure.node)

    return Invariant(
        "no-error", "No error", "no error", "Every node runs to its end.", str(failure), Mark.FAILED, measure
    )


def _shown_variables(run: Execution, renamed: dict[str, str]) -> dict[str, str]:
    """The variable that each part of a node's picture shows.

    With nothing else to show, the first variable that the program sets colours and labels the nodes.
    """
    shows = {"wedge": "x", "halo": "z"} if run.assigns("x") else {}
    shows |= {part: name for part, name in (("ring", "active"), ("star", "in_set")) if run.assigns(name)}
    fallback = [] if run.dominates else list(renamed)
    for part, names in (("tint", ["colour", "color"]), ("label", ["label", "colour", "color"])):
        if name := next((name for name in (*names, *fallback) if name in renamed), None):
            shows[part] = renamed[name]
    return shows


def _legend_words(run: Execution) -> dict[str, str]:
    """What the legend says of gray. If the program sets gray, only it knows what that means."""
    if run.assigns("gray") or not run.dominates:
        return {"gray": "gray"}
    return {"gray": X_ADDS_UP if run.assigns("x") else MEMBER_NEARBY}


def _usual_last_line(run: Execution, start: int) -> int:
    """The line on which most nodes finish."""
    ends = (
        lines_run[-1]
        for turn in run.turns
        for lines_run, waiting_at in zip(turn.lines_run, turn.waiting_at, strict=True)
        if lines_run and not waiting_at
    )
    return next((line for line, _ in Counter(ends).most_common(1)), start)


def _compute_step(turn: Turn, start: int) -> Step:
    """The step that lights the lines run in a turn. The yield that ends it belongs to the next step."""
    pairs = list(zip(turn.lines_run, turn.waiting_at, strict=True))
    without_yield = {
        (path, waiting_at): tuple(line for line in path if line not in waiting_at[-1:]) or path
        for path, waiting_at in set(pairs)
    }
    finishing = sum(bool(lines_run) and not waiting_at for lines_run, waiting_at in pairs)
    caption = partial(narration.say_compute, finishing=finishing)
    step = _step_on_lines([without_yield[pair] for pair in pairs], turn, start, caption)
    return replace(step, reasons=narration.why_compute)


def _step_on_lines(
    lines: list[tuple[int, ...]], turn: Turn, start: int, caption: Callable[[Moment], str]
) -> Step:
    """A step that lights each node's lines. Its current line is the one that most nodes got to."""
    tally = Counter(lines)
    index = {path: i for i, path in enumerate(tally)}
    current = next((path[-1] for path, _ in tally.most_common() if path), start)
    others = tuple(sorted({line for path in tally for line in path} - {current}))
    of_node = np.array([index[path] for path in lines], dtype=np.int32)
    waiting = np.array(list(map(bool, turn.waiting_at)), dtype=bool)
    return Step(current, caption, also=others, paths=Paths(tuple(index), of_node, waiting))
