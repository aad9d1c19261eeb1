"""Read Graphviz DOT.

pydot is not used: it fails on ordinary files, such as igraph's, and takes seconds for 100 kB.
"""

import re
import unicodedata
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from kwviz.errors import InputError
from kwviz.formats.shared.early_limit_checks import check_edge_count
from kwviz.formats.shared.graph_builder import Attributes, GraphBuilder, check_nesting
from kwviz.formats.shared.message_text import quoted
from kwviz.formats.source import Format, Source
from kwviz.graphs.network import Network
from kwviz.graphs.node_inputs import input_from_text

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
    offset: int


def _tokens(text: str) -> Iterator[_Token]:
    offset = 0
    while match := _TOKEN.match(text, offset):
        word, string, sign = match.groups()
        offset = match.end()
        if word:
            yield _Token(word.lower() if word.lower() in _KEYWORDS else _NAME, word, offset)
        elif string is not None:
            yield _Token(_NAME, string.replace("\\\n", "").replace('\\"', '"'), offset)
        elif sign == "<" and (end := _html_end(text, offset)):
            yield _Token(_NAME, text[offset : end - 1], end)
            offset = end
        else:
            yield _Token(sign, sign, offset)


def _html_end(text: str, start: int) -> int | None:
    """The offset past the > that closes a name in angle brackets, which may nest."""
    depth = 1
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if depth == 0:
            return angle.end()
    return None


class _Parser:
    """A recursive-descent parser of DOT that keeps only nodes, their attributes and edges."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._tokens = _tokens(source.text)
        self._next_token = next(self._tokens)
        self._first_spelling: dict[str, str] = {}

    def first_graph(self) -> GraphBuilder:
        first = self._read_graph()
        while self._next_token.kind != _END:
            self._read_graph()
            first.graph_count += 1
        return first

    def _read_graph(self) -> GraphBuilder:
        self._accept("strict")
        directed = self._accept("digraph")
        if not directed:
            self._expect("graph")
        self._graph = GraphBuilder(self._source, directed=directed)
        self._read_block({}, 1)
        return self._graph

    def _read_block(self, inherited: Attributes, depth: int) -> list[str]:
        """Read a graph's or subgraph's name and statements, and return the nodes that it mentions."""
        check_nesting(depth)
        if self._next_token.kind == _NAME:
            self._read_name()
        self._expect("{")
        defaults, mentioned = dict(inherited), dict[str, None]()
        while not self._accept("}"):
            if self._accept("node"):
                defaults |= self._read_attributes()
            elif self._accept("edge") or self._accept("graph"):
                self._graph.weighted |= "weight" in self._read_attributes()
            elif not self._accept(";"):
                mentioned |= dict.fromkeys(self._read_statement(defaults, depth))
        return list(mentioned)

    def _read_statement(self, defaults: Attributes, depth: int) -> list[str]:
        """Read nodes, a subgraph or a chain of edges, and return the nodes that it mentions."""
        tails, has_edges = self._read_nodes(defaults, depth), False
        mentioned = list(tails)
        while self._accept("--") or self._accept("->"):
            heads, has_edges = self._read_nodes(defaults, depth), True
            self._source.limits.check_edges(len(tails) * (len(heads) - 1) // 2)
            for tail, head in product(tails, heads):
                self._graph.add_edge(tail, head)
            mentioned += heads
            tails = heads
        attributes = self._read_attributes()
        if has_edges:
            self._graph.weighted |= "weight" in attributes
        elif attributes:
            for name in mentioned:
                self._graph.nodes[name].update(attributes)
        return mentioned

    def _read_nodes(self, defaults: Attributes, depth: int) -> list[str]:
        """Read a subgraph or a list of nodes, either of which can be one end of an edge."""
        if self._accept("subgraph") or self._next_token.kind == "{":
            return self._read_block(defaults, depth + 1)
        names: list[str] = []
        while not names or self._accept(","):
            name = self._read_name()
            if not names and self._accept("="):  # an attribute of the graph
                self._read_name()
                break
            while self._accept(":"):  # a port
                self._read_name()
            if not name.isascii() and self._source.release is None:  # é is one character or two
                name = self._first_spelling.setdefault(unicodedata.normalize("NFC", name), name)
            if name not in self._graph.nodes:
                self._graph.add_node(name, defaults)
            names.append(name)
        return list(dict.fromkeys(names))

    def _read_attributes(self) -> Attributes:
        attributes: Attributes = {}
        while self._accept("["):
            while not self._accept("]"):
                key = self._read_name().lower()
                attributes[key] = self._read_name() if self._accept("=") else "true"
                self._accept(",")
                self._accept(";")
        if attributes.get("label") == r"\N":  # Graphviz's way to say "the id"
            attributes["label"] = ""
        if "input" in attributes:
            attributes["input"] = input_from_text(attributes["input"])
        if "pos" not in attributes:
            return attributes
        # networkx writes a position as Python prints it.
        axes = re.findall(r"[^\s,!()\[\]]+", attributes["pos"].replace("np.float64", ""))
        return dict(zip("xy", axes, strict=False)) | attributes

    def _read_name(self) -> str:
        pieces = [self._expect(_NAME)]
        while self._accept("+"):
            pieces.append(self._expect(_NAME))
        return "".join(pieces)

    def _accept(self, kind: str) -> bool:
        """Move past the next token if it is of this kind, and say whether it was."""
        if found := self._next_token.kind == kind:
            self._next_token = next(self._tokens)
        return found

    def _expect(self, kind: str) -> str:
        """Move past the next token, which must be of this kind, and return its text."""
        token = self._next_token
        if not self._accept(kind):
            line = self._source.text.count("\n", 0, token.offset) + 1
            found = quoted(token.text) if token.kind else "the end of the file"
            expected = kind if kind == _NAME else quoted(kind)
            raise InputError(f"Line {line} is not valid DOT: it has {found} where {expected} belongs.")
        return token.text


def _read(source: Source) -> Network:
    check_edge_count(((edge[1], edge[2]) for edge in _PLAIN_EDGE.finditer(source.text)), source.limits)
    return _Parser(source).first_graph().network()


FORMAT = Format(
    "Graphviz DOT",
    lambda source: source.looks_like(".dot .gv", r"^(strict )?(di)?graph\b[^\n{,;]*\n?\s*\{(?!['}])"),
    _read,
)
