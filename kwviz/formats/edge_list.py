"""Edge lists, as SNAP, KONECT, networkx and Gephi write them."""

import re
import unicodedata
from collections.abc import Iterable, Iterator

import numpy as np

from kwviz.errors import InputError
from kwviz.formats.census import check_plain_rows
from kwviz.formats.columns import ENDS
from kwviz.formats.edges import simple_edges
from kwviz.formats.headers import find_table
from kwviz.formats.numbers import as_digits, is_counting_number, is_number
from kwviz.formats.rows import SPACES, check_name
from kwviz.formats.source import Format, Source
from kwviz.formats.table import Table
from kwviz.formats.table_kind import cannot_be_ends, table_kind
from kwviz.formats.wording import quoted
from kwviz.graphs.network import Network
from kwviz.text import count


def _read(source: Source) -> Network:
    table = find_table(source)
    used = _columns(table)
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
    if not (source.format or table.roles) and cannot_be_ends(list(index)):
        raise InputError("Some node names look like coordinates; choose the format: points or edges.")
    promise = re.search(r"^# Nodes: *([0-9]{1,15}) ", source.opening, re.IGNORECASE | re.MULTILINE)
    if promise and (promised := int(promise[1])) != len(index):
        notes.append(f"A comment promises {count(promised, 'node')}, but the edges name {len(index):,}.")
    if not table.header and np.count_nonzero(edges < 2) == 2 < len(index):
        notes += _possible_header(table, used)
    return Network.from_edges(index, edges, notes=notes + _lookalikes(index))


def _possible_header(table: Table, used: dict[str, int]) -> list[str]:
    """A note on a first row whose two names occur in no other edge."""
    line, cells = table.sample[0]
    u, v = (cells[used[end]] for end in ENDS)
    if u == v or is_number(u) or is_number(v):
        return []
    return [
        f"Line {line} is taken as an edge between {quoted(u)} and {quoted(v)}. If it is a header, change it "
        "to 'source' and 'target', or choose the source and target columns by these names."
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


def _columns(table: Table) -> dict[str, int]:
    chosen = table.source.columns.keys()
    if stray := chosen - {*ENDS}:
        raise InputError(f"An edge list has no {min(stray)} column.")
    if len(named := table.find(*ENDS)) == 2:
        return named
    if chosen and table.header and table.width == 2:
        return {end: named.get(end, 1 - min(named.values())) for end in ENDS}
    if table.width and (chosen or table.width - table.margin < 2):
        raise table.unclear("both ends of an edge")
    if table.delimiter == SPACES and table.width > 2 and not table.source.format:
        extras = (cell for row in table.sample for cell in row.cells[2:])
        if not all(map(is_number, extras)):
            raise table.unclear("the edges' ends")  # prose, or names with spaces in them
    if not (table.header or table.source.format) and _may_list_neighbours(table):
        raise InputError(
            "The rows differ in length like an adjacency list, which kwviz does not read. "
            "If only the first two columns name nodes, choose the format: edges."
        )
    return {"source": table.start, "target": table.start + 1}


def _may_list_neighbours(table: Table) -> bool:
    rows = [row.cells[table.margin :] for row in table.sample]
    names, extras = {cell for row in rows for cell in row[:2]}, {cell for row in rows for cell in row[2:]}
    ragged = len({len(row) for row in rows if len(row) > 1}) > 1
    return ragged and len({row[0] for row in rows}) == len(rows) and 2 * len(extras & names) > len(extras)


def _are_numbered(table: Table, used: dict[str, int]) -> bool:
    """Whether the names are numbers that a program may have written as floats, in part or with exponents."""
    names = [name for column in used.values() for name in table.sampled(column)]
    return all(map(is_counting_number, names)) and not all(name.endswith(".0") for name in names)


def _pairs(
    table: Table, used: dict[str, int], index: dict[str, int], bipartite: bool, notes: list[str]
) -> Iterator[tuple[int, int]]:
    """Each edge as two node numbers. Names are numbered in `index` as they first appear."""
    first, second = used["source"], used["target"]
    numbered = _are_numbered(table, used)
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
        if bipartite:
            u, v = f"L{u}", f"R{v}"
        yield index[u] if u in index else enter(u, line), index[v] if v in index else enter(v, line)


FORMAT = Format("Edge list", lambda source: table_kind(source) == "edges", _read)
