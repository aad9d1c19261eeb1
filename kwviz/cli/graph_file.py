"""The options that say how to read a graph file."""

import argparse

from kwviz.formats import read_file
from kwviz.formats.columns import columns_from_text
from kwviz.graphs.limits import Limits
from kwviz.graphs.network import Network
from kwviz.scenario import Scenario, open_file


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
        metavar="ROLE=NAME,...",
        help="a table's columns, by header or number from 1, as in x=East,y=North,id=1",
    )


def read(arguments: argparse.Namespace, limits: Limits) -> Scenario | Network:
    columns = None if arguments.columns is None else columns_from_text(arguments.columns)
    data, name = read_file(arguments.file, limits)
    return open_file(data, name, limits, radius=arguments.radius, format=arguments.format, columns=columns)
