"""A step as SVG, PNG or TikZ and a run as a GIF, drawn without a browser.

`SceneBuilder` describes a step as a scene of simple shapes, and each format has a writer for those.
Every node of the trace's network needs a position.
"""

from kwviz.errors import InputError
from kwviz.export.pictures.gif_writer import write_gif
from kwviz.export.pictures.png_writer import write_png
from kwviz.export.pictures.scene_builder import scene_of_step
from kwviz.export.pictures.svg_writer import write_svg
from kwviz.export.pictures.tikz_writer import write_tikz
from kwviz.simulation.trace import Trace

_MAX_SIZE = (50_000, 1_000_000)  # nodes and edges
_MAX_SIZE_FOR_TEX = (1000, 5000)  # pdflatex holds a whole picture in a memory of fixed size


def svg(trace: Trace, step: int, show: str | None = None) -> bytes:
    _check_size(trace, "An SVG picture", *_MAX_SIZE)
    return write_svg(scene_of_step(trace, step, show))


def png(trace: Trace, step: int, show: str | None = None) -> bytes:
    _check_size(trace, "A PNG picture", *_MAX_SIZE)
    return write_png(scene_of_step(trace, step, show))


def tikz(trace: Trace, step: int, show: str | None = None) -> bytes:
    _check_size(trace, "A TikZ picture", *_MAX_SIZE_FOR_TEX)
    return write_tikz(scene_of_step(trace, step, show))


STILLS = {"svg": svg, "png": png, "tex": tikz}


def gif(trace: Trace) -> bytes:
    _check_size(trace, "A GIF", *_MAX_SIZE)
    return write_gif(trace)


def _check_size(trace: Trace, what: str, nodes: int, edges: int) -> None:
    network = trace.network
    if len(network) > nodes or network.edge_count > edges:
        raise InputError(
            f"{what} takes at most {nodes:,} nodes and {edges:,} edges; "
            f"this graph has {len(network):,} and {network.edge_count:,}."
        )
