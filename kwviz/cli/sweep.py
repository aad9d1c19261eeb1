"""Run a grid of graphs and settings into a CSV table, or save one row of a table as a scenario."""

import argparse
import logging
import re
import sys
from collections.abc import Callable, Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any

from kwviz.cli.options import graph_file, program_file
from kwviz.cli.options.setting_flags import flag_of, help_for
from kwviz.cli.terminal import one_line, print_note
from kwviz.errors import InputError, whole_number
from kwviz.formats.tables.columns import columns_from_text
from kwviz.model.settings import SETTINGS
from kwviz.programs.program import PROGRAM_PREFIX, Program, is_program
from kwviz.shell_quoting import shell_command
from kwviz.sweeps import sweep
from kwviz.sweeps.columns import csv_cell
from kwviz.sweeps.graph_recipe import GENERATORS
from kwviz.sweeps.grid import AXES, DEFAULT_DEGREE, DEFAULT_N, check_run_count
from kwviz.sweeps.replay import replay
from kwviz.sweeps.runs import OPTIMA
from kwviz.sweeps.table import read_rows
from kwviz.text import count

_NUMBER = r"\s*((?:\d{1,30}\.?\d{0,30}|\.\d{1,30})(?:[eE][-+]?\d{1,2})?)\s*"
_RANGE = re.compile(f"{_NUMBER}(?:[-–]{_NUMBER}(?::{_NUMBER})?)?")
_SWITCH_WORDS = {"yes": True, "no": False, "true": True, "false": False, "on": True, "off": False}
_OPTIONS = ("optimum", "time_limit", "workers", "scheduler")
_EXTRA_HELP = {
    "variant": "; each algorithm runs those that it has",
    "seed": "; 0-9 gives ten runs",
    "crash": "; repeat the option to try others",
}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "Axes take lists and ranges: 100,200 or 1-5 or 0.1-0.3:0.05 (the last number is the step)."
    )
    parser.add_argument("files", nargs="*", metavar="FILE", help="graph files; with --row, a sweep table")
    parser.add_argument(
        "-o", "--output", metavar="OUT.csv", required=True, help="rows already in it are not run again"
    )

    def add_axis(flag: str, metavar: str, kind: Callable[[str], list[Any]], text: str, **more: Any) -> None:
        group.add_argument(flag, type=kind, action="extend", metavar=metavar, help=text, **more)

    switch = {"nargs": "?", "const": [True]}
    group = parser.add_argument_group("graphs")
    add_axis("--generator", "G", _parse_words, f"{', '.join(GENERATORS)} (default without FILE: uniform)")
    add_axis("--n", "N", _parse_numbers, f"nodes (default: {DEFAULT_N})")
    add_axis("--radius", "R", _parse_numbers, "radio range")
    add_axis(
        "--degree", "D", _parse_numbers, f"mean degree, in place of a radius (default: {DEFAULT_DEGREE})"
    )
    add_axis("--graph-seed", "S", _parse_numbers, "decides the points (default: 0)")
    add_axis("--connected", "no,yes", _parse_switches, "make random graphs connected", **switch)
    graph_file.add_table_options(group)
    group = parser.add_argument_group("settings")
    for name, setting in SETTINGS.items():
        flag, text = flag_of(name), help_for(name) + _EXTRA_HELP.get(name, "")
        if setting.kind is bool:
            add_axis(flag, "no,yes", _parse_switches, text, **switch)
        elif setting.kind is not str:
            add_axis(flag, setting.metavar, _parse_numbers, text)
        else:
            # A node's label may hold a comma.
            add_axis(flag, setting.metavar, _parse_single_text if name == "crash" else _parse_words, text)
    program_file.add_option(group)
    group = parser.add_argument_group("work")
    group.add_argument("--optimum", choices=OPTIMA, help="add the LP optimum, or the integer one too")
    group.add_argument("--time-limit", type=float, metavar="SECONDS", help="for each optimum (default: 5)")
    group.add_argument("--workers", type=int, metavar="W", help="local processes (default: one a core)")
    group.add_argument("--scheduler", metavar="ADDRESS", help="run on Dask, as in tcp://HOST:8786")
    group.add_argument("--quiet", action="store_true", help="show no progress bar")
    group.add_argument(
        "--row", type=int, metavar="I", help="save row I (from 0) of the table FILE as the scenario OUT.json"
    )


def execute(arguments: argparse.Namespace) -> int:
    options = {name: v for name in (*AXES, *_OPTIONS) if (v := getattr(arguments, name)) not in (None, [])}
    program = program_file.load(arguments)
    if arguments.row is not None:
        if options.keys() != {"files"} or len(arguments.files) > 1:
            raise InputError("--row takes one table and no grid: kwviz sweep TABLE.csv --row I -o OUT.json")
        _save_row(arguments.files[0], arguments.row, arguments.output, program)
        return 0
    if "columns" in options:
        options["columns"] = columns_from_text(options["columns"])
    logging.disable()  # Dask logs tracebacks of what the sweep reports in one line
    try:
        with program_file.prints_to_stderr():
            table = sweep(output=arguments.output, progress=not arguments.quiet, program=program, **options)
    except KeyboardInterrupt:
        print("kwviz: stopped. Finished rows are saved, and the same command goes on.", file=sys.stderr)
        raise
    finally:
        logging.disable(logging.NOTSET)
    for file, notes in table.attrs["notes"].items():
        for note in notes:
            print_note(f"{file}: {note}")
    failures = {
        "the set does not dominate": (~table["dominates"]).sum(),
        "an invariant breaks": (table["violations"] > 0).sum(),
    }
    warning = "".join(f"; in {runs:,} {what}" for what, runs in failures.items() if runs)
    print(f"{one_line(arguments.output)}: {count(len(table), 'run')}{warning}")
    return 0


def _save_row(table: str, index: int, output: str, program: Program | None) -> None:
    if Path(output).suffix.lower() != ".json":
        raise InputError(f"{output}: a scenario's name must end in .json.")
    if not (rows := read_rows(table)):
        raise InputError(f"{table} has no rows.")
    row = rows[whole_number("The row", index, 0, len(rows) - 1)]
    scenario = replay({name: csv_cell(value) for name, value in row.items()}, program=program)
    if (
        row["file"] is not None
        and Path(row["file"]).expanduser().resolve() == Path(output).expanduser().resolve()
    ):
        raise InputError(f"{output} is the row's graph file; choose another name for the scenario.")
    scenario.save(output)
    if is_program(scenario.settings):
        name = scenario.settings.algorithm.removeprefix(PROGRAM_PREFIX)
        command = shell_command(["kwviz", "serve", output, "--program", name])
        print_note(f"A scenario holds no code. Open this one with: {command}")


def _parse_words(text: str) -> list[str]:
    return [word.strip() for word in text.split(",")]


def _parse_single_text(text: str) -> list[str]:
    return [text]


def _parse_switches(text: str) -> list[bool]:
    try:
        return [_SWITCH_WORDS[word.lower()] for word in _parse_words(text)]
    except KeyError:
        raise argparse.ArgumentTypeError(f"expected yes, no or no,yes, not {text!r:.60}") from None


def _parse_numbers(text: str) -> list[float]:
    try:
        return [
            int(v) if v == int(v) else float(v) for word in _parse_words(text) for v in _parse_range(word)
        ]
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error).removesuffix(".")) from None


def _parse_range(word: str) -> Iterator[Decimal]:
    """The numbers of a range such as 0.1-0.3:0.1. They are Decimals, so that it ends on 0.3 exactly."""
    if not (match := _RANGE.fullmatch(word)):
        raise InputError(f"expected numbers from 0 up, as in 3 or 1,2 or 1-5 or 0-1:0.25, not {word!r:.60}")
    first, last, step = Decimal(match[1]), Decimal(match[2] or match[1]), Decimal(match[3] or 1)
    if last < first or not step:
        raise InputError(f"the range {word} must go upwards, by a step above 0")
    if match[2] and not match[3] and (first != int(first) or last != int(last)):
        raise InputError(f"the range {word} needs a step, as in {word}:0.05")
    check_run_count(length := int((last - first) / step) + 1)
    return (first + i * step for i in range(length))
