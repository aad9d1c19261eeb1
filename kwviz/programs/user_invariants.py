"""Turns the plain functions that users write into invariants."""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from kwviz.errors import InputError
from kwviz.model.algorithm import Moment
from kwviz.model.invariant import Check, Invariant, Measurement, Verdict
from kwviz.model.listing import Mark
from kwviz.programs.guard import ErrorLocation, Frames, Guard, RuleError
from kwviz.programs.ports import marked_neighbours
from kwviz.programs.source import FunctionSource, plain_function

_OPTIONAL_ARGUMENTS: dict[str, Callable[[Moment], Any]] = {
    "network": lambda at: at.network,
    "before": lambda at: at.before,
    "k": lambda at: at.setup.k,
    "done": lambda at: at.step == len(at.states) - 1 and Mark.FAILED not in at.state.kind.marks,
    "inputs": lambda at: at.setup.algorithm.inputs or at.network.inputs or (None,) * len(at.network),
    "marked": lambda at: marked_neighbours(at.network, at.state.kind.marked),
}


@dataclass(frozen=True, kw_only=True)
class _UserInvariant(Invariant):
    """An invariant that calls a user's function, under a time limit."""

    source: FunctionSource
    seconds: float

    def checks(self, moments: Sequence[Moment]) -> list[Check]:
        """A check for each step at which the function does not return None."""
        results: list[Check] = []

        def locate(frames: Frames) -> ErrorLocation:
            at = moments[len(results)]
            when = f"The invariant {self.name}, step {at.step}, round {at.state.round}"
            return self.source.error_location(when, self.source.innermost_line(frames) or self.source.start)

        def check_all() -> None:
            for at in moments:
                guard.restart_clock()
                results.append(Check(self, at.step, self.measure(at)))

        guard = Guard(self.seconds, "Does a loop never end?", locate)
        guard.call(check_all)
        return [check for check in results if check.measurement.values.size]


def as_invariants(functions: Any, seconds: float) -> tuple[Invariant, ...]:
    if not isinstance(functions, list | tuple):
        raise InputError(f"`invariants` must be a list of functions, not {functions!r:.60}.")
    results: dict[str, Invariant] = {}
    for position, function in enumerate(functions, 1):
        name = plain_function(function).__name__.replace("<lambda>", f"invariant_{position}")
        if name in results or name in ("dominating", "progress"):  # these two are built in
            name += f"_{position}"
        results[name] = _invariant(name, function, seconds)
    return tuple(results.values())


def _invariant(name: str, function: Callable[..., Any], seconds: float) -> Invariant:
    source, parameters = FunctionSource(function), list(inspect.signature(function).parameters.values())
    argument_names = [each.name for each in parameters[1:] if each.default is each.empty]
    if not parameters or not _OPTIONAL_ARGUMENTS.keys() >= set(argument_names):
        raise InputError(
            f"The invariant {name} must take the state, and then any of {', '.join(_OPTIONAL_ARGUMENTS)}."
        )

    def measure(at: Moment) -> Measurement:
        try:
            answer = function(at.state, **{each: _OPTIONAL_ARGUMENTS[each](at) for each in argument_names})
        except (TypeError, AttributeError) as error:
            unset = [
                f"state.{n}"
                for n, values in at.state.values.items()
                if values is None and n in source.attributes_read
            ]
            if unset:
                error.add_note(f"{unset[0]} is None until a node sets it; return None to skip such a step.")
            raise
        return _measurement([], 0) if answer is None else _measurement(answer, len(at.network))

    call = f"{name}({', '.join([parameters[0].name, *argument_names])})"
    statement, _, more = (inspect.getdoc(plain_function(function)) or call).partition("\n")
    meaning = " ".join(more.split()) or "An invariant of the program."
    return _UserInvariant(name, name, call, statement, meaning, None, measure, source=source, seconds=seconds)


def _measurement(answer: Any, n: int) -> Measurement:
    holds = np.array(answer)
    if holds.shape not in ((), (n,)) or (holds.size and holds.dtype != bool):
        raise RuleError(
            f"it must return True or False, one of them for each node, or None; not {answer!r:.60}."
        )
    return Verdict.of(np.atleast_1d(holds).astype(bool), None if holds.ndim else np.zeros(n, bool))
