"""Which column of a table plays which role."""

import re
from collections.abc import Mapping, Sequence
from typing import TypeAlias

from kwviz.errors import InputError
from kwviz.formats.wording import listed, quoted

Columns: TypeAlias = Mapping[str, str | int | None]
"""Role to header name or 1-based number. None leaves out an id, cost or input that a heading would give."""

PLANE = ("x", "y")
GLOBE = ("longitude", "latitude")
ENDS = ("source", "target")

# Each role's usual headings, as `_plain` spells them. An earlier one wins over a later one.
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
_DEGREES = re.compile(r"^(lat|lon)(?:itude|gitude)?[_.]|[_. ](lat|lon)(?:itude|gitude)?$")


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


def named_roles(cells: Sequence[str]) -> set[str]:
    """The roles that the cells would name if they were a header."""
    return {_ROLE_OF[plain] for plain in _headings(cells) if plain in _ROLE_OF}


def is_header(cells: Sequence[str], chosen: Columns) -> bool:
    """Whether the cells name a pair of coordinates or of edge ends, or hold the user's own headings."""
    wanted = {role for role, column in chosen.items() if _matches(cells, column)}
    roles = named_roles(cells) | wanted
    if wanted and len(cells) > 1:
        roles |= chosen.keys()
    if len(cells) == 2 and wanted & {*ENDS}:
        return True  # the other column is the other end
    return any(roles.issuperset(pair) for pair in (PLANE, GLOBE, ENDS))


def is_chosen(cells: Sequence[str], chosen: Columns) -> bool:
    """Whether the cells hold a heading that the user gave."""
    return any(_matches(cells, column) for column in chosen.values())


def find_column(role: str, header: Sequence[str], width: int, chosen: Columns) -> int | None:
    """The 0-based column that the user chose for the role, or else that the header names."""
    if role in chosen:
        return _chosen_column(role, chosen[role], header, width)
    taken = {_chosen_column(other, column, header, width) for other, column in chosen.items()}
    plain = _headings(header)
    for heading in _HEADINGS[role].split():
        if found := [i for i, cell in enumerate(plain) if cell == heading and i not in taken]:
            return _only(role, found, header)
    return None


def _chosen_column(role: str, column: str | int | None, header: Sequence[str], width: int) -> int | None:
    if column is None:
        return None
    if found := _matches(header, column):
        return _only(role, found, header)
    if isinstance(column, str) and not re.fullmatch(r"[0-9]{1,9}", column.strip()):
        known = (
            f"the header has {listed([quoted(cell) for cell in header])}" if header else "no header has it"
        )
        raise InputError(f"There is no column {quoted(column)} for {role}: {known}.")
    if not 1 <= int(column) <= width:
        raise InputError(f"There is no column {column} for {role}: the columns are numbered 1 to {width}.")
    return int(column) - 1


def _matches(cells: Sequence[str], column: str | int | None) -> list[int]:
    """The cells that hold a heading: exactly, or failing that in any letter case. Digits are positions."""
    if not isinstance(column, str) or column.strip().isdecimal():
        return []
    heading = column.strip()
    exact = [i for i, cell in enumerate(cells) if cell == heading]
    return exact or [i for i, cell in enumerate(cells) if cell.casefold() == heading.casefold()]


def _only(role: str, found: list[int], header: Sequence[str]) -> int:
    if len(found) > 1:
        raise InputError(
            f"Columns {found[0] + 1} and {found[1] + 1} are both headed {quoted(header[found[0]])}; "
            f"choose the {role} column by its number."
        )
    return found[0]


def _headings(cells: Sequence[str]) -> list[str]:
    """Where no pair of roles is named outright, a single 'stop_lat' and 'stop_lon' are 'lat' and 'lon'."""
    plain = list(map(_plain, cells))
    roles = set(map(_ROLE_OF.get, plain))
    found = {i: m[1] or m[2] for i, cell in enumerate(cells) if (m := _DEGREES.search(cell.casefold()))}
    if sorted(found.values()) != ["lat", "lon"] or any(map(roles.issuperset, (PLANE, GLOBE, ENDS))):
        return plain
    return [found.get(i, heading) for i, heading in enumerate(plain)]


def _plain(heading: str) -> str:
    """'Pos_X (m)' is 'posx'."""
    return re.sub(r"[(\[].*|[\W_]", "", heading.casefold())


def columns_from_text(text: str) -> dict[str, str]:
    """Read a choice such as "x=East, y=North"."""
    columns: dict[str, str] = {}
    for item in text.split(","):
        role, _, column = (part.strip() for part in item.partition("="))
        if not role or not column:
            raise InputError(f"Columns are chosen as ROLE=NAME, not {item!r:.60}.")
        if role in columns:
            raise InputError(f"The column for {role} is given twice.")
        columns[role] = column
    return columns
