"""Evaluate the {{facts}} that a lesson quotes and the claims that it makes, from the run."""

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
from kwviz.lessons.quoted_optimum import lesson_optimum
from kwviz.model.algorithm import Moment
from kwviz.proof.bounds import lemma_1_bound
from kwviz.proof.lemmas import best_dual_bound, uncovered_chances
from kwviz.simulation.simulator import run
from kwviz.simulation.trace import Trace
from kwviz.text import number

_RELATIONS = {"<": operator.lt, "<=": operator.le, "=": operator.eq, ">=": operator.ge, ">": operator.gt}


def _dual_factor(trace: Trace) -> float:
    if trace.setup.algorithm.dual_factor is None:
        raise InputError(f"{trace.settings.algorithm} has no factor F.")
    return trace.setup.algorithm.dual_factor(trace.setup)


_RUN_FACTS: dict[str, Callable[[Trace], Any]] = {
    "n": lambda trace: len(trace.network),
    "edges": lambda trace: trace.network.edge_count,
    "max_degree": lambda trace: trace.network.max_degree,
    "base": lambda trace: trace.setup.base,
    "optimum": lambda trace: lesson_optimum(trace.network).upper,
    "lp": lambda trace: lesson_optimum(trace.network).lp,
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
    "factor": _dual_factor,
    "ratio_bound": lambda trace: trace.settings.k * _dual_factor(trace),
    "promise": lambda trace: 1 + trace.settings.k * _dual_factor(trace) * log(trace.setup.base),
    "theorem_3": lambda trace: log(trace.setup.base) * trace.x.sum() + lesson_optimum(trace.network).upper,
    "dual_bound": lambda trace: best_dual_bound(trace.moment(-1)),
}
_TOTALS: dict[str, Callable[[Moment, str], Any]] = {
    "sum": lambda moment, name: _variable(moment, name).sum(),
    "max": lambda moment, name: _variable(moment, name).max(initial=0),
    "count": lambda moment, name: np.count_nonzero(_variable(moment, name)),
    "new": lambda moment, name: (
        _variable(moment, name) > _variable(Moment(moment.setup, moment.states, moment.before.step), name)
    ).sum(),
}


def fill_in_facts(text: str, trace: Trace, step: int) -> str:
    """The text with each {{fact}} replaced by its value."""
    return re.sub(
        r"\{\{(.*?)\}\}", lambda found: number(value_of(found[1], trace, step)), text, flags=re.DOTALL
    )


def check_claim(claim: str, trace: Trace, step: int) -> None:
    """Raise unless a chain such as "lp < optimum <= 4" holds. Values are compared to nine decimals."""
    terms = re.split(r" (<=|>=|<|>|=) ", claim)
    values = [round(value_of(fact, trace, step), 9) for fact in terms[::2]]
    relations = zip(terms[1::2], values, values[1:], strict=False)
    if len(values) < 2 or not all(_RELATIONS[sign](a, b) for sign, a, b in relations):
        raise InputError(
            f"The claim “{claim}” does not hold: the values are {', '.join(map(number, values))}."
        )


def value_of(fact: str, trace: Trace, step: int) -> float:
    """The value of a fact at a step, such as "sum x", "z of Ann at line=7" or "size with k=2 / optimum"."""
    fact = " ".join(fact.split())
    if " / " in fact:
        numerator, denominator = (value_of(term, trace, step) for term in fact.rsplit(" / ", 1))
        return numerator / denominator if denominator else float("inf")
    if " with " in fact:
        fact, changes = fact.split(" with ", 1)
        other = run(
            trace.network,
            **asdict(trace.settings) | dict(_parse_setting(each, trace) for each in changes.split()),
        )
        return value_of(fact, other, len(other) - 1)
    if at_step := re.fullmatch(r"(.+) at((?: (?:line|ell|m|round)=\d{1,9})+)", fact):
        selector = {key: int(value) for key, value in re.findall(r"(\w+)=(\d+)", at_step[2])}
        return value_of(at_step[1], trace, step_of(trace, selector))
    moment, (first, _, rest) = trace.moment(step), fact.partition(" ")
    if rest.startswith("of ") and first in ("worst", "bound"):
        worst, bound = _worst_and_bound(trace, step, rest.removeprefix("of "))
        return bound if first == "bound" else worst
    if rest.startswith("of "):
        labels = [str(label) for label in trace.network.labels]
        return float(_variable(moment, first)[labels.index(one_of("node", rest.removeprefix("of "), labels))])
    if first == "power" and re.fullmatch(r"-?\d{1,2}", rest):
        return moment.power(int(rest))
    if rest:
        return float(_TOTALS[one_of("total", first, _TOTALS)](moment, rest))
    if re.fullmatch(r"-?\d+(\.\d+)?", first):
        return float(first)
    return float(_RUN_FACTS[one_of("fact", first, _RUN_FACTS)](trace))


def _parse_setting(text: str, trace: Trace) -> tuple[str, Any]:
    """The name and the value in a text such as "k=2"."""
    name, _, value = text.partition("=")
    one_of("setting", name, asdict(trace.settings))
    if value.isdecimal():
        return name, int(value)
    if re.fullmatch(r"\d*\.\d+", value):
        return name, float(value)
    return name, {"true": True, "false": False}.get(value, value)


def _variable(moment: Moment, name: str) -> Array:
    variables = {key: values for key, values in moment.state.values.items() if values is not None}
    variables |= {"white": ~moment.state.gray, "degree": moment.network.degrees}
    if "z" in variables:
        variables.setdefault("load", moment.network.closed @ variables["z"])
    if "p" in variables:
        variables.setdefault("q", uncovered_chances(moment.network, variables["p"]))
    values: Array = variables[one_of("variable at this step", name, variables)]
    return values


def _worst_and_bound(trace: Trace, step: int, name: str) -> tuple[float, float]:
    """The worst value and its bound, at the invariant's latest check."""
    latest = {check.invariant.name: check.measurement for check in trace.checks if check.step <= step}
    measurement = latest[one_of("invariant checked by this step", name, latest)]
    if measurement.worst is None:
        raise InputError("The graph has no nodes.")
    return float(measurement.values[measurement.worst]), float(measurement.bounds[measurement.worst])
