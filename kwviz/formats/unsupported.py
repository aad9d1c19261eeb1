"""Formats that have no reader, and that must not be mistaken for tables."""

from kwviz.errors import InputError
from kwviz.formats.metis import is_metis
from kwviz.formats.source import Source

# Name: (suffixes, a pattern that the opening text matches)
_TEXTS = {
    "XML or HTML": (".xml", r"\A<(\?xml|!|html)"),
    "a DIMACS problem other than a graph": ("", r"^p [a-z]+ \d+ \d+\n(c.*\n)*[ean] "),
    "sparse6": (".s6", r"\A>>sparse6<<"),
    "Pajek": (".paj", r"^\*vertices \d"),
    "an adjacency list": (".adjlist .lgl", r"(?!)"),
    "Trivial Graph Format": (".tgf", r"(?!)"),
    "Cytoscape's SIF": (".sif", r"(?!)"),
    "METIS": (".metis", r"(?!)"),
    "GDF": ("", r"\Anodedef ?>"),
    "UCINET DL": ("", r"\Adl[\s,]+((n[rcm]?|format) ?=|[\s\S]*^data ?:$)"),
    "an ns-2 movement file": ("", r'^\$(node_?\(\d+\) set [xyz]_ |ns_? at \S+ "\\?\$node_?\(\d+\) set)'),
}


def unsupported(kind: str, otherwise: str = "") -> InputError:
    return InputError(
        f"This looks like {kind}, which kwviz does not read; "
        f"save it as a CSV table of points or edges.{otherwise}"
    )


def refuse_unsupported(source: Source) -> None:
    for kind, (suffixes, pattern) in _TEXTS.items():
        if source.looks_like(suffixes, pattern):
            raise unsupported(kind)
    if is_metis(source):
        raise unsupported("METIS", ' If each row is an edge, choose the format "edges".')
