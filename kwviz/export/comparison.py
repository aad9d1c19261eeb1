"""Exports two runs on one graph, as Compare shows them."""

from collections.abc import Iterable
from io import BytesIO
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

from kwviz.errors import whole_number
from kwviz.export import export_chunks
from kwviz.export.csv_table import comparison_table
from kwviz.export.pictures.node_numbers import FOREMOST
from kwviz.export.pictures.png_writer import write_png
from kwviz.export.pictures.side_by_side import side_by_side
from kwviz.export.pictures.svg_writer import write_svg
from kwviz.playback.shared_clock import shared_clock
from kwviz.simulation.trace import Trace


class ComparisonExport(NamedTuple):
    """A file format for a comparison. An archive has a file for each run."""

    description: str
    extension: str


COMPARISON_EXPORTS = {
    "svg": ComparisonExport("A beside B at this step, as a drawing", "svg"),
    "png": ComparisonExport("A beside B at this step, as an image", "png"),
    "csv": ComparisonExport("a row for each run, step and node", "csv"),
    "json": ComparisonExport("one for each run, to open again", "zip"),
    "html": ComparisonExport("an offline player for each run", "zip"),
    "tex": ComparisonExport("each run at this step, for LaTeX", "zip"),
    "gif": ComparisonExport("each run, animated", "zip"),
    "graphml": ComparisonExport("the graph with each run's results", "zip"),
    "sol": ComparisonExport("each run's dominating set", "zip"),
}
_PICTURE_WRITERS = {"svg": write_svg, "png": write_png}


def comparison_chunks(a: Trace, b: Trace, step: int, kind: str) -> Iterable[bytes]:
    """The content of a comparison's export. `step` counts on the clock that the runs share."""
    runs = {"A": a, "B": b}
    if kind == "csv":
        return comparison_table(runs)
    steps = shared_clock(a, b)["steps"]
    shown = steps[whole_number("The step", step, 0, len(steps) - 1)]
    if kind in _PICTURE_WRITERS:
        scene = side_by_side(a.laid_out(), b.laid_out(), shown["pair"], shown["caption"], FOREMOST)
        return [_PICTURE_WRITERS[kind](scene)]
    file = BytesIO()
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        for (letter, trace), run_step in zip(runs.items(), shown["pair"], strict=True):
            name = f"{letter}-{trace.settings.algorithm}.{kind}"
            archive.writestr(name, b"".join(export_chunks(trace, kind, run_step, FOREMOST)))
    return [file.getvalue()]
