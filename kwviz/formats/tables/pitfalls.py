"""Doubt a table's first reading if the file bears the signs of a known mishap with networkx, pandas or NumPy.

The first reading stays first, so a file that gave a graph gives the same one.
"""

from dataclasses import replace
from itertools import islice

from kwviz.formats.source import Source
from kwviz.formats.tables.columns import ENDS
from kwviz.formats.tables.matrix_layout import MatrixLayout
from kwviz.formats.tables.numbers import counts_up, is_node_number, is_number
from kwviz.formats.tables.readings import (
    TRANSPOSE_ADVICE,
    Reading,
    has_networkx_attributes,
    is_marked_as_edges,
    stated_kind,
    table_readings,
)
from kwviz.formats.tables.rows import SPACES
from kwviz.formats.tables.splits import splits
from kwviz.formats.tables.table import Table


def with_pitfall_doubts(source: Source, ranked: list[Reading]) -> list[Reading]:
    """The ranked readings, with a further doubt and further rivals if the first may be a pitfall."""
    first, table = ranked[0], ranked[0].table
    if source.release is not None or source.columns:
        return ranked
    if isinstance(table, MatrixLayout):
        if first.doubt or stated_kind(source) or not _may_be_data_frame(table):
            return ranked
        doubt = "The first row and column may name a matrix's nodes, or be the numbers that pandas adds."
        return [replace(first, doubt=doubt), *table_readings(splits(source)[0])]
    if first.kind != "edges" or table.skips_first_line:
        return ranked
    if not source.format and (split_names := _reading_with_split_names(first, table)):
        return [split_names]
    if not source.format and _may_be_transposed(table):
        return [replace(reading, doubt=TRANSPOSE_ADVICE) for reading in ranked]
    if _may_start_with_column_numbers(table, first.roles):
        line, cells = table.sample[0]
        headed = replace(table, header=cells, lines_skipped=line, first_line_notes=())
        doubt = f"Line {line} may be pandas' column numbers, as no other edge has node 0 or 1."
        return [replace(each, doubt=doubt) for each in (first, replace(first, table=headed), *ranked[1:])]
    return ranked


def _may_be_data_frame(layout: MatrixLayout) -> bool:
    """Whether a matrix may be two or three edges or points, whose rows and columns pandas has numbered."""
    return (
        layout.width <= 3
        and layout.has_row_names
        and counts_up(layout.column_names)
        and not (layout.is_simple_graph or layout.has_any_pattern)
    )


def _reading_with_split_names(reading: Reading, table: Table) -> Reading | None:
    """The reading with a doubt, if a file that is marked as edges has names that contain its separator."""
    source, start = table.source, table.first_data_column
    long_rows = [row for row in table.sample if len(row.cells) > start + 2]
    if not (long_rows and is_marked_as_edges(source)):
        return None
    further = {cell for row in long_rows for cell in row.cells[start + 2 :]}
    words = {cell for cell in further if not is_number(cell) and cell.lower() not in ("nan", "inf", "-inf")}
    has_spaced_words = table.delimiter == SPACES and bool(words)
    line, cells = long_rows[0]
    if has_networkx_attributes(source):
        cause = f"Line {line} has {len(cells)} values before networkx's {{...}}, where an edge has two ends."
    else:
        u, v = table.column(start).names, table.column(start + 1).names
        words_describe_edges = bool(u & v) and words.isdisjoint(u | v)
        if not has_spaced_words or words_describe_edges:
            return None
        cause = f"Line {line} has {len(cells)} values, and some after the first two are words."
    separator, other = ("spaces", ",") if table.delimiter == SPACES else (repr(table.delimiter), "\t")
    advice = (
        f"If names contain {separator}, write the file with another delimiter, "
        f"as in nx.write_edgelist(graph, path, delimiter={other!r})."
    )
    # Words after spaces: refuse the file, as the first release did. Otherwise only warn.
    return replace(reading, doubt=f"{cause} {advice}", fits=not has_spaced_words)


def _may_be_transposed(table: Table) -> bool:
    """Whether two rows of node numbers may have an edge in each column, rather than weights and times."""
    rows = [row.cells[table.margin :] for row in table.sample]
    if len(rows) != 2 or len(rows[0]) != len(rows[1]) or not all(map(is_node_number, rows[0] + rows[1])):
        return False
    edges = [{*ends} for ends in zip(*rows, strict=True)]
    if len(edges) != 4:
        return len(edges) > 4
    # Two ends, a weight and a time are four columns too, but hardly four edges that each meet another.
    return all(len(edge) == 2 and any(len(edge & other) == 1 for other in edges) for edge in edges)


def _may_start_with_column_numbers(table: Table, roles: dict[str, int]) -> bool:
    """Whether the first line is 0, 1, ..., as pandas heads columns, and its ends never come again."""
    source = table.source
    if (
        source.header is not None
        or table.delimiter == SPACES
        or len(table.sample) < 2
        or table.sample[0].cells != [str(i) for i in range(table.width)]
        or [roles[end] for end in ENDS] != [0, 1]
        or is_marked_as_edges(source)
    ):
        return False
    below = islice(table.rows(), 1, source.limits.edges)
    return not any(cell in ("0", "1") for row in below for cell in row.cells[:2])
