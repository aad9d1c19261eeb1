"""Reading graphs from files: point tables, edge lists and PACE .gr."""

from dataclasses import replace
from os import PathLike
from pathlib import Path

from kwviz.errors import InputError
from kwviz.formats import edge_list, pace, point_table
from kwviz.formats.decoding import decode
from kwviz.formats.table import read_table
from kwviz.graphs.geometry import checked_radius
from kwviz.graphs.limits import LIBRARY, Limits
from kwviz.graphs.network import Network

# Several of these are rows of numbers too, and would be misread as a table without a word.
_OTHER_FORMATS = {".col", ".dot", ".g6", ".gexf", ".gml", ".graphml", ".gv", ".gz", ".json", ".mtx", ".tsp", ".xlsx"}


def load(path: str | PathLike[str], radius: float | None = None, *, limits: Limits = LIBRARY) -> Network:
    """Read a graph file. Points are joined within `radius`, by default the smallest that connects them.

    The result's `notes` say what was assumed.
    """
    file = Path(path)
    try:
        limits.check_bytes(file.stat().st_size)
        data = file.read_bytes()
    except OSError as error:
        raise InputError(f"{file}: {error.strerror}.") from None
    return parse(data, file.name, radius, limits=limits)


def parse(data: bytes, name: str, radius: float | None = None, *, limits: Limits = LIBRARY) -> Network:
    """Read the contents of a file called `name`."""
    if radius is not None:
        checked_radius(radius)
    try:
        limits.check_bytes(len(data))
        suffix = Path(name).suffix.lower()
        if suffix in _OTHER_FORMATS:
            raise InputError(f"kwviz reads point tables, edge lists and PACE .gr, but not {suffix} files.")
        lines, notes = decode(data)
        if suffix == ".gr" or pace.recognises(lines):
            network = pace.read(lines, limits)
        elif point_table.recognises(table := read_table(lines), radius):
            network = point_table.read(table, radius, limits)
        else:
            network = edge_list.read(table, limits)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    if radius is not None and network.radius is None:
        notes.append("The radius is ignored, because the file has its own edges.")
    return replace(network, name=name, notes=(*notes, *network.notes))
