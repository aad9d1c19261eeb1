"""Recognise formats that have no reader, so that they are not mistaken for tables."""

from kwviz.errors import InputError
from kwviz.formats.metis import is_metis
from kwviz.formats.source import Source
from kwviz.formats.tables.readings import is_marked_as_edges

_NEVER = r"(?!)"
# Name: (suffixes, a pattern that the start of the text matches)
_SIGNS = {
    "XML or HTML": (".xml", r"\A<(\?xml|!|html)"),
    "a DIMACS problem other than a graph": ("", r"^p [a-z]+ \d+ \d+\n(c.*\n)*[ean] "),
    "sparse6": (".s6", r"\A>>sparse6<<"),
    "Pajek": (".paj", r"^\*vertices \d"),
    "an adjacency list": (".adjlist .lgl", _NEVER),
    "Trivial Graph Format": (".tgf", _NEVER),
    "Cytoscape's SIF": (".sif", _NEVER),
    "METIS": (".metis", _NEVER),
    "GDF": ("", r"\Anodedef ?>"),
    "UCINET DL": ("", r"\Adl[\s,]+((n[rcm]?|format) ?=|[\s\S]*^data ?:$)"),
    "an ns-2 movement file": ("", r'^\$(node_?\(\d+\) set [xyz]_ |ns_? at \S+ "\\?\$node_?\(\d+\) set)'),
}


def unsupported_error(kind: str, advice: str = "") -> InputError:
    return InputError(
        f"This looks like {kind}, which kwviz does not read; "
        f"save it as a CSV table of points or edges.{advice}"
    )


def refuse_unsupported(source: Source) -> None:
    if source.release == 1:
        return  # it took several of these for tables
    for kind, (suffixes, pattern) in _SIGNS.items():
        if source.looks_like(suffixes, pattern):
            raise unsupported_error(kind)
    if not is_marked_as_edges(source) and is_metis(source):
        raise unsupported_error("METIS", ' If each row is an edge, choose the format "edges".')
