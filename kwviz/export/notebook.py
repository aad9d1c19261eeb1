"""A trace as the output of a notebook's cell."""

from html import escape

from kwviz.export.html import html
from kwviz.simulation.trace import Trace

_SOLVER_SECONDS = 0.2  # enough for a classroom graph; others show the optimum as a range
_MAX_CHAINS = 1500
# Without allow-same-origin, the page cannot reach the notebook or its kernel.
_FRAME = (
    "<iframe title='kwviz player' sandbox='allow-scripts' allow='fullscreen *' "
    "style='display: block; width: 100%; height: 640px; border: 0' srcdoc='{page}'></iframe>"
)


def cell_output(trace: Trace) -> str:
    """The player above the repr, which is all that remains where a viewer strips frames."""
    line = f"<pre>{escape(repr(trace))}</pre>"
    if excess := _exceeded_limit(trace):
        return (
            f"{line}<p>This run is too large for a player in the notebook: {excess}. "
            '<code>kwviz.save(trace, "run.html")</code> writes the player to a file.</p>'
        )
    page = html(trace.laid_out(), 0, _SOLVER_SECONDS, _MAX_CHAINS).decode()
    # In single quotes, the many double ones of the run's JSON need no escaping.
    return _FRAME.format(page=page.replace("&", "&amp;").replace("'", "&#39;")) + line


def _exceeded_limit(trace: Trace) -> str | None:
    """The size limit that the run exceeds, if any. The page is saved in the notebook, so it must be small."""
    nodes, steps = len(trace.network), len(trace)
    sizes = (
        ("nodes", nodes, 2000),
        ("edges", trace.network.edge_count, 200_000),
        ("states", steps, 2000),
        ("nodes × states", nodes * steps, 500_000),
    )
    return next((f"{size:,} {what}, of at most {most:,}" for what, size, most in sizes if size > most), None)
