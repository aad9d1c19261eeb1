"""The options of `serve` and `site` that say what the page opens with: a file, and further lessons."""

import argparse
import os

from kwviz.cli.options import graph_file
from kwviz.cli.terminal import one_line
from kwviz.errors import InputError
from kwviz.graphs.limits import PAGE
from kwviz.graphs.network import Network
from kwviz.scenario import Scenario


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", metavar="FILE", help="the graph or scenario to start with")
    parser.add_argument("--lessons", metavar="FOLDER", help="add the lessons in this folder")
    graph_file.add_options(parser)


def read(arguments: argparse.Namespace) -> Scenario | Network | None:
    """What FILE holds, if one is given. From here on the lessons include those of `--lessons`."""
    _add_lessons(arguments.lessons)
    if arguments.file is None:
        if flags := [f"--{name}" for name in graph_file.OPTIONS if getattr(arguments, name) is not None]:
            raise InputError(f"{flags[0]} says how to read a FILE, but none was given.")
        return None
    content = graph_file.read(arguments, PAGE)
    for note in (content.network if isinstance(content, Scenario) else content).notes:
        print(f"Note: {one_line(note)}")
    return content


def _add_lessons(folder: str | None) -> None:
    from kwviz.lessons import FOLDER_VARIABLE, lesson_files

    if folder is not None:
        os.environ[FOLDER_VARIABLE] = folder
    try:
        lesson_files()
    except InputError as error:
        raise InputError(f"Cannot read the folder of lessons {error}") from None
