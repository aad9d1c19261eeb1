"""Write the page and the lessons as static files, which need no server but a plain web host."""

import argparse
import gzip
from pathlib import Path

from kwviz.cli.options import page_options, program_file
from kwviz.cli.terminal import print_note
from kwviz.files import naming_file_errors
from kwviz.programs.program import decoded_source

_QUICK_START_BYTES = 10**6


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="FOLDER", help="new, empty, or written by this command before")
    page_options.add_options(parser)
    parser.add_argument("--program", metavar="FILE.py", help="the text that the editor starts with")
    parser.add_argument(
        "--runtime",
        metavar="FOLDER",
        help="an unpacked Pyodide release to copy from (default: visitors fetch Pyodide's own distribution)",
    )


def execute(arguments: argparse.Namespace) -> int:
    from kwviz.site.site_files import INDEX, files_of_earlier_build

    files_of_earlier_build(arguments.folder)  # a wrong folder should not wait for the build
    program = program_file.load(arguments)
    starter = decoded_source(program.origin.data) if program and program.origin else None
    graph_or_scenario = page_options.read(arguments)

    from kwviz.site.build import build  # HoloViews takes seconds to import

    contents = build(
        graph_or_scenario, starter, None if arguments.runtime is None else _expanded_path(arguments.runtime)
    )
    contents.write(arguments.folder)
    total_bytes, index_bytes = (
        sum(map(len, contents.files.values())),
        len(gzip.compress(contents.files[INDEX])),
    )
    print(f"Wrote {len(contents.files)} files of {total_bytes / 1e6:.1f} MB to {arguments.folder}.")
    print(f"The opening run plays after {index_bytes / 1e6:.2f} MB, gzipped.")
    if index_bytes > _QUICK_START_BYTES:
        print_note("That is a slow start; a smaller graph or k would make it quick.")
    return 0


def _expanded_path(name: str) -> Path:
    with naming_file_errors(name) as path:
        return path
