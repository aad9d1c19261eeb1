"""Rank a table's readings: one alone if the file or the user settles it, and else the conventional first."""

from dataclasses import replace

from kwviz.formats.source import Source
from kwviz.formats.tables.columns import ENDS
from kwviz.formats.tables.convention import conventional_reading, holds_points
from kwviz.formats.tables.matrix_layout import MatrixLayout
from kwviz.formats.tables.pitfalls import with_pitfall_doubts
from kwviz.formats.tables.readings import Reading, is_marked_as_edges, jaccard, possible_readings, stated_kind

SEVERAL_READINGS = "The table can be read in more than one way."


def ranked_readings(source: Source) -> list[Reading]:
    """The readings that are worth offering, with the one to take first. Most need only a sample."""
    return with_pitfall_doubts(source, _ranked(source))


def _ranked(source: Source) -> list[Reading]:
    found = possible_readings(source)
    doubtless = [reading for reading in found if not reading.doubt]
    # Any square of numbers is a matrix and any matrix a table, so neither rules the other out.
    tied = doubtless if doubtless and found[0].kind != "matrix" else found
    if is_settled(source, tied):
        return tied
    conventional = conventional_reading(source)
    if stated_kind(source) == "edges":
        return _stated_edge_readings(source, found, conventional)
    ranked = sorted(tied, key=_likelihood, reverse=True)
    square = found[0].table
    # The convention has no answer to a square, and symmetry is hardly chance.
    if conventional is None or (
        isinstance(square, MatrixLayout) and square.is_symmetric and not square.numbered
    ):
        return ranked
    first = next(filter(conventional.is_same_as, found), replace(conventional, doubt=SEVERAL_READINGS))
    return [replace(first, fits=True), *(reading for reading in ranked if not reading.is_same_as(first))]


def _stated_edge_readings(
    source: Source, found: list[Reading], conventional: Reading | None
) -> list[Reading]:
    """Each row is an edge that starts with its ends. Only the file can say that words above are no header."""
    plainest = min(found, key=lambda reading: reading.options["header"])
    first = next(filter(conventional.is_same_as, found), plainest) if conventional else plainest
    may_have_header = not (first.table.header or is_marked_as_edges(source))
    headed = [reading for reading in found if reading.table.header and reading.roles == first.roles]
    return [replace(first, doubt="", fits=True), *(headed if may_have_header else [])]


def is_settled(source: Source, readings: list[Reading]) -> bool:
    """Whether the first reading is taken without a word of doubt."""
    return len(readings) == 1 and (not readings[0].doubt or source.format is not None)


def _likelihood(reading: Reading) -> tuple[bool, bool]:
    """A key that puts ahead a symmetric matrix, edges whose ends share many names, and the usual kind."""
    table = reading.table
    if isinstance(table, MatrixLayout):
        return table.is_symmetric, table.is_symmetric
    ends = [table.column(column) for role, column in reading.roles.items() if role in ENDS]
    share_names = bool(ends) and table.source.radius is None and jaccard(*ends) > 1 / 3
    return share_names, (reading.kind == "points") == holds_points(table)
