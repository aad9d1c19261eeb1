"""Search for a small graph on which an invariant breaks, or that comes closest to a bound."""

import argparse
import json
import sys
from dataclasses import asdict
from typing import Any

from kwviz.algorithms import ALGORITHMS, VARIANTS
from kwviz.analysis.hunt import Counterexample, Hunt, hunt
from kwviz.analysis.tightness import TightCase, trivial_cases
from kwviz.cli.options import program_file
from kwviz.model.settings import Settings
from kwviz.programs.example_programs import EXAMPLE_PROGRAMS


def configure(parser: argparse.ArgumentParser) -> None:
    default = " (default: %(default)s)"
    parser.add_argument(
        "--algorithm",
        metavar="A",
        help=f"{', '.join([*ALGORITHMS, *EXAMPLE_PROGRAMS])} (default: {Settings.algorithm})",
    )
    parser.add_argument(
        "--variant", metavar="V", default=Settings.variant, help=", ".join(VARIANTS) + default
    )
    parser.add_argument("--invariant", metavar="NAME", help="such as lemma-4 (default: any)")
    parser.add_argument("--seed", type=int, metavar="S", default=0, help="decides the graphs" + default)
    parser.add_argument(
        "--time-limit",
        type=float,
        metavar="SECONDS",
        default=10,
        help="when to stop searching and shrinking" + default,
    )
    parser.add_argument("--unit-disk", action="store_true", help="try unit-disk graphs only")
    parser.add_argument(
        "--tightest", action="store_true", help="find the graph that comes closest to a bound that holds"
    )
    program_file.add_option(parser)
    parser.add_argument("--json", action="store_true", help="print everything as one JSON object")


def execute(arguments: argparse.Namespace) -> int:
    is_terminal = sys.stderr.isatty()
    program = program_file.load(arguments)
    with program_file.prints_to_stderr():
        result = hunt(
            arguments.algorithm or program or Settings.algorithm,
            arguments.variant,
            arguments.invariant,
            seed=arguments.seed,
            time_limit=arguments.time_limit,
            unit_disk=arguments.unit_disk,
            tightest=arguments.tightest,
            program=program,
            progress=_show_progress if is_terminal else None,
        )
    if is_terminal:
        print(file=sys.stderr)
    report = _report(result) | (_tightness_report(result) if arguments.tightest else {})
    if arguments.json:
        print(json.dumps(report))
    else:
        print(result.summary)
        if not (result.found or result.closest):
            print(f"checked: {', '.join(result.checked)}")
        for name in ("edges", "positions", "radius", "costs", "inputs", "seed"):
            if report.get(name) is not None:
                print(f"{name}: {report[name]}")
    return 1 if result.found or (result.closest and result.closest.broken) else 0


def _show_progress(state: Hunt) -> None:
    print(f"\r{state.graphs:,} graphs tried in {state.seconds:.0f} s", end="", file=sys.stderr)


def _report(result: Hunt) -> dict[str, Any]:
    tried = {"found": result.found is not None, "graphs_tried": result.graphs, "runs": result.runs}
    if result.found is None:
        return tried | dict.fromkeys(("nodes", "edges", "k", "invariant"))
    violation = result.found.violation
    return {
        **tried,
        **_case_report(result.found),
        "invariant": violation.name,
        "step": violation.step,
        "message": violation.message,
        "minimal": result.minimal,
    }


def _tightness_report(result: Hunt) -> dict[str, Any]:
    if (closest := result.closest) is None:
        return {"share": result.share}
    return {
        **_case_report(closest),
        "invariant": closest.name,
        "step": closest.step,
        "message": closest.message,
        "minimal": False,
        "share": closest.share,
        "node": closest.node,
        "value": closest.value,
        "bound": closest.bound,
        "left_out": trivial_cases(closest.name, result.takes_k),
        "broken": closest.broken,
        "shares": {each.name: each.share for each in result.approaches},
    }


def _case_report(case: Counterexample | TightCase) -> dict[str, Any]:
    network = case.network
    return {
        **asdict(case.settings),
        "nodes": len(network),
        "edges": network.edges.tolist(),
        "positions": None if network.positions is None else network.positions.tolist(),
        "radius": network.radius,
        "costs": network.costs.tolist() if (network.costs != 1).any() else None,
        "inputs": network.inputs,
    }
