"""Graphviz DOT. pydot refuses or fails on ordinary files, such as igraph's, and takes seconds for 100 kB."""

import re
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from kwviz.errors import InputError
from kwviz.formats.attributed import Attributes, Collector, check_nesting
from kwviz.formats.census import check_pairs
from kwviz.formats.source import Format, Source
from kwviz.formats.wording import quoted
from kwviz.graphs.inputs import input_from_text
from kwviz.graphs.network import Network

_TOKEN = re.compile(
    r"""(?:\s+|//.*|\#.*|/\*[\s\S]*?\*/)*+
    (?: (?P<word>(?:[^\x00-\x7f\s]|\w|\.(?=\d)|-(?=\.?\d))(?:[^\x00-\x7f\s]|[\w.])*+)
      | "(?P<string>(?:[^"\\]|\\[\s\S])*+)"
      | (?P<sign>--|->|[\s\S]|\Z) )""",
    re.VERBOSE,
)
_ANGLE = re.compile("[<>]")
_PLAIN_EDGE = re.compile(r'[\n;{][ \t]*+"?(\w++)"? *+-[->] *+"?(\w++)"?[ \t]*+(?=[;\[\n])')
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
_NAME, _END = "a name", ""


class _Token(NamedTuple):
    kind: str
    """_NAME, _END, a keyword in lower case, or the sign itself."""
    text: str
    at: int


def _tokens(text: str) -> Iterator[_Token]:
    at = 0
    while match := _TOKEN.match(text, at):
        word, string, sign = match.groups()
        at = match.end()
        if word:
            yield _Token(word.lower() if word.lower() in _KEYWORDS else _NAME, word, at)
        elif string is not None:
            yield _Token(_NAME, string.replace("\\\n", "").replace('\\"', '"'), at)
        elif sign == "<" and (end := _html_end(text, at)):
            yield _Token(_NAME, text[at : end - 1], at := end)
        else:
            yield _Token(sign, sign, at)


def _html_end(text: str, start: int) -> int | None:
    depth = 1
    for angle in _ANGLE.finditer(text, start):
        if not (depth := depth + (1 if angle[0] == "<" else -1)):
            return angle.end()
    return None


class _Parser:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._tokens = _tokens(source.text)
        self._ahead = next(self._tokens)

    def first_graph(self) -> Collector:
        first = self._read_graph()
        while self._ahead.kind != _END:
            self._read_graph()
            first.graphs += 1
        return first

    def _read_graph(self) -> Collector:
        self._skip("strict")
        directed = self._skip("digraph")
        if not directed:
            self._take("graph")
        self._graph = Collector(self._source, directed=directed)
        self._block({}, 1)
        return self._graph

    def _block(self, inherited: Attributes, depth: int) -> list[str]:
        """Read a graph's or subgraph's name and statements, and return the nodes that it mentions."""
        check_nesting(depth)
        if self._ahead.kind == _NAME:
            self._name()
        self._take("{")
        defaults, mentioned = dict(inherited), dict[str, None]()
        while not self._skip("}"):
            if self._skip("node"):
                defaults |= self._attributes()
            elif self._skip("edge") or self._skip("graph"):
                self._graph.weighted |= "weight" in self._attributes()
            elif not self._skip(";"):
                mentioned |= dict.fromkeys(self._statement(defaults, depth))
        return list(mentioned)

    def _statement(self, defaults: Attributes, depth: int) -> list[str]:
        """Nodes, a subgraph, or a chain of edges between such."""
        tails, joined = self._ends(defaults, depth), False
        mentioned = list(tails)
        while self._skip("--") or self._skip("->"):
            heads, joined = self._ends(defaults, depth), True
            self._source.limits.check_edges(len(tails) * (len(heads) - 1) // 2)
            for tail, head in product(tails, heads):
                self._graph.add_edge(tail, head)
            mentioned += (tails := heads)
        given = self._attributes()
        if joined:
            self._graph.weighted |= "weight" in given
        elif given:
            for name in mentioned:
                self._graph.nodes[name].update(given)
        return mentioned

    def _ends(self, defaults: Attributes, depth: int) -> list[str]:
        if self._skip("subgraph") or self._ahead.kind == "{":
            return self._block(defaults, depth + 1)
        names: list[str] = []
        while not names or self._skip(","):
            name = self._name()
            if not names and self._skip("="):  # an attribute of the graph
                self._name()
                break
            while self._skip(":"):  # a port
                self._name()
            if name not in self._graph.nodes:
                self._graph.add_node(name, defaults)
            names.append(name)
        return list(dict.fromkeys(names))

    def _attributes(self) -> Attributes:
        given: Attributes = {}
        while self._skip("["):
            while not self._skip("]"):
                key = self._name().lower()
                given[key] = self._name() if self._skip("=") else "true"
                self._skip(",")
                self._skip(";")
        if given.get("label") == r"\N":  # Graphviz's way to say "the id"
            given["label"] = ""
        if "input" in given:
            given["input"] = input_from_text(given["input"])
        if "pos" not in given:
            return given
        # networkx writes a position as Python prints it.
        axes = re.findall(r"[^\s,!()\[\]]+", given["pos"].replace("np.float64", ""))
        return dict(zip("xy", axes, strict=False)) | given

    def _name(self) -> str:
        pieces = [self._take(_NAME)]
        while self._skip("+"):
            pieces.append(self._take(_NAME))
        return "".join(pieces)

    def _skip(self, kind: str) -> bool:
        if found := self._ahead.kind == kind:
            self._ahead = next(self._tokens)
        return found

    def _take(self, kind: str) -> str:
        token = self._ahead
        if not self._skip(kind):
            line = self._source.text.count("\n", 0, token.at) + 1
            found = quoted(token.text) if token.kind else "the end of the file"
            wanted = kind if kind == _NAME else quoted(kind)
            raise InputError(f"Line {line} is not valid DOT: it has {found} where {wanted} belongs.")
        return token.text


def _read(source: Source) -> Network:
    check_pairs(((edge[1], edge[2]) for edge in _PLAIN_EDGE.finditer(source.text)), source.limits)
    return _Parser(source).first_graph().network()


FORMAT = Format(
    "Graphviz DOT",
    lambda source: source.looks_like(".dot .gv", r"^(strict )?(di)?graph\b[^\n{,;]*\n?\s*\{(?!['}])"),
    _read,
)
