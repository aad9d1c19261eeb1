"""nauty's graph6: one graph a line."""

from kwviz.errors import InputError
from kwviz.formats.source import Format, Source
from kwviz.graphs.network import Network

_MAX_CHARACTERS = 350_000  # 2,000 nodes; the length grows with the square of their number
_BITS_SET = [(code - 63).bit_count() for code in range(127)]


def _read(source: Source) -> Network:
    import networkx as nx

    lines = ((line, text.strip()) for line, text in source.lines() if text.strip())
    line, text = next(lines)
    code = text.removeprefix(">>graph6<<").encode()
    if not code or not 63 <= min(code) <= max(code) <= 126:
        raise InputError(f"Line {line} is not graph6, which uses only the characters from ? to ~.")
    if len(code) > _MAX_CHARACTERS:
        raise InputError("A graph6 graph may have about 2,000 nodes; save this as an edge list.")
    body = code[8 if code.startswith(b"~~") else 4 if code.startswith(b"~") else 1 :]
    source.limits.check_edges(sum(_BITS_SET[char] * body.count(char) for char in range(63, 127)))
    try:
        graph = nx.from_graph6_bytes(code)
    except (nx.NetworkXError, IndexError):
        raise InputError(f"Line {line} is cut off, or too long for its number of nodes.") from None
    source.limits.check_nodes(len(graph))
    if next(lines, None):
        source.notes.append("The file holds several graphs; this is the first.")
    return Network.from_networkx(graph)


FORMAT = Format("graph6", lambda source: source.looks_like(".g6", r"\A>>graph6<<"), _read)
