"""Build a graph from a table of edges, as SNAP, KONECT, networkx and Gephi write them."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import chain

import numpy as np

from kwviz.errors import InputError
from kwviz.formats.shared.early_limit_checks import check_edge_count
from kwviz.formats.shared.message_text import quoted
from kwviz.formats.shared.simple_edges import simple_edges
from kwviz.formats.shared.unicode_forms import name_key, two_forms_note
from kwviz.formats.tables.columns import ENDS
from kwviz.formats.tables.numbers import MISSING, as_digits, is_node_number, is_number
from kwviz.formats.tables.readings import stated_kind
from kwviz.formats.tables.rows import SPACES, check_name
from kwviz.formats.tables.table import NO_NAME, Table
from kwviz.graphs.network import Network
from kwviz.text import count


def read(table: Table, roles: dict[str, int]) -> Network:
    source = table.source
    table.check_distinct(roles)
    notes = table.notes(roles, "undirected edges")
    if re.search(r"[\s,;|]\{'", source.head):
        notes.append("Ignored the edges' attributes, such as weights.")
    bipartite = re.match(r"\s*% *bip\b", source.head, re.IGNORECASE) is not None
    if bipartite:
        notes.append("The two sides of this bipartite graph are numbered apart, so names start with L or R.")
    if {*roles.values()} == {0, 1}:
        _check_edge_count_early(table)
    index: dict[str, int] = {}
    edges = simple_edges(_index_pairs(table, roles, index, bipartite, notes), source.limits, notes)
    if (
        not (stated_kind(source) or table.known_roles)
        and all(map(is_number, index))
        and not all(map(is_node_number, index))
    ):
        raise InputError("Some node names look like coordinates; choose the format: points or edges.")
    if table.declared_nodes and table.declared_nodes > len(index):
        _add_unnamed_nodes(table, table.declared_nodes, index, notes)
    promise = re.search(r"^# Nodes: *([0-9]{1,15}) ", source.head, re.IGNORECASE | re.MULTILINE)
    if promise and (promised := int(promise[1])) != len(index):
        notes.append(f"A comment promises {count(promised, 'node')}, but the edges name {len(index):,}.")
    first_edge_is_isolated = np.count_nonzero(edges < 2) == 2 and len(index) > 2
    if not table.skips_first_line and source.header is None and first_edge_is_isolated:
        notes += _possible_header_notes(table, roles)
    return Network.from_edges(index, edges, notes=notes + _lookalike_notes(index))


def _check_edge_count_early(table: Table) -> None:
    """Refuse a huge table quickly, by the edges in the first two columns of its simplest rows."""
    source = table.source
    if source.sheet or source.text.count("\n") <= source.limits.edges or '"' in source.text:
        return
    gap = r"[ \t]+" if table.delimiter == SPACES else f" *{re.escape(table.delimiter)} *"
    unless_header = f"(?!{re.escape(table.header[0])})" if table.header and table.header[0] else ""
    name = r"(?!(?:NA|NaN|nan)\b)([\w.-]+)"
    row = re.compile(rf"^{unless_header}{name}{gap}{name}(?:$|{gap})", re.MULTILINE)
    pairs = chain.from_iterable(row.findall(text) for _, text in source.blocks(table.lines_skipped))
    check_edge_count(pairs, source.limits)


def _add_unnamed_nodes(table: Table, nodes: int, index: dict[str, int], notes: list[str]) -> None:
    """Add the nodes that have no edge, and so exist only in the first line's count."""
    table.source.limits.check_nodes(nodes)
    first = 0 if "0" in index else 1
    unnamed = [name for name in map(str, range(first, first + nodes)) if name not in index]
    if len(index) + len(unnamed) != nodes:
        notes.append(f"The first line promises {count(nodes, 'node')}, but the edges name {len(index):,}.")
        return
    index.update({name: i for i, name in enumerate(unnamed, len(index))})
    notes.append(f"Added {count(len(unnamed), 'node')} with no edge, numbered from {first} like the others.")


def _possible_header_notes(table: Table, roles: dict[str, int]) -> list[str]:
    """A note on a first row whose two names occur in no other edge."""
    line, cells = next(table.full_rows())
    u, v = (cells[roles[end]] for end in ENDS)
    if u == v or not (u and v) or is_number(u) or is_number(v):
        return []
    return [
        f"Line {line} is taken as an edge between {quoted(u)} and {quoted(v)}. If it is a header, choose so."
    ]


def _lookalike_notes(names: Iterable[str]) -> list[str]:
    """A note on the first two names that differ only in case, Unicode form or a last '.' or '.0'."""
    seen: dict[str, str] = {}
    for name in names:
        normalised = unicodedata.normalize("NFKC", name).casefold()
        twin = seen.setdefault(normalised.removesuffix(".0").removesuffix("."), name)
        if twin != name:
            return [f"{quoted(twin)} and {quoted(name)} look alike, but are kept as two nodes."]
    return []


def _index_pairs(
    table: Table, roles: dict[str, int], index: dict[str, int], bipartite: bool, notes: list[str]
) -> Iterator[tuple[int, int]]:
    """Each edge as two node numbers. Names are numbered in `index` as they first appear."""
    first, second = roles["source"], roles["target"]
    names = table.column(first).names | table.column(second).names
    all_whole = bool(names) and all(map(is_node_number, names))
    # A program may have written some of the numbers as floats, or with exponents.
    merges_floats = all_whole and not all(name.endswith(".0") for name in names)
    missing_marks = {"", *(MISSING if all_whole else [NO_NAME] if table.quotes_names else [])}
    # An empty cell marks an isolated node, but an empty column is the wrong column.
    has_both_ends = any(
        len(cells) > max(first, second) and cells[first] and cells[second] for _, cells in table.sample
    )
    one_ended_lines: list[int] = []
    index_of_float: dict[str, int] = {}
    index_of_composed: dict[str, int] = {}
    respelled: set[str] = set()

    def add_node(name: str, line: int) -> int:
        if name in index_of_float:
            return index_of_float[name]
        if merges_floats and (digits := as_digits(name)) and digits != name:
            if not index_of_float:
                notes.append(f"The nodes are numbered, so {quoted(name)} is read as {digits}, and so on.")
            index_of_float[name] = index[digits] if digits in index else add_node(digits, line)
            return index_of_float[name]
        if not name.isascii():
            node = index_of_composed.setdefault(name_key(table.source, name), len(index))
            if node < len(index):
                respelled.add(name)
                return node
        check_name(name, line)
        if name.startswith("(") and ")" not in name:
            raise InputError(f"Line {line}: {quoted(name)} is part of a name; put names in double quotes.")
        index[name] = len(index)
        table.source.limits.check_nodes(len(index))
        return index[name]

    for line, cells in table.full_rows():
        u, v = cells[first], cells[second]
        if not (u and v) and not ((u or v) and has_both_ends):
            found = f"only {quoted(u or v)}" if u or v else "none"
            raise InputError(f"Line {line}: an edge needs two ends, but has {found}.")
        if u in missing_marks or v in missing_marks:
            one_ended_lines.append(line)
            for side, end in (("L", u), ("R", v)):
                name = side + end if bipartite else end
                if end not in missing_marks and name not in index:
                    add_node(name, line)
            continue
        if bipartite:
            u, v = f"L{u}", f"R{v}"
        yield index[u] if u in index else add_node(u, line), index[v] if v in index else add_node(v, line)
    if respelled:
        notes.append(two_forms_note(min(respelled)))
    if one_ended_lines:
        _refuse_single_cells(table, {*one_ended_lines})
        rows = count(len(one_ended_lines), "row")
        notes.append(f"An empty cell, NA or NaN is no node, so {rows} gave no edge; the other end stays.")


def _refuse_single_cells(table: Table, lines: set[int]) -> None:
    """Refuse a row that has no separator at all: it is cut off or mistyped, and not an isolated node."""
    if table.source.sheet or table.delimiter == SPACES:
        return
    for line, text in table.source.lines():
        if line in lines and table.delimiter not in text:
            raise InputError(f"Line {line}: an edge needs two ends, but has only {quoted(text.strip())}.")
