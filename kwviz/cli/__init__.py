"""The `kwviz` command.

Each subcommand is a module with `configure(parser)` and `execute(arguments)`. Its docstring is its help.
"""

import argparse
import io
import os
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib.metadata import version
from typing import Any, NoReturn

from kwviz.cli import export, grade, hunt, run, serve, site, sweep
from kwviz.cli.options.graph_file import as_flags
from kwviz.cli.terminal import one_line
from kwviz.errors import InputError
from kwviz.formats.ambiguous_file import AmbiguousFile, AmbiguousFileWarning, message_with_options

_COMMANDS = {
    "serve": serve,
    "run": run,
    "hunt": hunt,
    "export": export,
    "sweep": sweep,
    "grade": grade,
    "site": site,
}


def main(argv: Sequence[str] | None = None) -> int:
    """Return the exit status: 0 if all is well, 1 if an invariant or grading failed, 2 for bad input."""
    words = list(sys.argv[1:] if argv is None else argv)
    if not words or (words[0].startswith("-") and words[0] not in ("-h", "--help", "--version")):
        words.insert(0, "serve")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # not every console has Δ
    try:
        arguments = _parser().parse_args(words)
        with _doubts_as_lines():
            status: int = arguments.execute(arguments)
        sys.stdout.flush()
    except InputError as error:
        message = message_with_options(error, as_flags) if isinstance(error, AmbiguousFile) else error
        print(f"kwviz: {one_line(message)}", file=sys.stderr)
        return 2
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python's last flush complains
        return 141
    except KeyboardInterrupt:
        return 130
    return status


@contextmanager
def _doubts_as_lines() -> Iterator[None]:
    """Print each doubt about a file as one line on standard error, with the flags that settle it."""
    show_other = warnings.showwarning

    def show(message: Warning | str, *details: Any, **more: Any) -> None:
        if isinstance(message, AmbiguousFileWarning):
            print(f"kwviz: {one_line(message_with_options(message, as_flags))}", file=sys.stderr)
        else:
            show_other(message, *details, **more)

    with warnings.catch_warnings(action="always", category=AmbiguousFileWarning):
        warnings.showwarning = show
        yield


class _Parser(argparse.ArgumentParser):
    """Raises InputError for bad arguments, where argparse would print its usage and exit."""

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see `{self.prog} --help`)")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="kwviz",
        description="Step through Kuhn and Wattenhofer's dominating set algorithm. "
        "With no command, open the dashboard.",
    )
    parser.add_argument("--version", action="version", version=f"kwviz {version('kwviz')}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, module in _COMMANDS.items():
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__)
        module.configure(command)
        command.set_defaults(execute=module.execute)
    return parser
