"""Formats that have no reader, and that must not be mistaken for tables."""

import re

from kwviz.errors import InputError
from kwviz.formats.source import Source

# Name: (suffixes, a pattern that the opening text matches)
_TEXTS = {
    "XML (GraphML, GEXF) or HTML": (".graphml .gexf .xml", r"\A\s*<(\?xml|!|graphml|gexf|html)"),
    "JSON": (".json .geojson", r'\A\s*(\{\s*["}]|\[\s*[\[{\]])'),
    "GML": (".gml", r"^\s*graph\s*\[\s*(\w+\s|$)"),
    "DOT": (".dot .gv", r"^\s*(strict\s+)?(di)?graph\b[^\n{,;]*\n?\s*\{(?!['}])"),
    "Matrix Market": (".mtx", r"\A\s*%+ *MatrixMarket"),
    "DIMACS": (".col .clq .dimacs", r"^p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+[ \t]*\n(c.*\n)*[ean][ \t]"),
    "TSPLIB": (".tsp", r"^[ \t]*(NODE_COORD|EDGE_WEIGHT)_SECTION"),
    "graph6": (".g6 .s6", r"\A>>(graph|sparse)6<<"),
    "Pajek": (".paj", r"^\*vertices[ \t]+\d"),
    "an adjacency list": (".adjlist .metis", r"(?!)"),
}


def refuse_unsupported(source: Source) -> None:
    opening = re.sub(r"\s*\n\s*", "\n", " ".join(re.split(r"[^\S\n]+", source.opening)))
    for kind, (suffixes, pattern) in _TEXTS.items():
        if source.suffix in suffixes.split() or re.search(pattern, opening, re.IGNORECASE | re.MULTILINE):
            raise unsupported(kind)


def unsupported(kind: str) -> InputError:
    return InputError(
        f"This looks like {kind}, which kwviz does not read; save it as a CSV table of points or edges."
    )
