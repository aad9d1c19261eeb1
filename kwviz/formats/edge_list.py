"""Edge lists, as SNAP, KONECT, networkx and Gephi write them."""

import re
import unicodedata
from collections.abc import Iterable, Iterator

import numpy as np

from kwviz.errors import InputError
from kwviz.formats.census import check_plain_rows
from kwviz.formats.columns import ENDS
from kwviz.formats.edges import simple_edges
from kwviz.formats.numbers import MISSING, as_digits, is_counting_number, is_number
from kwviz.formats.rows import check_name
from kwviz.formats.table import NO_NAME, Table
from kwviz.formats.wording import quoted
from kwviz.graphs.network import Network
from kwviz.text import count


def read(table: Table, used: dict[str, int]) -> Network:
    source = table.source
    table.check_distinct(used)
    notes = table.notes(used, "undirected edges")
    if re.search(r"[\s,;|]\{'", source.opening):
        notes.append("Ignored the edges' attributes, such as weights.")
    bipartite = re.match(r"\s*% *bip\b", source.opening, re.IGNORECASE) is not None
    if bipartite:
        notes.append("The two sides of this bipartite graph are numbered apart, so names start with L or R.")
    if {*used.values()} == {0, 1}:
        check_plain_rows(table)
    index: dict[str, int] = {}
    edges = simple_edges(_pairs(table, used, index, bipartite, notes), source.limits, notes)
    if (
        not (source.format or table.roles)
        and all(map(is_number, index))
        and not all(map(is_counting_number, index))
    ):
        raise InputError("Some node names look like coordinates; choose the format: points or edges.")
    if table.promised and table.promised > len(index):
        _add_unnamed_nodes(table, table.promised, index, notes)
    promise = re.search(r"^# Nodes: *([0-9]{1,15}) ", source.opening, re.IGNORECASE | re.MULTILINE)
    if promise and (promised := int(promise[1])) != len(index):
        notes.append(f"A comment promises {count(promised, 'node')}, but the edges name {len(index):,}.")
    if not table.is_headed and source.header is None and np.count_nonzero(edges < 2) == 2 < len(index):
        notes += _possible_header(table, used)
    return Network.from_edges(index, edges, notes=notes + _lookalikes(index))


def _add_unnamed_nodes(table: Table, nodes: int, index: dict[str, int], notes: list[str]) -> None:
    """Nodes with no edge exist only in the count."""
    table.source.limits.check_nodes(nodes)
    first = int("0" not in index)
    lacking = [name for name in map(str, range(first, first + nodes)) if name not in index]
    if len(index) + len(lacking) != nodes:
        notes.append(f"The first line promises {count(nodes, 'node')}, but the edges name {len(index):,}.")
        return
    index.update({name: i for i, name in enumerate(lacking, len(index))})
    notes.append(f"Added {count(len(lacking), 'node')} with no edge, numbered from {first} like the others.")


def _possible_header(table: Table, used: dict[str, int]) -> list[str]:
    """A note on a first row whose two names occur in no other edge."""
    line, cells = table.sample[0]
    u, v = (cells[used[end]] for end in ENDS)
    if u == v or is_number(u) or is_number(v):
        return []
    return [
        f"Line {line} is taken as an edge between {quoted(u)} and {quoted(v)}. If it is a header, choose so."
    ]


def _lookalikes(names: Iterable[str]) -> list[str]:
    """A note on the first two names that differ only in letter case, Unicode form or a last '.' or '.0'."""
    seen: dict[str, str] = {}
    for name in names:
        plain = unicodedata.normalize("NFKC", name).casefold()
        twin = seen.setdefault(plain.removesuffix(".0").removesuffix("."), name)
        if twin != name:
            return [f"{quoted(twin)} and {quoted(name)} look alike, but are kept as two nodes."]
    return []


def _pairs(
    table: Table, used: dict[str, int], index: dict[str, int], bipartite: bool, notes: list[str]
) -> Iterator[tuple[int, int]]:
    """Each edge as two node numbers. Names are numbered in `index` as they first appear."""
    first, second = used["source"], used["target"]
    names = table.column(first).names | table.column(second).names
    whole = bool(names) and all(map(is_counting_number, names))
    # A program may have written some of the numbers as floats, or with exponents.
    numbered = whole and not all(name.endswith(".0") for name in names)
    absent = MISSING if whole else {NO_NAME} if table.quotes_names else set()
    halves = 0
    floats: dict[str, int] = {}

    def enter(name: str, line: int) -> int:
        if name in floats:
            return floats[name]
        if numbered and (digits := as_digits(name)) and digits != name:
            if not floats:
                notes.append(f"The nodes are numbered, so {quoted(name)} is read as {digits}, and so on.")
            floats[name] = index[digits] if digits in index else enter(digits, line)
            return floats[name]
        check_name(name, line)
        if name.startswith("(") and ")" not in name:
            raise InputError(f"Line {line}: {quoted(name)} is part of a name; put names in double quotes.")
        index[name] = len(index)
        table.source.limits.check_nodes(len(index))
        return index[name]

    for line, cells in table.full_rows():
        u, v = cells[first], cells[second]
        if not (u and v):
            found = f"only {quoted(u or v)}" if u or v else "none"
            raise InputError(f"Line {line}: an edge needs two ends, but has {found}.")
        if u in absent or v in absent:
            halves += 1
            for name in (side * bipartite + end for side, end in (("L", u), ("R", v)) if end not in absent):
                if name not in index:
                    enter(name, line)
            continue
        if bipartite:
            u, v = f"L{u}", f"R{v}"
        yield index[u] if u in index else enter(u, line), index[v] if v in index else enter(v, line)
    if halves:
        notes.append(f"NA or NaN is no node, so {count(halves, 'row')} gave no edge; the other end stays.")
