"""Read the coordinates of a TSPLIB instance as a unit-disk graph."""

from math import isfinite, trunc

from kwviz.errors import InputError
from kwviz.formats.shared.header_and_edges import content_lines
from kwviz.formats.shared.message_text import quoted
from kwviz.formats.shared.point_graph import point_graph
from kwviz.formats.source import Format, Source
from kwviz.graphs.network import Network

_SECTIONS = ("NODE_COORD_SECTION", "DISPLAY_DATA_SECTION")


def _read(source: Source) -> Network:
    lines = content_lines(source, "#")
    keywords = {}
    for _, text in lines:
        key, _, value = map(str.strip, text.upper().partition(":"))
        if key in _SECTIONS:
            break
        keywords[key] = value
    else:
        raise InputError("This TSPLIB file has no coordinates (NODE_COORD_SECTION).")
    metric = keywords.get("EDGE_WEIGHT_TYPE", "EUC_2D")
    geographic = metric == "GEO"
    labels, points = [], []
    for line, text in lines:
        if text[0].isalpha():  # EOF or the next section
            break
        label, x, y = _parse_node(line, text)
        labels.append(label)
        points.append((_degrees(y), _degrees(x)) if geographic else (x, y))
        source.limits.check_nodes(len(points))
    if (promised := keywords.get("DIMENSION", str(len(points)))).lstrip("0") != str(len(points)).lstrip("0"):
        raise InputError(f"DIMENSION is {quoted(promised)}, but the file places {len(points):,} nodes.")
    if geographic:
        source.notes.append("GEO coordinates are read as degrees.minutes of latitude and longitude.")
    elif metric not in ("EUC_2D", "CEIL_2D"):
        source.notes.append(f"Distances are Euclidean in x and y, though the file says {quoted(metric)}.")
    return point_graph(source, points, labels=labels, geographic=geographic)


def _parse_node(line: int, text: str) -> tuple[int, float, float]:
    try:
        number, *coordinates = text.split()
        x, y, *z = map(float, coordinates)
        if len(z) <= 1 and isfinite(x) and isfinite(y):
            return int(number), x, y
    except ValueError:
        pass
    raise InputError(f"Line {line}: expected a node number and two coordinates, not {quoted(text)}.")


def _degrees(value: float) -> float:
    """Decimal degrees from TSPLIB's degrees.minutes."""
    return trunc(value) + (value - trunc(value)) * 100 / 60


FORMAT = Format(
    "TSPLIB", lambda source: source.looks_like(".tsp", r"^(NODE_COORD|EDGE_WEIGHT)_SECTION"), _read
)
