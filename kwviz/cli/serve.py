"""Open the dashboard."""

import argparse

from kwviz.cli import graph_file, program_file
from kwviz.cli.terminal import one_line
from kwviz.errors import InputError
from kwviz.graphs.limits import PAGE


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", metavar="FILE", help="the graph or scenario to start with")
    parser.add_argument("--port", type=int, metavar="P", help="default: 5006, or a free one if that is busy")
    parser.add_argument("--address", default="127.0.0.1", metavar="A", help="default: %(default)s")
    parser.add_argument("--no-browser", action="store_true", help="only print the page's address")
    program_file.add_option(parser)
    graph_file.add_options(parser)


def execute(arguments: argparse.Namespace) -> int:
    program_file.load(arguments)  # so that its faults reach the terminal
    given = None
    if arguments.file is not None:
        given = graph_file.read(arguments, PAGE)
        for note in getattr(given, "notes", ()):
            print(f"Note: {one_line(note)}")
    elif (arguments.radius, arguments.format, arguments.columns) != (None, None, None):
        raise InputError("--radius, --format and --columns say how to read a FILE, but none was given.")

    from kwviz.ui.server import serve  # Panel takes seconds to import

    own = {} if arguments.program is None else {"program_file": arguments.program}
    serve(given, port=arguments.port, address=arguments.address, open_browser=not arguments.no_browser, **own)
    return 0
