"""Every program that is one small change away from a solution."""

import ast
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass
from itertools import pairwise

_COMPARISONS = (ast.Lt, ast.LtE, ast.Gt, ast.GtE, ast.Eq, ast.NotEq)
_OPERATORS = {
    ast.Add: (ast.Sub, ast.Mult),
    ast.Sub: (ast.Add,),
    ast.Mult: (ast.Div, ast.Add),
    ast.Div: (ast.Mult, ast.FloorDiv),
    ast.Pow: (ast.Mult,),
}
_EASILY_CONFUSED = {
    "max": ("min",),
    "min": ("max",),
    "any": ("all",),
    "sum": ("max", "len"),
    "reversed": ("list",),
    "ell": ("m",),
    "m": ("ell",),
    "degree": ("max_degree",),
    "max_degree": ("degree",),
    "cost": ("max_cost",),
    "max_cost": ("cost",),
    "white": ("degree",),
    "gamma1": ("gamma2",),
    "gamma2": ("gamma1",),
    "delta1": ("degree",),
    "delta2": ("delta1",),
    "a1": ("a",),
    "base": ("k",),
    "total": ("base",),
}


@dataclass(frozen=True)
class Mutant:
    """A solution's text after a change."""

    name: str
    """Its function, and the statement as it now reads. A repeated name gets a prime."""
    source: str


def mutants(source: str) -> Iterator[Mutant]:
    tree = ast.parse(source)
    sources, names = {ast.unparse(tree)}, set()
    for top in tree.body:
        if isinstance(top, ast.FunctionDef | ast.Assign):
            changes = (
                _block_changes(top.body) if isinstance(top, ast.FunctionDef) else _statement_changes(top)
            )
            for change in changes:
                if (text := ast.unparse(tree)) not in sources:
                    name = f"{getattr(top, 'name', 'module')}: {change}"
                    while name in names:
                        name += "′"
                    sources.add(text)
                    names.add(name)
                    yield Mutant(name, text)


# Each generator below changes the tree, yields a name for the change, and then undoes it.


def _block_changes(block: list[ast.stmt]) -> Iterator[str]:
    original = block.copy()
    statements = [(i, statement) for i, statement in enumerate(original) if not _is_docstring(statement)]
    for i, statement in statements:
        block[i] = ast.Pass()
        yield f"without `{_first_line(statement)}`"
        block[i] = statement
        yield from _statement_changes(statement)
        yield from _block_changes(getattr(statement, "body", []))
    for (i, first), (j, second) in pairwise(statements):
        block[i], block[j] = second, first
        yield f"`{_first_line(second)}` before `{_first_line(first)}`"
        block[:] = original
    # Exchanges are two statements each: a round, and what is made of it.
    for (i, first), (_, _), (_, third), (_, _) in zip(*(statements[n:] for n in range(4)), strict=False):
        if _takes_a_round(first) and _takes_a_round(third):
            block[i : i + 4] = original[i + 2 : i + 4] + original[i : i + 2]
            yield f"`{_first_line(third)}` and the next before `{_first_line(first)}`"
            block[:] = original


def _statement_changes(statement: ast.stmt) -> Iterator[str]:
    field = {ast.If: "test", ast.For: "iter"}.get(type(statement), "value")
    if original := getattr(statement, field, None):
        for changed in (*_variants(original), *([ast.Constant(True)] if field == "test" else [])):
            setattr(statement, field, changed)
            yield _first_line(statement)
        setattr(statement, field, original)


def _variants(node: ast.expr) -> Iterator[ast.expr]:
    """The expression with one change, at its top or further in."""
    yield from _top_level_variants(node)
    for field, value in ast.iter_fields(node):
        for i, child in enumerate(value if isinstance(value, list) else [value]):
            if isinstance(child, ast.expr):
                for changed in _variants(child):
                    whole = [*value[:i], changed, *value[i + 1 :]] if isinstance(value, list) else changed
                    yield _copy_with(node, **{field: whole})


def _top_level_variants(node: ast.expr) -> Iterator[ast.expr]:
    match node:
        case ast.Compare():
            yield from (_copy_with(node, ops=[kind()]) for kind in _COMPARISONS)
        case ast.Constant(value=bool(flag)):
            yield ast.Constant(not flag)
        case ast.Constant(value=int(whole)):
            yield from (_number_node(whole + 1), _number_node(whole - 1))
        case ast.Constant(value=float()):
            yield from map(ast.Constant, (0.1, 0.01, 0.001))
        case ast.BinOp(left, operator, right):
            yield from (_copy_with(node, op=kind()) for kind in _OPERATORS[type(operator)])
            yield from (left, right)
            if isinstance(operator, ast.Pow):
                yield from (_copy_with(node, right=each) for each in _off_by_one(right))
            if isinstance(operator, ast.Div):
                yield from (_copy_with(node, left=each) for each in _off_by_one(left))
                yield from (_copy_with(node, right=each) for each in _off_by_one(right))
        case ast.BoolOp(operator, values):
            yield _copy_with(node, op=ast.Or() if isinstance(operator, ast.And) else ast.And())
            yield from values
        case ast.UnaryOp(_, operand):
            yield operand
        case ast.IfExp(_, body, otherwise):
            yield from (body, otherwise)
        case ast.List(items):
            yield from (_copy_with(node, elts=[each]) for each in items)
        case ast.Call(ast.Name("max" | "min"), [_, _] as arguments):
            yield from arguments
        case ast.Call(ast.Name("range"), [end]):
            yield from (_copy_with(node, args=[each]) for each in _off_by_one(end))
            yield _copy_with(node, args=[ast.Constant(1), end])
        case ast.Call(ast.Name("log"), [argument]):
            yield from (_copy_with(node, args=[argument, ast.Constant(base)]) for base in (2, 10))
        case ast.Name(name):
            yield from map(ast.Name, _EASILY_CONFUSED.get(name, ()))
        case ast.Attribute(_, name):
            yield from (_copy_with(node, attr=other) for other in _EASILY_CONFUSED.get(name, ()))


def _off_by_one(node: ast.expr) -> Iterator[ast.expr]:
    return (ast.BinOp(node, sign, ast.Constant(1)) for sign in (ast.Add(), ast.Sub()))


def _number_node(number: int) -> ast.expr:
    return ast.parse(str(number), mode="eval").body


def _copy_with(node: ast.expr, **fields: object) -> ast.expr:
    changed = deepcopy(node)
    vars(changed).update(fields)
    return changed


def _first_line(statement: ast.stmt) -> str:
    return ast.unparse(statement).partition("\n")[0].removesuffix(":")


def _is_docstring(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)


def _takes_a_round(statement: ast.stmt) -> bool:
    return isinstance(getattr(statement, "value", None), ast.Yield | ast.YieldFrom)
