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


class FunctionSource:
    """The lines that the listing shows for a function, and the names that its code mentions."""

    def __init__(self, function_like: Callable[..., Any], file_lines: Sequence[str] = ()) -> None:
        """`file_lines` is the whole file as it was read, if all of it is to be shown."""
        function = plain_function(function_like)
        self.namespace = function.__globals__
        self.start = SourceLine(function.__code__.co_filename, function.__code__.co_firstlineno)
        codes = [each.__code__ for each in _with_helpers(function, {})]
        instructions = [
            each for code in codes for nested in _nested_code(code) for each in dis.get_instructions(nested)
        ]
        self.attributes_set = {each.argval for each in instructions if each.opname == "STORE_ATTR"}
        """The attributes that it assigns anywhere, whether or not a run gets there."""
        self.attributes_read = {each.argval for each in instructions if each.opname == "LOAD_ATTR"}
        self.string_constants = {
            each.argval for each in instructions if each.opname == "LOAD_CONST" and type(each.argval) is str
        }
        self.global_names = {each.argval for each in instructions if each.opname == "LOAD_GLOBAL"}
        self._texts = {SourceLine(self.start.file, i): text for i, text in enumerate(file_lines, 1)}
        for code in codes:
            self._texts = dict(_lines_of(code)) | self._texts
        self.line_numbers: dict[SourceLine, int] = {}
        """Each shown line's number. Those from other cells count on as if pasted below."""
        number = 0
        for line in sorted(self._texts, key=lambda line: (line.file != self.start.file, line)):
            number = line.number if line.file == self.start.file else number + 1
            self.line_numbers[line] = number

    def numbered_lines(self) -> Iterator[tuple[int, str]]:
        return (
            (number, self._texts[source_line].rstrip().expandtabs(4))
            for source_line, number in self.line_numbers.items()
        )

    def innermost_line(self, frames: Frames) -> SourceLine | None:
        """The deepest line of the user's code in a stack."""
        user_lines = [
            SourceLine(f.f_code.co_filename, line)
            for f, line in frames
            if f.f_globals is self.namespace and line
        ]
        return user_lines[-1] if user_lines else None

    def error_location(self, when: str, source_line: SourceLine) -> ErrorLocation:
        line = describe_line(*source_line, self._texts.get(source_line) or linecache.getline(*source_line))
        return ErrorLocation(f"{when}, {line}", source_line if source_line.file == self.start.file else None)


def describe_line(file: str, line: int, text: str) -> str:
    """As in "line 7 of mine.py (`me.x = 1`)". A notebook's cell has no name worth giving."""
    path = PurePath(file)
    in_cell = file.startswith("<") or path.parent.name.startswith("ipykernel")
    where = f"line {line}" if in_cell else f"line {line} of {path.name}"
    return f"{where} (`{text.strip():.70}`)" if text.strip() else where


def plain_function(function_like: Any) -> FunctionType:
    """The function under any decorators, partial applications and bound objects."""
    inner = inspect.unwrap(function_like)
    if isinstance(inner, partial) or inspect.ismethod(inner):
        return plain_function(inner.func if isinstance(inner, partial) else inner.__func__)
    if inspect.isgenerator(inner):
        raise InputError(f"Pass the function {inner.__name__} itself, without calling it.")
    if not isinstance(inner, FunctionType):
        raise InputError(f"Expected a Python function, not {function_like!r:.60}.")
    return inner


def _nested_code(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _nested_code(constant)


def _with_helpers(function: FunctionType, seen: dict[FunctionType, None]) -> dict[FunctionType, None]:
    """The function and those that it names, as far as they are from the same file or notebook."""
    seen[function] = None
    names = (name for code in _nested_code(function.__code__) for name in code.co_names)
    closure = inspect.getclosurevars(function).nonlocals.values()
    for value in (*map(function.__globals__.get, names), *closure):
        members = vars(value).values() if isinstance(value, type) else [value]
        for helper in (inspect.unwrap(each) for each in members if isinstance(each, FunctionType)):
            same_file = isinstance(helper, FunctionType) and helper.__globals__ is function.__globals__
            if same_file and helper not in seen:
                _with_helpers(helper, seen)
    return seen


def _lines_of(code: CodeType) -> Iterator[tuple[SourceLine, str]]:
    ends = [end for nested in _nested_code(code) for _, end, _, _ in nested.co_positions() if end]
    text = linecache.getlines(code.co_filename)
    for line in range(code.co_firstlineno, max(ends, default=code.co_firstlineno) + 1):
        yield SourceLine(code.co_filename, line), text[line - 1] if line <= len(text) else ""
