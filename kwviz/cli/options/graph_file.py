"""The options that say how to read a graph file."""

import argparse
from collections.abc import Mapping
from typing import Any

from kwviz.formats import read_file
from kwviz.formats.ambiguous_file import AmbiguousFile, report_doubts
from kwviz.formats.tables.columns import columns_from_text
from kwviz.graphs.limits import Limits
from kwviz.graphs.network import Network
from kwviz.scenario import Scenario, open_file
from kwviz.shell_quoting import shell_command

OPTIONS = ("radius", "format", "columns", "header", "separator", "sheet", "strict")
_SEPARATORS = {"tab": "\t", "space": " "}
_SEPARATOR_WORDS = {character: word for word, character in _SEPARATORS.items()}


def add_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading FILE")
    group.add_argument(
        "--radius",
        type=float,
        metavar="R",
        help="radio range for points, in metres on the globe (default: the least that connects them)",
    )
    add_table_options(group)


def add_table_options(group: argparse._ArgumentGroup) -> None:
    group.add_argument("--format", metavar="F", help="the file's format (default: told from the file)")
    group.add_argument(
        "--columns",
        metavar="ROLE=NAME,...",
        help="a table's columns, by header or number from 1, as in x=East,y=North,id=1",
    )
    group.add_argument(
        "--header", action=argparse.BooleanOptionalAction, help="whether a table's first line is a header"
    )
    group.add_argument(
        "--separator",
        type=lambda word: _SEPARATORS.get(word, word),
        metavar="S",
        help="the character between a table's cells, or tab, or space",
    )
    group.add_argument("--sheet", metavar="NAME", help="a workbook's sheet, by name or number from 1")
    group.add_argument(
        "--strict",
        action="store_true",
        default=None,
        help="refuse a file that can be read as more than one graph (default: take the usual one and warn)",
    )


def as_flags(options: Mapping[str, Any]) -> str:
    """Keyword arguments of `kwviz.load` as they are typed in a shell."""
    words = []
    for name, value in options.items():
        if name == "header":
            words.append("--header" if value else "--no-header")
        elif name == "columns":
            words += ["--columns", ",".join(f"{role}={column}" for role, column in value.items())]
        else:
            words += [f"--{name}", _SEPARATOR_WORDS.get(value, value)]
    return shell_command(words)


def read(arguments: argparse.Namespace, limits: Limits) -> Scenario | Network:
    options = {name: getattr(arguments, name) for name in OPTIONS}
    if arguments.columns is not None:
        options["columns"] = columns_from_text(arguments.columns)
    strict = bool(options.pop("strict"))
    doubts: list[AmbiguousFile] = []
    content = open_file(*read_file(arguments.file, limits), limits, doubts, **options)
    report_doubts(doubts, strict)
    return content
