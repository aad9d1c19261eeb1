"""The option that names a user's Python file."""

import argparse
import sys
from contextlib import AbstractContextManager, redirect_stdout
from typing import Any

from kwviz.programs.program import Program


def add_option(parser: argparse._ActionsContainer) -> None:
    parser.add_argument(
        "--program",
        metavar="FILE.py",
        help="a file with your own algorithm node(me), a list `invariants`, or both",
    )


def load(arguments: argparse.Namespace) -> Program | None:
    with prints_to_stderr():
        return None if arguments.program is None else Program.load(arguments.program)


def prints_to_stderr() -> AbstractContextManager[Any]:
    """Send what a program prints to standard error, so that it does not mix with the report."""
    return redirect_stdout(sys.stderr)
