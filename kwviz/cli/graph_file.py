"""The options that say how to read a graph file."""

import argparse

from kwviz.formats import load
from kwviz.graphs.limits import Limits
from kwviz.graphs.network import Network


def add_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading FILE")
    group.add_argument(
        "--radius",
        type=float,
        metavar="R",
        help="radio range for points, in metres on the globe (default: the least that connects them)",
    )
    group.add_argument("--format", metavar="F", help="the file's format (default: told from the file)")
    group.add_argument(
        "--columns",
        type=_columns,
        metavar="ROLE=NAME,...",
        help="a table's columns, by header or number from 1, as in x=East,y=North,id=1",
    )


def read(arguments: argparse.Namespace, limits: Limits) -> Network:
    return load(
        arguments.file, arguments.radius, format=arguments.format, columns=arguments.columns, limits=limits
    )


def _columns(text: str) -> dict[str, str]:
    columns: dict[str, str] = {}
    for item in text.split(","):
        role, _, column = (part.strip() for part in item.partition("="))
        if not role or not column:
            raise argparse.ArgumentTypeError(f"expected ROLE=NAME, not {item!r}")
        if role in columns:
            raise argparse.ArgumentTypeError(f"{role} is given twice")
        columns[role] = column
    return columns
