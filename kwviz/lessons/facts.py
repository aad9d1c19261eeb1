"""The numbers that a lesson quotes and the claims that it makes, both read off the run."""

import operator
import re
from collections.abc import Callable
from dataclasses import asdict
from math import log
from typing import Any

import numpy as np

from kwviz.algorithms.rounding import expected_size
from kwviz.arrays import Array
from kwviz.errors import InputError, one_of
from kwviz.lessons.lesson import step_of
from kwviz.lessons.optimum import best_of
from kwviz.model.algorithm import Moment
from kwviz.proof.bounds import lemma_1_bound
from kwviz.proof.lemmas import best_dual_bound
from kwviz.simulation.simulator import run
from kwviz.simulation.trace import Trace
from kwviz.text import number

_RELATIONS = {"<": operator.lt, "<=": operator.le, "=": operator.eq, ">=": operator.ge, ">": operator.gt}


def _factor(trace: Trace) -> float:
    if trace.setup.algorithm.dual_factor is None:
        raise InputError(f"{trace.settings.algorithm} has no factor F.")
    return trace.setup.algorithm.dual_factor(trace.setup)


_OF_RUN: dict[str, Callable[[Trace], Any]] = {
    "n": lambda trace: len(trace.network),
    "edges": lambda trace: trace.network.edge_count,
    "max_degree": lambda trace: trace.network.max_degree,
    "base": lambda trace: trace.setup.base,
    "optimum": lambda trace: best_of(trace.network).upper,
    "lp": lambda trace: best_of(trace.network).lp,
    "lemma_1": lambda trace: lemma_1_bound(trace.network, trace.setup.costs),
    "k": lambda trace: trace.settings.k,
    "seed": lambda trace: trace.settings.seed,
    "size": lambda trace: len(trace.dominating_set),
    "total_x": lambda trace: trace.x.sum(),
    "expected": lambda trace: expected_size(trace.network, _variable(trace.moment(-1), "p")),
    "rounds": lambda trace: trace.rounds,
    "lp_rounds": lambda trace: trace.lp_rounds,
    "messages": lambda trace: trace.messages,
    "bits": lambda trace: trace.largest_message,
    "violations": lambda trace: len(trace.violations),
    "factor": _factor,
    "ratio_bound": lambda trace: trace.settings.k * _factor(trace),
    "promise": lambda trace: 1 + trace.settings.k * _factor(trace) * log(trace.setup.base),
    "theorem_3": lambda trace: log(trace.setup.base) * trace.x.sum() + best_of(trace.network).upper,
    "dual_bound": lambda trace: best_dual_bound(trace.moment(-1)),
}
_OVER_NODES: dict[str, Callable[[Moment, str], Any]] = {
    "sum": lambda at, name: _variable(at, name).sum(),
    "max": lambda at, name: _variable(at, name).max(initial=0),
    "count": lambda at, name: np.count_nonzero(_variable(at, name)),
    "new": lambda at, name: (
        _variable(at, name) > _variable(Moment(at.setup, at.states, at.before.step), name)
    ).sum(),
}


def filled_in(text: str, trace: Trace, step: int) -> str:
    """Each {{fact}} is replaced by its value."""
    return re.sub(
        r"\{\{(.*?)\}\}", lambda found: number(value_of(found[1], trace, step)), text, flags=re.DOTALL
    )


def check_claim(claim: str, trace: Trace, step: int) -> None:
    """A claim is a chain such as "lp < optimum <= 4". Values are compared to nine decimal places."""
    parts = re.split(r" (<=|>=|<|>|=) ", claim)
    values = [round(value_of(fact, trace, step), 9) for fact in parts[::2]]
    relations = zip(parts[1::2], values, values[1:], strict=False)
    if len(values) < 2 or not all(_RELATIONS[sign](a, b) for sign, a, b in relations):
        raise InputError(
            f"The claim “{claim}” does not hold: the values are {', '.join(map(number, values))}."
        )


def value_of(fact: str, trace: Trace, step: int) -> float:
    fact = " ".join(fact.split())
    if " / " in fact:
        above, below = (value_of(part, trace, step) for part in fact.rsplit(" / ", 1))
        return above / below if below else float("inf")
    if " with " in fact:
        fact, changes = fact.split(" with ", 1)
        other = run(
            trace.network, **asdict(trace.settings) | dict(_change(each, trace) for each in changes.split())
        )
        return value_of(fact, other, len(other) - 1)
    if elsewhere := re.fullmatch(r"(.+) at((?: (?:line|ell|m|round)=\d{1,9})+)", fact):
        place = {key: int(value) for key, value in re.findall(r"(\w+)=(\d+)", elsewhere[2])}
        return value_of(elsewhere[1], trace, step_of(trace, place))
    at, (first, _, rest) = trace.moment(step), fact.partition(" ")
    if rest.startswith("of ") and first in ("worst", "bound"):
        return _checked(trace, step, rest.removeprefix("of "))[first == "bound"]
    if rest.startswith("of "):
        labels = [str(label) for label in trace.network.labels]
        return float(_variable(at, first)[labels.index(one_of("node", rest.removeprefix("of "), labels))])
    if first == "power" and re.fullmatch(r"-?\d{1,2}", rest):
        return at.power(int(rest))
    if rest:
        return float(_OVER_NODES[one_of("total", first, _OVER_NODES)](at, rest))
    if re.fullmatch(r"-?\d+(\.\d+)?", first):
        return float(first)
    return float(_OF_RUN[one_of("fact", first, _OF_RUN)](trace))


def _change(text: str, trace: Trace) -> tuple[str, Any]:
    name, _, value = text.partition("=")
    words = {"true": True, "false": False}
    typed = int(value) if value.isdecimal() else float(value) if re.fullmatch(r"\d*\.\d+", value) else value
    return one_of("setting", name, asdict(trace.settings)), words.get(value, typed)


def _variable(at: Moment, name: str) -> Array:
    known = {key: values for key, values in at.state.values.items() if values is not None}
    known |= {"white": ~at.state.gray, "degree": at.network.degrees}
    if "z" in known:
        known.setdefault("load", at.network.closed @ known["z"])
    if "p" in known:
        known.setdefault("q", at.network.reduce_around(np.multiply, 1 - known["p"]))
    values: Array = known[one_of("variable at this step", name, known)]
    return values


def _checked(trace: Trace, step: int, name: str) -> tuple[float, float]:
    """The worst value and its bound, at the invariant's latest check."""
    latest = {check.invariant.name: check.measurement for check in trace.checks if check.step <= step}
    measurement = latest[one_of("invariant checked by this step", name, latest)]
    if measurement.worst is None:
        raise InputError("The graph has no nodes.")
    return float(measurement.values[measurement.worst]), float(measurement.bounds[measurement.worst])
