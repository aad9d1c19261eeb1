"""Reads a notebook's code cells as plain Python."""

import ast
import json
import re
import warnings
from pathlib import Path
from textwrap import dedent
from typing import NamedTuple

from kwviz.errors import InputError

NODE_DEFINITION = re.compile(r"^[^\w\n]*def\s+node\b", re.MULTILINE)
"""Finds `node` in code that does not parse."""
UNPARSABLE = (SyntaxError, ValueError, RecursionError, MemoryError)
_MAX_PARSED_CHARACTERS = 10**6  # a syntax tree takes a hundred times the memory of its text
_MAX_MAGICS = 200  # in one cell; each costs a parse
_MAGICS_AROUND_PYTHON = {"time", "capture", "prun", "writefile", "file"}
_CELL_MAGIC = re.compile(r"\s*%%(\w+)(.*)")
_IPYTHON_LINE = re.compile(r"(?:[\w, ]+=\s*)?[%!]|\?|[\w.]+\?+\s*$|(?:pip|conda|cd|ls)\s")


class Cell(NamedTuple):
    """A code cell, with its lines where they were."""

    number: int
    """From 1, counting cells of every kind."""
    text: str
    module: str | None
    """The module that it writes with `%%writefile`, if it does. If it appends, `text` is the whole module."""


def read_notebook(path: Path) -> list[Cell]:
    """The cells that hold Python, without magics and shell lines."""
    try:
        sources = {
            number: re.sub(r"\r\n?", "\n", "".join(cell["source"]))
            for number, cell in enumerate(json.loads(path.read_bytes())["cells"], 1)
            if cell["cell_type"] == "code"
        }
    except (ValueError, KeyError, TypeError, RecursionError):
        raise InputError("It is damaged, or is not a Jupyter notebook.") from None
    cells: dict[int, tuple[list[str], str | None]] = {}
    last_writer: dict[str, int] = {}
    for number, text in sources.items():
        module = None
        pieces: list[str] = []
        if magic := _CELL_MAGIC.match(text):
            if magic[1] not in _MAGICS_AROUND_PYTHON:
                continue
            if magic[1] in ("writefile", "file"):
                if not (written := re.search(r"\b(\w+)\.py\b", magic[2])):
                    continue
                module = written[1]
                if module in last_writer and {"-a", "--append"} & set(magic[2].split()):
                    pieces, _ = cells.pop(last_writer[module])
                last_writer[module] = number
            text = "\n" * magic[0].count("\n") + text[magic.end() :]
        pieces.append(text)
        cells[number] = pieces, module
    return [
        Cell(number, _without_magics(dedent("".join(pieces))), module)
        for number, (pieces, module) in cells.items()
    ]


def parse(text: str) -> list[ast.stmt]:
    """The statements of some code. Raises one of `UNPARSABLE`."""
    if len(text) > _MAX_PARSED_CHARACTERS:
        raise ValueError("the code is too long")
    with warnings.catch_warnings(action="ignore"):
        return ast.parse(text).body


def _without_magics(text: str) -> str:
    """Replace only the lines that Python rejects, since `% 2` or `!= 0` may continue an expression."""
    lines = text.split("\n")
    for _ in range(_MAX_MAGICS):
        index = _rejected_line("\n".join(lines))
        if index is None or index >= len(lines) or not _IPYTHON_LINE.match(code := lines[index].lstrip()):
            break
        lines[index] = lines[index].removesuffix(code) + _as_python(code)
        while code.endswith("\\") and index + 1 < len(lines):
            index += 1
            code, lines[index] = lines[index], ""
    return "\n".join(lines)


def _rejected_line(text: str) -> int | None:
    try:
        parse(text)
    except UNPARSABLE as error:
        return error.lineno - 1 if isinstance(error, SyntaxError) and error.lineno else None
    return None


def _as_python(magic: str) -> str:
    if timed := re.fullmatch(r"([\w, ]+=\s*)?%time\s+(.+)", magic):
        return (timed[1] or "") + timed[2]
    if script := re.match(r"%run\s.*?\b(\w+)\.py\b", magic):
        return f"from {script[1]} import *"
    return "pass"
