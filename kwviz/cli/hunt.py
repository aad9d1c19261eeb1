"""Search for a small graph on which an invariant breaks."""

import argparse
import json
import sys
from dataclasses import asdict
from typing import Any

from kwviz.algorithms import ALGORITHMS, VARIANTS
from kwviz.analysis.hunt import Hunt, hunt
from kwviz.cli import program_file
from kwviz.model.settings import Settings


def configure(parser: argparse.ArgumentParser) -> None:
    default = " (default: %(default)s)"
    parser.add_argument(
        "--algorithm", metavar="A", help=f"{', '.join(ALGORITHMS)} (default: {Settings.algorithm})"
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
    program_file.add_option(parser)
    parser.add_argument("--json", action="store_true", help="print everything as one JSON object")


def execute(arguments: argparse.Namespace) -> int:
    watched = sys.stderr.isatty()
    program = program_file.load(arguments)
    with program_file.prints_aside():
        result = hunt(
            arguments.algorithm or program or Settings.algorithm,
            arguments.variant,
            arguments.invariant,
            seed=arguments.seed,
            time_limit=arguments.time_limit,
            unit_disk=arguments.unit_disk,
            program=program,
            progress=_show_progress if watched else None,
        )
    if watched:
        print(file=sys.stderr)
    report = _report(result)
    if arguments.json:
        print(json.dumps(report))
    else:
        print(result.summary)
        for name in ("edges", "positions", "radius", "costs", "seed"):
            if report.get(name) is not None:
                print(f"{name}: {report[name]}")
    return 1 if result.found else 0


def _show_progress(state: Hunt) -> None:
    print(f"\r{state.graphs:,} graphs tried in {state.seconds:.0f} s", end="", file=sys.stderr)


def _report(result: Hunt) -> dict[str, Any]:
    tried = {"found": result.found is not None, "graphs_tried": result.graphs, "runs": result.runs}
    if result.found is None:
        return tried | dict.fromkeys(("nodes", "edges", "k", "invariant"))
    network, violation = result.found.network, result.found.violation
    return {
        **tried,
        **asdict(result.found.settings),
        "nodes": len(network),
        "edges": network.edges.tolist(),
        "positions": None if network.positions is None else network.positions.tolist(),
        "radius": network.radius,
        "costs": network.costs.tolist() if (network.costs != 1).any() else None,
        "invariant": violation.name,
        "step": violation.step,
        "message": violation.message,
        "minimal": result.minimal,
    }
