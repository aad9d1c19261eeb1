"""Joins JavaScript modules into one, because Panel ships a component as one string.

The files end up in one scope, each after those that it imports, and their import statements are dropped.
Whatever would break under that scheme raises `BundleError` here, instead of blanking the page.
"""

import re
from collections.abc import Iterator
from pathlib import Path

_NAME = r"[\w$]+"
_COMMENT = r"//.*|/\*[\s\S]*?\*/"
_LITERAL = r""""(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`|(?<=[=(,] )/(?:\\.|[^/\\\n])+/"""
# A top-level statement is one that starts in the first column.
_IMPORT = re.compile(
    rf"""^import\s+(?:\{{(?P<names>[^}}]*)\}}|(?P<default>{_NAME}))\s+from\s+"(?P<path>\.[^"]*)"
    (?:\s+with\s+\{{[^}}]*\}})?;\n?""",
    re.MULTILINE | re.VERBOSE,
)
_UNSUPPORTED = re.compile(r"^(?:import\b(?![.(])|export\s*(?:default\b|[{*])).*", re.MULTILINE)
_DECLARATION = re.compile(
    rf"^(?P<export>export )?(?:(?:async )?(?:function\*?|class) (?P<name>{_NAME})"
    r"|(?:const|let|var) (?P<variables>.*(?:\n[ \t)\]}].*)*))",
    re.MULTILINE,
)


class BundleError(Exception):
    """The modules cannot be joined. The message names the file and the cause."""


def join_modules(entry: Path) -> str:
    """The text of one module that does what `entry` and all its imports do."""
    bundle = _Bundle(entry.parent)
    bundle.add_script(entry, ())
    return "\n".join(bundle.texts)


class _Bundle:
    """The texts that are joined so far, and the names that they declare."""

    def __init__(self, folder: Path) -> None:
        self.texts: list[str] = []
        self._folder = folder
        self._exports: dict[Path, set[str]] = {}
        self._declared_in: dict[str, Path] = {}

    def add_script(self, path: Path, importers: tuple[Path, ...]) -> None:
        if path in importers:
            circle = " → ".join(map(self._short, (*importers[importers.index(path) :], path)))
            raise BundleError(f"These files import each other in a circle: {circle}.")
        if path in self._exports:
            return
        source = path.read_text(encoding="utf-8")
        body = _IMPORT.sub("", source)
        if statement := _UNSUPPORTED.search(body):
            raise self._error(path, statement[0], 'only `import { a, b } from "./file.js";` can be bundled')
        for statement in _IMPORT.finditer(source):
            self._add_import(statement, path, importers)
        self._exports[path] = set()
        for name, is_exported in _top_level_names(body):
            self._declare(name, path)
            if is_exported:
                self._exports[path].add(name)
        self.texts.append(body)

    def _add_import(self, statement: re.Match[str], path: Path, importers: tuple[Path, ...]) -> None:
        target = (path.parent / statement["path"]).resolve()
        if not target.is_file():
            raise self._error(path, statement[0], "there is no such file")
        if (target.suffix == ".json") != bool(statement["default"]):
            raise self._error(
                path, statement[0], "a script is imported by { names }, and JSON under one name"
            )
        if name := statement["default"]:
            if self._declared_in.get(name) != target:
                self._declare(name, target)
                self.texts.append(f"const {name} = {target.read_text(encoding='utf-8')};")
            return
        self.add_script(target, (*importers, path))
        for name in filter(None, map(str.strip, re.sub(_COMMENT, "", statement["names"]).split(","))):
            if name not in self._exports[target]:
                cause = "an import cannot be renamed" if " as " in name else f"that file exports no {name}"
                raise self._error(path, statement[0], cause)

    def _declare(self, name: str, path: Path) -> None:
        if other := self._declared_in.get(name):
            raise BundleError(
                f"The name {name} is declared in both {self._short(other)} and {self._short(path)}. "
                "The files share one scope, so rename one."
            )
        self._declared_in[name] = path

    def _error(self, path: Path, statement: str, cause: str) -> BundleError:
        return BundleError(f"{self._short(path)}: {cause}: {' '.join(statement.split())}")

    def _short(self, path: Path) -> str:
        return path.name if path.parent == self._folder else f"{path.parent.name}/{path.name}"


def _top_level_names(source: str) -> Iterator[tuple[str, bool]]:
    """Each name that a module declares, and whether it exports it."""
    for declaration in _DECLARATION.finditer(source):
        names = [declaration["name"]] if declaration["name"] else _variable_names(declaration["variables"])
        yield from ((name, bool(declaration["export"])) for name in names)


def _variable_names(declarators: str) -> Iterator[str]:
    """The names in what follows `const`, such as a, b and c in `a = f(1, 2), { b, key: c } = d;`."""
    depth, in_value = 0, False
    tokens = re.findall(rf"{_COMMENT}|{_LITERAL}|{_NAME}\s*:?|\S", declarators)
    for token in tokens:
        if token in ("(", "[", "{"):
            depth += 1
        elif token in (")", "]", "}"):
            depth -= 1
        elif depth == 0 and token == ";":
            return
        elif depth == 0 and token in ("=", ","):
            in_value = token == "="
        elif not in_value and re.fullmatch(rf"{_NAME}\s*", token):
            yield token.strip()
