"""A scene as a LaTeX document. Its tikzpicture defines all it uses, so that it can be pasted."""

from collections.abc import Iterator

from kwviz.export.pictures.scene import Arrow, Disc, Font, Paint, Point, Polygon, Scene, Shape, Text, Wedge
from kwviz.export.pictures.tex_escaping import to_tex
from kwviz.playback.step_picture import COLOURS

_POINTS_PER_PIXEL = 0.425  # the picture fits the text width of a plain article
_TEX_SIZE = 9.4  # TeX's 10-point sans serif looks as large as DejaVu at about this size


def write_tikz(scene: Scene) -> bytes:
    return "".join(line + "\n" for line in _Document(scene).lines()).encode("ascii")


class _Document:
    """Writes the lines of one scene's document, with a TikZ style for each paint and font."""

    def __init__(self, scene: Scene) -> None:
        self._scene = scene
        styles = [scene.edge_paint, *(shape.style for shapes in scene.layers.values() for shape in shapes)]
        self._styles: dict[str, Paint | Font] = {}
        for style in styles:
            self._styles.setdefault(style.name, style)

    def lines(self) -> Iterator[str]:
        scene = self._scene
        styles = {name: _options(style) for name, style in self._styles.items()}
        yield f"% {scene.description}"
        yield r"% Compile with pdflatex, or paste the tikzpicture into a document with \usepackage{tikz}."
        yield r"\documentclass[tikz]{standalone}"
        yield rf"\ifdefined\pdfinfo\pdfinfo{{/Subject <{scene.description.encode().hex()}>}}\fi"
        yield r"\begin{document}"
        unit = f"x={_POINTS_PER_PIXEL}pt, y={_POINTS_PER_PIXEL}pt"
        yield rf"\begin{{tikzpicture}}[scale=1, transform shape, {unit}, line cap=round, line join=round]"
        for name, value in COLOURS.items():
            if any(f"=kw-{name}," in options + "," for options in styles.values()):
                yield rf"  \definecolor{{kw-{name}}}{{HTML}}{{{value[1:].upper()}}}"
        yield r"  \tikzset{"
        yield from (f"    kw {name}/.style={{{options}}}," for name, options in styles.items())
        yield "  }"
        yield rf"  \useasboundingbox (0,0) rectangle ({scene.width},{scene.height});"
        yield "  % positions: whatever belongs to a node moves with it"
        for i, (node, name) in enumerate(zip(scene.nodes, scene.names, strict=True)):
            yield rf"  \coordinate (v{i}) at {self._coordinate(Point(node.x, node.y))}; % {to_tex(name)}"
        yield "  % edges"
        yield from (rf"  \path[kw edge] (v{u}) -- (v{v});" for u, v in scene.edges.tolist())
        for name, shapes in scene.layers.items():
            if shapes:
                yield f"  % {name}"
                yield from (f"  {self._command(shape)};" for shape in shapes)
        yield r"\end{tikzpicture}"
        yield r"\end{document}"

    def _command(self, shape: Shape) -> str:
        style, at = f"kw {shape.style.name}", self._coordinate(shape.at)
        if isinstance(shape, Text):
            words = (rf"\textsuperscript{{{to_tex(s)}}}" if up else to_tex(s) for s, up in shape.spans)
            return rf"\node[{style}] at {at} {{{''.join(words)}}}"
        if shape.style != self._styles[shape.style.name]:  # the legend's samples have their own size
            style += f", {_line_width(shape.style)}"
        match shape:
            case Disc(_, _, r):
                path = f"circle[radius={_number(r)}]"
            case Wedge(_, _, r, share):
                arc = f"start angle=90, delta angle={_number(-360 * share)}, radius={_number(r)}"
                path = f"-- ++(0,{_number(r)}) arc[{arc}] -- cycle"
            case Polygon(_, _, corners):
                path = " -- ".join([*(f"+({_number(x)},{_number(-y)})" for x, y in corners), "cycle"])
            case Arrow(_, _, tip, barbs):
                left, right = (f"+({_number(barb.x - tip.x)},{_number(tip.y - barb.y)})" for barb in barbs)
                path = f"-- {self._coordinate(tip)} {left} -- +(0,0) -- {right}"
        return rf"\path[{style}] {at} {path}"

    def _coordinate(self, point: Point) -> str:
        if point.node is None:
            return f"({_number(point.x)},{_number(self._scene.height - point.y)})"
        node = self._scene.nodes[point.node]
        shift = (
            f"[shift={{({_number(point.x - node.x)},{_number(node.y - point.y)})}}]" if point != node else ""
        )
        return f"({shift}v{point.node})"


def _options(style: Paint | Font) -> str:
    if isinstance(style, Font):
        options = [
            f"text=kw-{style.colour}",
            r"font=\fontsize{10}{12}\sffamily" + (r"\bfseries" if style.bold else ""),
            f"scale={style.size * _POINTS_PER_PIXEL / _TEX_SIZE:.2f}",
            "inner sep=0.5pt, text height=1.55ex, text depth=0pt",
            "" if style.centred else "anchor=west",
            "fill=kw-paper, fill opacity=0.75, text opacity=1, rounded corners=1pt" if style.outlined else "",
        ]
    else:
        options = [
            f"fill=kw-{style.fill}" if style.fill else "",
            f"fill opacity={style.fill_opacity}" if style.fill_opacity < 1 else "",
            f"draw=kw-{style.stroke}, {_line_width(style)}" if style.stroke else "",
            f"draw opacity={style.stroke_opacity}" if style.stroke_opacity < 1 else "",
        ]
    return ", ".join(filter(None, options))


def _line_width(paint: Paint) -> str:
    return f"line width={paint.width * _POINTS_PER_PIXEL:.2f}pt"


def _number(value: float) -> str:
    return f"{round(value, 1) + 0:g}"  # adding 0 turns -0 into 0
