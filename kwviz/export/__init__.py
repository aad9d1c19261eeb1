"""Writing a run to a file. To add a format, list its writer in `EXPORTS`."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from kwviz.errors import InputError, whole_number
from kwviz.export import pictures
from kwviz.export.graphml import graphml
from kwviz.export.html import html
from kwviz.export.notebook import cell_output
from kwviz.export.solution import solution
from kwviz.export.table import table
from kwviz.files import PathLike, file_errors_named, write_atomically
from kwviz.scenario import Scenario
from kwviz.simulation.trace import Trace


@dataclass(frozen=True)
class Export:
    title: str
    holds: str
    write: Callable[[Trace, int], bytes | Iterable[bytes]]
    usual_step: int = -1
    drawn: bool = True
    """Whether every node needs a position."""


def _scenario(trace: Trace, step: int) -> bytes:
    return Scenario(trace.network, trace.settings, step).to_json().encode()


EXPORTS = {
    "json": Export("Scenario", "graph, settings and step, to open again", _scenario, 0, drawn=False),
    "html": Export("Web page", "the player in one file that works offline", html, 0),
    "svg": Export("SVG", "this step, as a drawing", pictures.svg),
    "png": Export("PNG", "this step, as an image", pictures.png),
    "tex": Export("TikZ", "this step, for LaTeX", pictures.tikz),
    "gif": Export("GIF", "the run, animated", lambda trace, _: pictures.gif(trace)),
    "csv": Export("CSV", "a row for each step and node", lambda trace, _: table(trace), drawn=False),
    "graphml": Export("GraphML", "the graph with its results", lambda trace, _: graphml(trace), drawn=False),
    "sol": Export("PACE solution", "the dominating set", lambda trace, _: solution(trace), drawn=False),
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
    with file_errors_named(path) as given:
        extension = given.suffix.lower().removeprefix(".")
    if (extension := _ALIASES.get(extension, extension)) not in EXPORTS:
        raise InputError(f"{path}: the name must end in one of .{', .'.join(EXPORTS)}.")
    return extension


def export_chunks(
    trace: Trace, extension: str, step: int | None = None, show: str | None = None
) -> Iterable[bytes]:
    """`show` is a choice of the page's Show menu, which a picture of one step follows."""
    kind, last = EXPORTS[extension], len(trace) - 1
    step = kind.usual_step % len(trace) if step is None else whole_number("The step", step, 0, last)
    if show and extension in pictures.STILLS:
        return [pictures.STILLS[extension](trace.laid_out(), step, show)]
    content = kind.write(trace.laid_out() if kind.drawn else trace, step)
    return [content] if isinstance(content, bytes) else content
