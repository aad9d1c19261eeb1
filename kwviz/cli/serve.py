"""Open the dashboard."""

import argparse
import os
from importlib.util import find_spec

from kwviz.cli import graph_file, program_file
from kwviz.cli.terminal import one_line, print_note
from kwviz.errors import InputError
from kwviz.graphs.limits import PAGE
from kwviz.programs.guard import ProgramError
from kwviz.scenario import Scenario


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", metavar="FILE", help="the graph or scenario to start with")
    parser.add_argument("--port", type=int, metavar="P", help="default: 5006, or a free one if that is busy")
    parser.add_argument("--address", default="127.0.0.1", metavar="A", help="default: %(default)s")
    shown = parser.add_mutually_exclusive_group()
    shown.add_argument("--no-browser", action="store_true", help="only print the page's address")
    shown.add_argument("--desktop", action="store_true", help="open a window; closing it stops kwviz")
    parser.add_argument("--lessons", metavar="FOLDER", help="add the lessons in this folder")
    program_file.add_option(parser)
    graph_file.add_options(parser)


def execute(arguments: argparse.Namespace) -> int:
    if arguments.desktop and find_spec("webview") is None:
        raise InputError(
            """--desktop needs pywebview: run `pip install ".[desktop]"` in kwviz's checkout, """
            """or `pip install "kwviz[desktop] @ git+URL"` with its repository's URL."""
        )
    _add_lessons(arguments.lessons)
    try:
        program_file.load(arguments)
    except ProgramError as error:  # unlike a wrong path, the next save can mend it
        print_note(f"{error} The page will run it once that is mended.")
    given = None
    if arguments.file is not None:
        given = graph_file.read(arguments, PAGE)
        for note in (given.network if isinstance(given, Scenario) else given).notes:
            print(f"Note: {one_line(note)}")
    elif flags := [f"--{name}" for name in graph_file.OPTIONS if getattr(arguments, name) is not None]:
        raise InputError(f"{flags[0]} says how to read a FILE, but none was given.")

    from kwviz.ui.server import serve  # Panel takes seconds to import

    serve(
        given,
        port=arguments.port,
        address=arguments.address,
        open_browser=not arguments.no_browser,
        program_file=arguments.program,
        desktop=arguments.desktop,
    )
    return 0


def _add_lessons(folder: str | None) -> None:
    from kwviz.lessons import FOLDER_VARIABLE, lesson_files

    if folder is not None:
        os.environ[FOLDER_VARIABLE] = folder
    try:
        lesson_files()
    except InputError as error:
        raise InputError(f"Cannot read the folder of lessons {error}") from None
