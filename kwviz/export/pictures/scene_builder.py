"""Puts whole pictures together: the graph, and under it the legend, the caption and the footer."""

from collections.abc import Sequence

from kwviz.export.pictures import glyphs
from kwviz.export.pictures.graph_drawing import WIDTH, GraphDrawing
from kwviz.export.pictures.scene import Font, Point, Scene, Shape, Text
from kwviz.export.pictures.text import formula, split_into_rows, width_of, without_controls, wrap_text
from kwviz.export.pictures.tint_legend import tint_legend
from kwviz.export.run_description import run_description
from kwviz.playback.program_variables import tint_variable
from kwviz.playback.step_picture import legend
from kwviz.simulation.trace import Trace

_TEXT_WIDTH = WIDTH - 40
_LEGEND = Font("legend", "muted", 14, centred=False)
_CAPTION = Font("caption", "ink", 18)
_FOOTER = Font("footer", "muted", 11.5)
_LEGEND_ROW, _CAPTION_ROW, _FOOTER_ROW, _GAP = 30, 26, 17, 10
_SAMPLE_WIDTH, _ENTRY_GAP = 32, 16


def scene_of_step(trace: Trace, step: int, show: str | None = None) -> Scene:
    step = trace[step].step
    return SceneBuilder(trace, [step], show).scene(step)


class SceneBuilder:
    """Builds the scenes for some steps of a run. They have one size and layout, so a GIF is steady."""

    def __init__(self, trace: Trace, steps: Sequence[int], show: str | None = None) -> None:
        self._trace, self._graph, self._show = trace, GraphDrawing(trace, steps, show), show
        self._shows_messages = any(trace[step].messages for step in steps)
        self._legends = {step: self._legend_rows(step) for step in steps}
        self._captions = {
            step: wrap_text(without_controls(trace.caption(step)), _CAPTION, _TEXT_WIDTH) for step in steps
        }
        self._settings = wrap_text(run_description(trace), _FOOTER, _TEXT_WIDTH)
        self._legend_top = self._graph.height
        if any(tint_variable(trace, step, show) for step in steps):
            self._legend_top += _LEGEND_ROW  # for the tints' legend
        self._caption_top = self._legend_top + _LEGEND_ROW * max(map(len, self._legends.values())) + _GAP
        self._footer_top = self._caption_top + _CAPTION_ROW * max(map(len, self._captions.values())) + _GAP

    def scene(self, step: int) -> Scene:
        graph, footer = self._graph, [self._status(step), *self._settings]
        caption = self._captions[step]
        slack = self._footer_top - _GAP - self._caption_top - _CAPTION_ROW * len(caption)
        return Scene(
            width=WIDTH,
            height=self._footer_top + _FOOTER_ROW * len(footer) + _GAP,
            nodes=graph.nodes,
            names=graph.names,
            edges=self._trace.network.edges,
            edge_paint=graph.edge_paint,
            layers={
                **graph.layers(step),
                "legend": self._legend(step),
                "caption": _lines(caption, _CAPTION, self._caption_top + slack / 2, _CAPTION_ROW),
                "footer": _lines(footer, _FOOTER, self._footer_top, _FOOTER_ROW),
            },
            title=f"Step {step}: {self._trace.caption(step)}",
            description=run_description(self._trace),
        )

    def _legend_rows(self, step: int) -> list[list[tuple[str, str]]]:
        signs = legend(self._trace, step).items()
        tinted = tint_variable(self._trace, step, self._show)
        needless = {"white", "gray"} if tinted else set()
        if not self._shows_messages:
            needless.add("message")
        entries = [(sign, words) for sign, words in signs if sign not in needless]
        numbers = self._graph.numbers(step)
        symbols = ", ".join(each.symbol for each in numbers)
        from_program = any(each.letters for each in numbers)
        in_tint_legend = tinted is not None and symbols == tinted.title
        if symbols and (self._show or from_program) and not in_tint_legend:
            entries.append(("numbers", f"{'labels' if from_program else 'numbers'}: {symbols}"))
        return split_into_rows(entries, [_entry_width(*entry) for entry in entries], _TEXT_WIDTH + _ENTRY_GAP)

    def _legend(self, step: int) -> list[Shape]:
        shapes: list[Shape] = []
        if tinted := tint_variable(self._trace, step, self._show):
            shapes += tint_legend(tinted, step, Point(WIDTH / 2, self._graph.height + _LEGEND_ROW / 2))
        for i, row in enumerate(self._legends[step]):
            x = (WIDTH + _ENTRY_GAP - sum(_entry_width(*entry) for entry in row)) / 2
            y = self._legend_top + _LEGEND_ROW * (i + 0.5)
            for sign, words in row:
                shapes += glyphs.legend_sample(sign, Point(x + 14, y))
                shapes.append(Text(_LEGEND, Point(x + _sample_width(sign), y), formula(words)))
                x += _entry_width(sign, words)
        return shapes

    def _status(self, step: int) -> str:
        state, stride = self._trace[step], self._graph.dot_stride(step)
        facts = [f"Step {step} of {len(self._trace) - 1}", f"round {state.round}"]
        facts += [f"{name} = {n}" for name, n in (("ℓ", state.ell), ("m", state.m)) if n is not None]
        if stride > 1:
            facts.append(f"one message in {stride} is drawn")
        return " · ".join(facts)


def _sample_width(sign: str) -> float:
    return 0 if sign == "numbers" else _SAMPLE_WIDTH


def _entry_width(sign: str, words: str) -> float:
    return _sample_width(sign) + width_of(formula(words), _LEGEND) + _ENTRY_GAP


def _lines(lines: Sequence[str], font: Font, top: float, pitch: float) -> list[Shape]:
    return [Text(font, Point(WIDTH / 2, top + pitch * (i + 0.5)), formula(s)) for i, s in enumerate(lines)]
