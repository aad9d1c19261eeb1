"""Someone's own Panel app, with three of kwviz's parts in it."""

import panel as pn

import kwviz

left = kwviz.dashboard(kwviz.named_graph("star", 5), k=2, height=560)
right = kwviz.dashboard(kwviz.named_graph("path", 7), height=560)
player = kwviz.Player(kwviz.run(kwviz.named_graph("clique", 4)), step=2, height=500)


def describe(trace, step, selected):
    return f"{len(trace.network)} nodes, k {trace.settings.k}, step {step}, selected {selected!r}"


def readout(part):
    return pn.pane.Str(pn.bind(describe, part.param.trace, part.param.step, part.param.selected))


def select_last(_):
    player.param.update(step=4, selected=3, height=520)


pn.Column(
    pn.Row(
        pn.widgets.IntSlider.from_param(left.param.k, css_classes=["host-k"]),
        pn.widgets.Button(label="Show the last node", on_click=select_last),
    ),
    pn.Row(readout(left), readout(player)),
    left,
    right,
    player,
    sizing_mode="stretch_width",
).servable()
