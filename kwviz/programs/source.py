"""The text of a user's function and of the helpers that it calls."""

import dis
import inspect
import linecache
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import PurePath
from types import CodeType, FunctionType
from typing import Any

from kwviz.errors import InputError
from kwviz.programs.guard import ErrorLocation, Frames, SourceLine


class Source:
    def __init__(self, given: Callable[..., Any], file_lines: Sequence[str] = ()) -> None:
        """`file_lines` is the whole file as it was read, if all of it is to be shown."""
        function = plain_function(given)
        self.namespace = function.__globals__
        self.start = SourceLine(function.__code__.co_filename, function.__code__.co_firstlineno)
        codes = [each.__code__ for each in _reached(function, {})]
        steps = [step for code in codes for part in _parts(code) for step in dis.get_instructions(part)]
        self.sets = {step.argval for step in steps if step.opname == "STORE_ATTR"}
        """The attributes that it assigns anywhere, whether or not a run gets there."""
        self.reads = {step.argval for step in steps if step.opname == "LOAD_ATTR"}
        self.quotes = {
            step.argval for step in steps if step.opname == "LOAD_CONST" and type(step.argval) is str
        }
        self.names = {step.argval for step in steps if step.opname == "LOAD_GLOBAL"}
        self._texts = {SourceLine(self.start.file, i): text for i, text in enumerate(file_lines, 1)}
        for code in codes:
            self._texts = dict(_block(code)) | self._texts
        self.numbers: dict[SourceLine, int] = {}
        """Each shown line's number. Those from other cells count on as if pasted below."""
        last = 0
        for place in sorted(self._texts, key=lambda place: (place.file != self.start.file, place)):
            last = self.numbers[place] = place.number if place.file == self.start.file else last + 1

    def rows(self) -> Iterator[tuple[int, str]]:
        return ((number, self._texts[place].rstrip().expandtabs(4)) for place, number in self.numbers.items())

    def innermost(self, frames: Frames) -> SourceLine | None:
        own = [
            SourceLine(f.f_code.co_filename, line)
            for f, line in frames
            if f.f_globals is self.namespace and line
        ]
        return own[-1] if own else None

    def spot(self, when: str, place: SourceLine) -> ErrorLocation:
        line = named_line(*place, self._texts.get(place) or linecache.getline(*place))
        return ErrorLocation(f"{when}, {line}", place if place.file == self.start.file else None)


def named_line(file: str, line: int, text: str) -> str:
    """As in "line 7 of mine.py (`me.x = 1`)". A notebook's cell has no name worth giving."""
    path = PurePath(file)
    cell = file.startswith("<") or path.parent.name.startswith("ipykernel")
    return f"line {line}" + f" of {path.name}" * (not cell) + f" (`{text.strip():.70}`)" * bool(text.strip())


def plain_function(given: Any) -> FunctionType:
    """The function under any decorators, partial applications and bound objects."""
    inner = inspect.unwrap(given)
    if isinstance(inner, partial) or inspect.ismethod(inner):
        return plain_function(inner.func if isinstance(inner, partial) else inner.__func__)
    if inspect.isgenerator(inner):
        raise InputError(f"Pass the function {inner.__name__} itself, without calling it.")
    if not isinstance(inner, FunctionType):
        raise InputError(f"Expected a Python function, not {given!r:.60}.")
    return inner


def _parts(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _parts(constant)


def _reached(function: FunctionType, seen: dict[FunctionType, None]) -> dict[FunctionType, None]:
    """The function and those that it names, as far as they are from the same file or notebook."""
    seen[function] = None
    names = (name for part in _parts(function.__code__) for name in part.co_names)
    for value in (
        *map(function.__globals__.get, names),
        *inspect.getclosurevars(function).nonlocals.values(),
    ):
        for each in vars(value).values() if isinstance(value, type) else [value]:
            each = inspect.unwrap(each) if isinstance(each, FunctionType) else None
            if (
                isinstance(each, FunctionType)
                and each.__globals__ is function.__globals__
                and each not in seen
            ):
                _reached(each, seen)
    return seen


def _block(code: CodeType) -> Iterator[tuple[SourceLine, str]]:
    numbers = [end for part in _parts(code) for _, end, _, _ in part.co_positions() if end]
    text = linecache.getlines(code.co_filename)
    for line in range(code.co_firstlineno, max(numbers, default=code.co_firstlineno) + 1):
        yield SourceLine(code.co_filename, line), text[line - 1] if line <= len(text) else ""
