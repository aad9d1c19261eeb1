"""Read nauty's graph6, which has one graph a line.

networkx is not used: it takes a step for every pair of nodes, joined or not.
"""

import numpy as np

from kwviz.errors import InputError
from kwviz.formats.source import Format, Source
from kwviz.graphs.network import Network


def _read(source: Source) -> Network:
    lines = ((line, text.strip()) for line, text in source.lines() if text.strip())
    line, text = next(lines)
    code = text.removeprefix(">>graph6<<").encode()
    digits = np.frombuffer(code, dtype=np.uint8) - np.uint8(63)  # six bits each
    if not code or digits.max() > 63:
        raise InputError(f"Line {line} is not graph6, which uses only the characters from ? to ~.")
    start, end = _node_count_span(code)
    nodes = sum(int(digit) << 6 * power for power, digit in enumerate(digits[start:end][::-1]))
    source.limits.check_nodes(nodes)
    pairs, body = nodes * (nodes - 1) // 2, digits[end:]
    if len(digits) != end + (pairs + 5) // 6:
        raise InputError(f"Line {line} is cut off, or too long for its number of nodes.")
    body[-1:] &= 63 << (-pairs % 6) & 63  # the last digit is padded
    source.limits.check_edges(int(np.bitwise_count(body).sum()))
    nonzero = np.flatnonzero(body)
    digit, bit = np.nonzero(np.unpackbits(body[nonzero, None], axis=1)[:, 2:])
    # The bits run through the upper triangle, column by column.
    bit_indices, column_starts = 6 * nonzero[digit] + bit, np.arange(nodes) * np.arange(-1, nodes - 1) // 2
    columns = np.searchsorted(column_starts, bit_indices, side="right") - 1
    if next(lines, None):
        source.notes.append("The file holds several graphs; this is the first.")
    return Network.from_edges(range(nodes), np.column_stack([bit_indices - column_starts[columns], columns]))


def _node_count_span(code: bytes) -> tuple[int, int]:
    """Where the digits of the number of nodes start and end. Each ~ announces a longer number."""
    if code.startswith(b"~~"):
        return 2, 8
    return (1, 4) if code.startswith(b"~") else (0, 1)


FORMAT = Format("graph6", lambda source: source.looks_like(".g6", r"\A>>graph6<<"), _read)
