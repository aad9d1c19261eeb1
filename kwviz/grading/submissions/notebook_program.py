"""Makes a `Program` of a notebook by running only the statements that its `node` needs.

The rest are a student's experiments, which may fail, wait for input or never end.
"""

import __future__

import ast
import linecache
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from symtable import SymbolTable, symtable
from types import ModuleType

from kwviz.grading.submissions.notebook_cells import NODE_DEFINITION, UNPARSABLE, Cell, parse, read_notebook
from kwviz.grading.submissions.outline import defines_node
from kwviz.programs.guard import ErrorLocation, Guard, ProgramError
from kwviz.programs.program import Program
from kwviz.programs.source import describe_line

_STATEMENT_SECONDS = 20  # it may import large libraries
_DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)


@dataclass(eq=False)
class _Statement:
    """A statement at the top level of a cell, with the global names in it."""

    tree: ast.stmt
    cell_name: str
    uses: set[str]
    binds: set[str]
    alters: set[str]
    """Those whose values it may change in place."""


def load_notebook(path: Path, module_folder: Path) -> tuple[Program, str]:
    """The notebook's last `node`, and a note if a later one had to be passed over.

    The modules that its cells write go into `module_folder`, which imports must find.
    """
    statements: list[_Statement] = []
    broken_node = ""
    for cell in read_notebook(path):
        name = f"cell {cell.number} of {path.name}"
        if cell.module:
            (module_folder / f"{cell.module}.py").write_text(cell.text, encoding="utf-8", errors="replace")
        try:
            found = list(_statements(cell, name))
        except UNPARSABLE as error:
            if NODE_DEFINITION.search(cell.text):
                broken_node = _syntax_message(error, name)
            continue
        statements += found
        if any(map(_gives_node, found)):
            broken_node = ""
    module = ModuleType("kwviz_program")
    sys.modules[module.__name__] = module  # dataclasses look their module up
    errors = [message for statement in _needed(statements) if (message := _run(statement, module))]
    if "node" not in vars(module):
        raise ProgramError(broken_node or next(iter(errors), f"{path.name} has no function `node(me)`."))
    notes = [f"An earlier `node` was graded. {broken_node}"] if broken_node else []
    return Program(module.node, title=path.name), " ".join([*notes, *errors[:1]])


def _statements(cell: Cell, name: str) -> Iterator[_Statement]:
    # Messages quote the user's lines from here.
    linecache.cache[name] = len(cell.text), None, [f"{line}\n" for line in cell.text.split("\n")], name
    trees = parse(cell.text)
    if cell.module:
        trees = parse(f"from {cell.module} import node") if any(map(defines_node, trees)) else []
    for tree in trees:
        uses, binds = set[str](), set[str]()
        for table in _scopes(symtable(ast.unparse(tree), name, "exec")):
            for symbol in table.get_symbols():
                if table.get_type() == "module" or symbol.is_global():
                    if symbol.is_referenced():
                        uses.add(symbol.get_name())
                    if symbol.is_assigned() or symbol.is_imported():
                        binds.add(symbol.get_name())
        yield _Statement(tree, name, uses, binds, set(_altered_names(tree)) & uses)


def _scopes(table: SymbolTable) -> Iterator[SymbolTable]:
    yield table
    for child in table.get_children():
        yield from _scopes(child)


def _altered_names(tree: ast.stmt) -> Iterator[str]:
    """The `a` of `a[i] = b`, `a.b = c`, `a.append(b)` and `fill(a)`."""
    for part in ast.walk(tree):
        match part:
            case ast.Subscript(ctx=ast.Store()) | ast.Attribute(ctx=ast.Store()):
                changed: list[ast.expr] = [part]
            case ast.Expr(value=ast.Call(func=function, args=arguments)):
                changed = [function, *arguments] if isinstance(function, ast.Attribute) else arguments
            case _:
                continue
        for each in changed:
            while isinstance(each, ast.Subscript | ast.Attribute):
                each = each.value
            if isinstance(each, ast.Name):
                yield each.id


def _gives_node(statement: _Statement) -> bool:
    is_import = isinstance(statement.tree, ast.ImportFrom)
    return defines_node(statement.tree) or (is_import and "node" in statement.binds)


def _needed(statements: list[_Statement]) -> list[_Statement]:
    """Those that make `node`, or change a name that it depends on, in the notebook's order."""
    functions = {each.tree.name: each for each in statements if isinstance(each.tree, _DEFINITIONS)}
    modules = {name for each in statements if isinstance(each.tree, ast.Import) for name in each.binds}

    def changes(statement: _Statement) -> set[str]:
        if "node" in statement.uses | statement.binds and not isinstance(statement.tree, _DEFINITIONS):
            # It tries `node` out, or means a graph's node by that name; unless it wraps or makes `node`.
            replaces = isinstance(statement.tree, ast.Assign) and "node" not in statement.uses
            is_stray = replaces and "node" in functions and not statement.uses & functions.keys()
            return statement.binds if _gives_node(statement) and not is_stray else set()
        if isinstance(statement.tree, _DEFINITIONS):
            return {statement.tree.name}
        called = [functions[name] for name in statement.uses & functions.keys()]
        side_effects = {name for each in called for name in each.binds | each.alters} - functions.keys()
        return statement.binds | ((statement.alters | side_effects) - modules - functions.keys())

    changed = {each: changes(each) for each in statements}
    needed, names = {each for each in statements if _affects_any_name(each.tree)}, {"node"}
    while more := {each for each in statements if each not in needed and changed[each] & names}:
        needed |= more
        names = names.union(*(each.uses for each in more))
    return [each for each in statements if each in needed]


def _affects_any_name(tree: ast.stmt) -> bool:
    return isinstance(tree, ast.ImportFrom) and tree.names[0].name == "*"


def _run(statement: _Statement, module: ModuleType) -> str | None:
    """Run a statement, and return its error if it fails. As in Jupyter, later ones still run."""
    name, number = statement.cell_name, statement.tree.lineno
    where = ErrorLocation(
        f"While loading, {describe_line(name, number, linecache.getline(name, number))}", None
    )
    # Annotations stay unevaluated, so that a missing `Me` does no harm.
    flags = __future__.annotations.compiler_flag

    def run() -> None:
        exec(compile(ast.Module([statement.tree], []), name, "exec", flags, dont_inherit=True), vars(module))

    try:
        Guard(_STATEMENT_SECONDS, "Does a loop never end?", lambda frames: where).call(run)
    except ProgramError as error:
        return str(error)
    return None


def _syntax_message(error: BaseException, cell_name: str) -> str:
    if isinstance(error, SyntaxError):
        where = describe_line(cell_name, error.lineno or 1, error.text or "")
        return f"{type(error).__name__} in {where}: {error.msg}."
    return f"The code in {cell_name} cannot be read as Python: {error}."
