"""Find which column of a table has which role (id, x, source, ...), by its heading or the user's choice."""

import re
from collections.abc import Mapping, Sequence
from typing import TypeAlias

from kwviz.errors import InputError
from kwviz.formats.shared.message_text import quoted, short_list

Columns: TypeAlias = Mapping[str, str | int | None]
"""Role to header name or 1-based number. None leaves out an id, cost or input that a heading would give."""

PLANE = ("x", "y")
GLOBE = ("longitude", "latitude")
ENDS = ("source", "target")

# Each role's usual headings, as `_normalised` spells them. An earlier one wins over a later one.
_HEADINGS = {
    "id": "id nodeid node objectid sensorid moteid stationid name nodename label sensor mote station vertex",
    "x": "x xm xkm xcoord xcoordinate xpos xposition posx positionx coordx pointx easting east",
    "y": "y ym ykm ycoord ycoordinate ypos yposition posy positiony coordy pointy northing north",
    "latitude": "latitude lat latitudedeg latdeg decimallatitude",
    "longitude": "longitude lon long lng longitudedeg londeg decimallongitude",
    "position": "",
    "cost": "cost costs nodecost",
    "input": "input",
    "source": "source src from fromnodeid fromnode fromid sourceid sourcenode node1 nodea id1 u",
    "target": "target dst dest destination to tonodeid tonode toid targetid targetnode node2 nodeb id2 v",
}
_ROLE_OF = {heading: role for role, headings in _HEADINGS.items() for heading in headings.split()}
del _ROLE_OF["input"]  # it tells nothing of what a table holds: "input,output" may head edges
_UNIT_OR_PUNCTUATION = re.compile(r"[(\[].*|[\W_]")
_LAT_OR_LON = re.compile(r"^(lat|lon)(?:itude|gitude)?[_.]|[_. ](lat|lon)(?:itude|gitude)?$")
_PLACE_WORD = (
    "(?:loc|location|pos|position|coords?|coordinates?|axis|val|value|centre|center|centroid|met(?:er|re)s?)"
)
_X_OR_Y = re.compile(f"([xy]){_PLACE_WORD}|{_PLACE_WORD}([xy])")


def checked_columns(columns: Columns | None) -> Columns:
    if columns is None:
        return {}
    if not isinstance(columns, Mapping):
        raise InputError("columns must map roles to header names or numbers, like {'x': 'East', 'y': 3}.")
    for role, column in columns.items():
        if role not in _HEADINGS:
            raise InputError(f"Unknown column role {role!r}; choose from {', '.join(_HEADINGS)}.")
        if column is None and role in ("id", "cost", "input"):
            continue
        if isinstance(column, bool) or not isinstance(column, str | int):
            raise InputError(f"The {role} column must be a header name or a number from 1, not {column!r}.")
    return columns


def named_roles(cells: Sequence[str], release: int | None) -> set[str]:
    """The roles that the cells would name if they were a header. For `release`, see `Source`."""
    return {
        _ROLE_OF[normalised] for normalised in _normalised_headings(cells, release) if normalised in _ROLE_OF
    }


def is_header(cells: Sequence[str], chosen: Columns, release: int | None) -> bool:
    """Whether the cells name a pair of coordinates or of edge ends, or hold the user's headings."""
    chosen_here = {role for role, column in chosen.items() if _matching_cells(cells, column)}
    roles = named_roles(cells, release) | chosen_here
    if chosen_here and len(cells) > 1:
        roles |= chosen.keys()
    if len(cells) == 2 and chosen_here & {*ENDS}:
        return True  # the other column is the other end
    return any(roles.issuperset(pair) for pair in (PLANE, GLOBE, ENDS))


def has_chosen_heading(cells: Sequence[str], chosen: Columns) -> bool:
    """Whether the cells hold a heading that the user gave."""
    return any(_matching_cells(cells, column) for column in chosen.values())


def find_column(
    role: str, header: Sequence[str], width: int, chosen: Columns, release: int | None
) -> int | None:
    """The 0-based column that the user chose for the role, or else that the header names."""
    if role in chosen:
        return _chosen_column(role, chosen[role], header, width)
    taken = {_chosen_column(other, column, header, width) for other, column in chosen.items()}
    normalised = _normalised_headings(header, release)
    for heading in _HEADINGS[role].split():
        if found := [i for i, cell in enumerate(normalised) if cell == heading and i not in taken]:
            return _single_column(role, found, header)
    return None


def _chosen_column(role: str, column: str | int | None, header: Sequence[str], width: int) -> int | None:
    if column is None:
        return None
    if found := _matching_cells(header, column):
        return _single_column(role, found, header)
    if isinstance(column, str) and not re.fullmatch(r"[0-9]{1,9}", column.strip()):
        hint = (
            f"the header has {short_list([quoted(cell) for cell in header])}"
            if header
            else "no header has it"
        )
        raise InputError(f"There is no column {quoted(column)} for {role}: {hint}.")
    if not 1 <= int(column) <= width:
        raise InputError(f"There is no column {column} for {role}: the columns are numbered 1 to {width}.")
    return int(column) - 1


def _matching_cells(cells: Sequence[str], column: str | int | None) -> list[int]:
    """The indices of the cells with this heading: exactly, or else in any case. Digits are no heading."""
    if not isinstance(column, str) or column.strip().isdecimal():
        return []
    heading = column.strip()
    exact = [i for i, cell in enumerate(cells) if cell == heading]
    return exact or [i for i, cell in enumerate(cells) if cell.casefold() == heading.casefold()]


def _single_column(role: str, found: list[int], header: Sequence[str]) -> int:
    if len(found) > 1:
        raise InputError(
            f"Columns {found[0] + 1} and {found[1] + 1} are both headed {quoted(header[found[0]])}; "
            f"choose the {role} column by its number."
        )
    return found[0]


def _normalised_headings(cells: Sequence[str], release: int | None) -> list[str]:
    """The cells, spelled as in `_HEADINGS`.

    Where no pair of roles is named outright, a single 'stop_lat' and 'stop_lon' become 'lat' and 'lon', and
    else 'x_location' and 'y_location' become 'x' and 'y'.
    """
    normalised = list(map(_normalised, cells))
    roles = set(map(_ROLE_OF.get, normalised))
    if any(map(roles.issuperset, (PLANE, GLOBE, ENDS))):
        return normalised
    found = {i: m[1] or m[2] for i, cell in enumerate(cells) if (m := _LAT_OR_LON.search(cell.casefold()))}
    if sorted(found.values()) != ["lat", "lon"]:
        found = _x_and_y_headings(cells) if release is None else {}
    return [found.get(i, heading) for i, heading in enumerate(normalised)]


def _x_and_y_headings(cells: Sequence[str]) -> dict[int, str]:
    """The one pair of headings that are x and y beside a word for a place, by their indices."""
    matches = {i: m for i, cell in enumerate(cells) if (m := _X_OR_Y.fullmatch(_normalised(cell)))}
    found = {i: m[1] or m[2] for i, m in matches.items()}
    return found if sorted(found.values()) == ["x", "y"] else {}


def _normalised(heading: str) -> str:
    """A heading without case, unit or punctuation: 'Pos_X (m)' is 'posx'."""
    return _UNIT_OR_PUNCTUATION.sub("", heading.casefold())


def columns_from_text(text: str) -> dict[str, str]:
    """Read a choice such as "x=East, y=North"."""
    columns: dict[str, str] = {}
    for item in text.split(","):
        role, _, column = map(str.strip, item.partition("="))
        if not role or not column:
            raise InputError(f"Columns are chosen as ROLE=NAME, not {item!r:.60}.")
        if role in columns:
            raise InputError(f"The column for {role} is given twice.")
        columns[role] = column
    return columns
