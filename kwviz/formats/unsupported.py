"""Formats that have no reader, and that must not be mistaken for tables."""

from kwviz.errors import InputError
from kwviz.formats.source import Source

# Name: (suffixes, a pattern that the opening text matches)
_TEXTS = {
    "XML or HTML": (".xml", r"\A<(\?xml|!|html)"),
    "GeoJSON": (".geojson", r"(?!)"),
    "a DIMACS problem other than a graph": ("", r"^p [a-z]+ \d+ \d+\n(c.*\n)*[ean] "),
    "sparse6": (".s6", r"\A>>sparse6<<"),
    "Pajek": (".paj", r"^\*vertices \d"),
    "an adjacency list": (".adjlist .metis .lgl", r"(?!)"),
    "Trivial Graph Format": (".tgf", r"(?!)"),
    "Cytoscape's SIF": (".sif", r"(?!)"),
}


def refuse_unsupported(source: Source) -> None:
    for kind, (suffixes, pattern) in _TEXTS.items():
        if source.looks_like(suffixes, pattern):
            raise InputError(
                f"This looks like {kind}, which kwviz does not read; "
                "save it as a CSV table of points or edges."
            )
