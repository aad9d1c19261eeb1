"""Writing a run to a file. To add a format, list its writer in `EXPORTS`."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from kwviz.errors import InputError, whole_number
from kwviz.export import pictures
from kwviz.export.csv_table import table
from kwviz.export.graphml import graphml
from kwviz.export.html import html
from kwviz.export.notebook import cell_output
from kwviz.export.pace_solution import solution
from kwviz.files import PathLike, naming_file_errors, write_atomically
from kwviz.scenario import Scenario
from kwviz.simulation.trace import Trace


@dataclass(frozen=True)
class Export:
    """A file format for a run: how the menu presents it, and how to write it."""

    title: str
    description: str
    """What the file contains, in a few words."""
    write: Callable[[Trace, int], bytes | Iterable[bytes]]
    default_step: int = -1
    needs_positions: bool = True


def _scenario(trace: Trace, step: int) -> bytes:
    return Scenario(trace.network, trace.settings, step).to_json().encode()


EXPORTS = {
    "json": Export(
        "Scenario", "graph, settings and step, to open again", _scenario, 0, needs_positions=False
    ),
    "html": Export("Web page", "the player in one file that works offline", html, 0),
    "svg": Export("SVG", "this step, as a drawing", pictures.svg),
    "png": Export("PNG", "this step, as an image", pictures.png),
    "tex": Export("TikZ", "this step, for LaTeX", pictures.tikz),
    "gif": Export("GIF", "the run, animated", lambda trace, _: pictures.gif(trace)),
    "csv": Export(
        "CSV", "a row for each step and node", lambda trace, _: table(trace), needs_positions=False
    ),
    "graphml": Export(
        "GraphML", "the graph with its results", lambda trace, _: graphml(trace), needs_positions=False
    ),
    "sol": Export(
        "PACE solution", "the dominating set", lambda trace, _: solution(trace), needs_positions=False
    ),
}
_ALIASES = {"htm": "html", "tikz": "tex"}

# Jupyter looks for this method. It is attached here because a trace knows nothing of exports.
Trace._repr_html_ = cell_output  # type: ignore[attr-defined]


def save(trace: Trace, path: PathLike, step: int | None = None) -> None:
    """Write a run to a file.

    Parameters
    ----------
    trace : Trace
    path : str or Path
        Its extension names the format: json, html, svg, png, tex, gif, csv, graphml or sol.
    step : int, optional
        What a picture shows, by default the last; where a page or scenario opens, by default the first.

    Raises
    ------
    InputError
        If the extension is unknown, there is no such step, or the file cannot be written.

    Examples
    --------
    >>> kwviz.save(kwviz.run(nx.path_graph(3)), "step.svg", step=5)
    """
    if not isinstance(trace, Trace):
        raise InputError(f"Expected the trace that kwviz.run returns, not {type(trace).__name__}.")
    write_atomically(path, export_chunks(trace, extension_of(path), step))


def extension_of(path: PathLike) -> str:
    with naming_file_errors(path) as file_path:
        extension = file_path.suffix.lower().removeprefix(".")
    if (extension := _ALIASES.get(extension, extension)) not in EXPORTS:
        raise InputError(f"{path}: the name must end in one of .{', .'.join(EXPORTS)}.")
    return extension


def export_chunks(
    trace: Trace, extension: str, step: int | None = None, show: str | None = None
) -> Iterable[bytes]:
    """The content of a run's export. A picture of one step follows `show`, a choice of the Show menu."""
    export, last = EXPORTS[extension], len(trace) - 1
    step = export.default_step % len(trace) if step is None else whole_number("The step", step, 0, last)
    if show and extension in pictures.STILLS:
        return [pictures.STILLS[extension](trace.laid_out(), step, show)]
    content = export.write(trace.laid_out() if export.needs_positions else trace, step)
    return [content] if isinstance(content, bytes) else content
