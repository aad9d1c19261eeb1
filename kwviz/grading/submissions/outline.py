"""Tells a solution from a helper module by reading the code, without running it."""

import ast
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path

from kwviz.errors import InputError
from kwviz.grading.submissions.names import kind_of
from kwviz.grading.submissions.notebook_cells import NODE_DEFINITION, UNPARSABLE, parse, read_notebook
from kwviz.programs.program import decoded_source

_MAX_MEGABYTES = 100
_MAX_PACKAGE_DEPTH = 10
_IMPORT_LINE = re.compile(r"^[ \t]*((?:from|import)[ \t].*)", re.MULTILINE)
_TAKES_ME = re.compile(r"\bdef[ \t]+\w+[ \t]*\([ \t]*me\b")


@dataclass(frozen=True)
class Outline:
    """What a Python file or a notebook defines and imports. Modules are named in lower case."""

    defines_node: bool
    takes_node_from: frozenset[str]
    """The modules whose `node` it offers as its own. A test, which uses the `node` it imports, has none."""
    imports: frozenset[str]
    """The dotted names that may be modules: `a`, `a.b` and `a.b.c` for `from a.b import c as d`."""
    resembles_program: bool
    """Whether it has a generator that takes `me`, by any name."""
    yields: bool

    @property
    def has_node(self) -> bool:
        return self.defines_node or bool(self.takes_node_from)


def outline_of(path: Path) -> Outline:
    if path.stat().st_size > _MAX_MEGABYTES * 10**6:
        raise InputError(f"It is larger than {_MAX_MEGABYTES} MB.")
    if kind_of(path.name) == "notebook":
        return _outline([cell.text for cell in read_notebook(path)])
    data = path.read_bytes()
    try:
        return _outline([decoded_source(data)])
    except (SyntaxError, ValueError, LookupError):  # loading it will say what is wrong
        return _outline([data.replace(b"\0", b"").decode("latin-1")])


def defines_node(statement: ast.AST) -> bool:
    """Whether a statement of a module makes `node` a function, and not one of a graph's nodes."""
    match statement:
        case ast.FunctionDef(name=name) | ast.AsyncFunctionDef(name=name):
            return name == "node"
        case (
            ast.Assign(targets=[*_, ast.Name(id="node")], value=value)
            | ast.AnnAssign(target=ast.Name(id="node"), value=value)
        ):
            return isinstance(value, ast.Name | ast.Attribute | ast.Call | ast.Lambda | ast.IfExp)
        case ast.If() | ast.Try() | ast.ExceptHandler() | ast.With():
            return any(map(defines_node, ast.iter_child_nodes(statement)))
    return False


def _outline(texts: list[str]) -> Outline:
    statements: list[ast.stmt] = []
    unparsed = []
    for text in texts:
        try:
            statements += parse(text)
        except UNPARSABLE:
            unparsed.append(text)
    import_lines: list[ast.stmt] = []
    for line in _IMPORT_LINE.findall("\n".join(unparsed)):
        with suppress(*UNPARSABLE):
            import_lines += parse(line)
    whole = "\n".join(texts)
    return Outline(
        defines_node=any(map(defines_node, statements)) or any(map(NODE_DEFINITION.search, unparsed)),
        takes_node_from=frozenset(_node_sources(statements)),
        imports=frozenset(_imported_names(statements + import_lines)),
        resembles_program=bool(_TAKES_ME.search(whole)) and "yield" in whole,
        yields="yield" in whole,
    )


def _imported_names(statements: list[ast.stmt]) -> Iterator[str]:
    for part in (part for statement in statements for part in ast.walk(statement)):
        if isinstance(part, ast.Import | ast.ImportFrom):
            package = f"{part.module}." if isinstance(part, ast.ImportFrom) and part.module else ""
            for alias in part.names:
                words = (package + alias.name).lower().split(".")
                yield from accumulate(words[:_MAX_PACKAGE_DEPTH], "{}.{}".format)


def _node_sources(statements: list[ast.stmt]) -> Iterator[str]:
    parts = [part for statement in statements for part in ast.walk(statement)]
    if any(isinstance(part, ast.Name) and part.id == "node" for part in parts):
        return
    for statement in statements:
        match statement:
            case ast.ImportFrom(module=str(module), names=names, level=0):
                if any((alias.asname or alias.name) == "node" for alias in names):
                    yield module.lower()
