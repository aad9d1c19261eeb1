"""Run an algorithm on a graph file, and write a web page, picture, table or scenario."""

import argparse
from pathlib import Path

from kwviz.cli.options import run_options
from kwviz.errors import InputError
from kwviz.export import EXPORTS, extension_of, save
from kwviz.files import naming_file_errors
from kwviz.scenario import Scenario


def configure(parser: argparse.ArgumentParser) -> None:
    kinds = ", ".join(f".{extension} ({kind.title})" for extension, kind in EXPORTS.items())
    parser.add_argument("-o", "--output", metavar="OUT", required=True, help=f"ends in {kinds}")
    parser.add_argument(
        "--step", type=int, metavar="I", help="the step to draw (default: the last) or to open on (the first)"
    )
    run_options.add_options(parser)


def execute(arguments: argparse.Namespace) -> int:
    extension_of(arguments.output)
    content, trace = run_options.run(arguments)
    with naming_file_errors(arguments.output) as output:
        if output.exists() and output.samefile(Path(arguments.file).expanduser()):
            raise InputError(f"{output} is the file being read; choose another name for the export.")
    step = arguments.step
    if step is None and isinstance(content, Scenario) and content.settings == trace.settings:
        step = content.step
    save(trace, arguments.output, step)
    return run_options.print_notes_and_exit_status(trace)
