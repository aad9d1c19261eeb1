"""A step as SVG, PNG or TikZ and a run as a GIF, drawn without a browser.

`Storyboard` describes a step as a scene of simple shapes, and each format has a writer for those.
Every node of the trace's network needs a position.
"""

from kwviz.export.pictures.animation import animate
from kwviz.export.pictures.raster import write_png
from kwviz.export.pictures.storyboard import still
from kwviz.export.pictures.svg_writer import write_svg
from kwviz.export.pictures.tikz_writer import check_fits_tex, write_tikz
from kwviz.simulation.trace import Trace


def svg(trace: Trace, step: int) -> bytes:
    return write_svg(still(trace, step))


def png(trace: Trace, step: int) -> bytes:
    return write_png(still(trace, step))


def tikz(trace: Trace, step: int) -> bytes:
    check_fits_tex(trace.network)
    return write_tikz(still(trace, step))


def gif(trace: Trace) -> bytes:
    return animate(trace)
