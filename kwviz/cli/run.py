"""Run an algorithm on a graph file, check its invariants and report."""

import argparse
import json
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import asdict
from math import inf
from typing import Any

from kwviz.algorithms import baseline
from kwviz.cli.options import run_options
from kwviz.cli.terminal import one_line
from kwviz.export.run_description import why_no_set
from kwviz.simulation.trace import Trace
from kwviz.text import count, number

_LABELS_SHOWN = 40
_VALUES_SHOWN = 8
_MORE = ", ... (--json lists them all)"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print everything as one JSON object")
    run_options.add_options(parser)


def execute(arguments: argparse.Namespace) -> int:
    _, trace = run_options.run(arguments)
    if arguments.json:
        print(json.dumps(_json_report(trace), default=str))
    else:
        for heading, text in _text_report(trace):
            print(f"{heading:<12}{one_line(text)}")
    return 1 if trace.violations else 0


def _json_report(trace: Trace) -> dict[str, Any]:
    network = trace.network
    return {
        "nodes": len(network),
        "edges": network.edge_count,
        "max_degree": network.max_degree,
        "radius": network.radius,
        "notes": network.notes,
        **asdict(trace.settings),
        "rounds": trace.rounds,
        "messages": trace.messages,
        "x": dict(zip(map(str, network.labels), trace.x.tolist(), strict=True)),
        "dominating_set": network.labels_where(trace[-1].in_set),
        "violations": [vars(violation) for violation in trace.violations],
        "dominates": trace.dominates,
        "variables": _variables(trace),
        "marked": trace.marked,
    }


def _text_report(trace: Trace) -> Iterator[tuple[str, str]]:
    """The report's lines, each as a heading and a text."""
    network = trace.network
    size = f"{count(len(network), 'node')}, {count(network.edge_count, 'edge')}"
    yield (
        "Graph",
        f"{size}, maximum degree {network.max_degree}, {count(network.component_count, 'component')}",
    )
    for note in network.notes:
        yield "Note", note
    yield "Run", trace.setup.description
    for note in run_options.unused_setting_notes(trace):
        yield "Note", note
    yield "Sent", f"{count(trace.messages, 'message')} in {count(trace.rounds, 'round')}"
    yield from _set_report(trace) if trace.dominates else _variables_report(trace)
    yield from _checks_report(trace)


def _variables_report(trace: Trace) -> Iterator[tuple[str, str]]:
    for name, values in _variables(trace).items():
        tally = Counter(
            number(v) if isinstance(v, float) else str(v) for v in values.values() if v is not None
        )
        counts = [f"{text} at {count(nodes, 'node')}" for text, nodes in tally.most_common(_VALUES_SHOWN)]
        more = _MORE if len(tally) > _VALUES_SHOWN else ""
        yield "Variable", f"{name}: {', '.join(counts) or 'not set'}{more}"
    if trace.marked:
        yield "Marked", count(len({frozenset(pair) for pair in trace.marked}), "edge")


def _variables(trace: Trace) -> dict[str, dict[str, Any]]:
    """What a program's variables hold in the end, by label. A hashed id reads as its node's label."""
    network, found = trace.network, {}
    labels = [str(label) for label in network.labels]
    names = network.names_of_hashed_ids
    for variable in trace.setup.algorithm.variables:
        if variable.is_program_variable and (values := trace[-1].values[variable.name]) is not None:
            cells = (None if v == "" or v != v else names.get(v, v) for v in values.tolist())
            finite = (str(v) if v in (inf, -inf) else v for v in cells)  # JSON has no infinity
            found[variable.name] = dict(zip(labels, finite, strict=True))
    return found


def _set_report(trace: Trace) -> Iterator[tuple[str, str]]:
    network, last, weighted = trace.network, trace[-1], trace.setup.algorithm.weighted
    x_cost, set_cost = (
        f" (cost {number(network.costs @ v)})" if weighted else "" for v in (last.x, last.in_set)
    )
    if last.phase != baseline.PHASE:  # there x only repeats the set
        yield "Sum of x", number(trace.x.sum()) + x_cost
    if not trace.finished:
        yield "Set", f"none: {why_no_set(trace)}"
    else:
        members = network.labels_where(last.in_set)
        yield "Set", count(len(members), "node") + set_cost + _label_list(members)


def _checks_report(trace: Trace) -> Iterator[tuple[str, str]]:
    if not trace.setup.invariants:
        yield "Invariants", "none: list your own in the program's file, as `invariants = [...]`"
        return
    checks, failed = count(len(trace.checks), "check"), len(trace.violations)
    yield "Invariants", f"{failed:,} of {checks} failed" if failed else f"{checks} passed"
    for name in dict.fromkeys(violation.name for violation in trace.violations):
        first, *later = (violation for violation in trace.violations if violation.name == name)
        again = f" (and at {count(len(later), 'later step')})" if later else ""
        yield "Broken", f"{name} at step {first.step}: {first.message}{again}"
    if failed and (trace.settings.loss or trace[-1].crashed is not None):
        yield "Note", "The proofs assume that no message is lost and no node crashes."


def _label_list(labels: Sequence[Hashable]) -> str:
    more = _MORE if len(labels) > _LABELS_SHOWN else ""
    return f": {', '.join(map(str, labels[:_LABELS_SHOWN]))}{more}" if labels else ""
