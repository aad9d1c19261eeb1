import subprocess
import sys

import holoviews as hv
import networkx as nx
import numpy as np
import panel as pn
import pytest
from bokeh.models import GraphRenderer, HoverTool, Plot
from markers import exhaustive

import kwviz
from kwviz.algorithms import ALGORITHMS
from kwviz.web import PALETTE

COLOURS = PALETTE["light"]
NETWORK = kwviz.random_unit_disk(30, 0.3, seed=1)
FLAT = kwviz.unit_disk([(0, 0), (100, 0), (200, 0)], 100)


def figure_of(plot):
    return hv.render(plot, backend="bokeh")


def drawn_nodes(plot):
    return figure_of(plot).select_one(GraphRenderer).node_renderer.data_source.data


def places(layer):
    return layer.array([0, 1]).tolist()


def test_each_layer_marks_the_nodes_that_the_state_names():
    trace = kwviz.run(NETWORK, variant="as-printed")
    violation = trace.violations[0]
    state, plot = trace[violation.step], kwviz.plot(trace, violation.step)
    broken = [label in violation.nodes for label in NETWORK.labels]
    marked = {"Active": state.active, "Fraction": state.x > 0, "Dual": state.z > 0, "Violations": broken}
    for group, mask in marked.items():
        assert places(getattr(plot, group).I) == NETWORK.positions[mask].tolist() != []
    assert plot.Graph.I.array([0, 1]).tolist() == NETWORK.edges.tolist()
    areas = plot.Fraction.I["diameter"] ** 2 / state.x[state.x > 0]
    assert areas == pytest.approx(areas[0])


def test_nodes_are_white_or_gray():
    trace = kwviz.run(NETWORK)
    state = next(state for state in trace if 0 < state.gray.sum() < len(NETWORK))
    fills = drawn_nodes(kwviz.plot(trace, state.step))["fill"]
    assert list(fills) == [COLOURS["gray" if gray else "white"] for gray in state.gray]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_every_algorithm_ends_on_its_set(algorithm):
    trace = kwviz.run(NETWORK, algorithm, k=1)
    plots = [kwviz.plot(trace, step) for step in (0, len(trace) // 2, -1)]
    members = places(plots[-1].Members.I) + places(plots[-1].Latecomers.I)
    assert sorted(members) == sorted(NETWORK.positions[trace[-1].in_set].tolist())
    assert len(drawn_nodes(plots[1])["index"]) == len(NETWORK)
    assert plots[0].keys() == plots[-1].keys()


def test_the_hover_has_any_label_and_a_programs_variables_as_text():
    def node(me):
        me.index = me.degree / 4
        me.in_set = me.degree == 2
        yield 0

    plot = kwviz.plot(kwviz.run(nx.path_graph([1, ("<b>", 2), "1"]), node))
    nodes = drawn_nodes(plot)
    assert list(nodes["node"]) == ["1", "('<b>', 2)", "1"]
    assert {"index: 0.25", "in_set: no", "dominator: ('<b>', 2)"} <= set(nodes["variables"][0].split("\n"))
    tooltip = figure_of(plot).select_one(HoverTool).tooltips
    assert "@{node}" in tooltip and "@{variables}" in tooltip and "safe" not in tooltip


def test_a_dynamic_map_comes_to_show_what_a_new_plot_does():
    def look(figure):
        def resolved(layer, name):
            spec, data = getattr(layer.glyph, name), layer.data_source.data
            field = getattr(spec, "field", spec)
            return list(data[field]) if field in data else [spec] * len(data["across"])

        layers = [each for each in figure.renderers if not isinstance(each, GraphRenderer)]
        return [[resolved(layer, name) for name in ("x", "size", "fill_color")] for layer in layers]

    trace, slider = kwviz.run(NETWORK, variant="as-printed"), pn.widgets.IntSlider(end=78)
    pane = pn.pane.HoloViews(hv.DynamicMap(pn.bind(kwviz.plot, trace, slider)), backend="bokeh")
    figure = pane.get_root().select_one({"type": Plot})
    for step in (4, trace.violations[0].step, 73, 78, 0):
        slider.value = step
        assert look(figure) == look(figure_of(kwviz.plot(trace, step)))


@pytest.mark.filterwarnings("error::bokeh.util.warnings.BokehUserWarning")
def test_a_dynamic_map_follows_the_graph_and_keeps_the_zoom_between_steps():
    def look(figure):
        nodes = figure.select_one(GraphRenderer).node_renderer
        columns = {name: list(column) for name, column in nodes.data_source.data.items()}
        return columns, [(axis.start, axis.end) for axis in (figure.x_range, figure.y_range)]

    full, empty, far = (kwviz.run(graph, k=1) for graph in (NETWORK, nx.Graph(), FLAT))
    frames = [(empty, 0), (full, 0), (empty, 0), (full, -1), (far, 0), (far, 1)]
    slider = pn.widgets.IntSlider(end=len(frames))
    plots = hv.DynamicMap(pn.bind(lambda index: kwviz.plot(*frames[index]), slider))
    figure = pn.pane.HoloViews(plots, backend="bokeh").get_root().select_one({"type": Plot})
    for index in range(1, 5):
        slider.value = index
        assert look(figure) == look(figure_of(kwviz.plot(*frames[index])))
    figure.x_range.start = 50
    slider.value = 5
    assert figure.x_range.start == 50


def test_the_discs_keep_their_colours_without_the_hover_tool():
    graph = kwviz.plot(kwviz.run(NETWORK, k=1), 0).Graph.I.opts(inspection_policy=None, backend="bokeh")
    nodes = figure_of(graph).select_one(GraphRenderer).node_renderer
    assert set(nodes.data_source.data["fill"]) == {COLOURS["white"]}


def test_graphs_in_a_layout_keep_their_own_extent_and_an_equal_aspect():
    plots = [kwviz.plot(kwviz.run(graph)) for graph in (NETWORK, FLAT, nx.empty_graph(1), nx.Graph())]
    plots[0] *= hv.Points([(0.5, 0.5)])
    figures = list(pn.panel(hv.Layout(plots)).get_root().select({"type": Plot}))
    widths = [each.x_range.end - each.x_range.start for each in figures]
    assert widths == pytest.approx([each.y_range.end - each.y_range.start for each in figures])
    assert all(each.frame_width == each.frame_height for each in figures)
    assert len(widths) == 4 and np.count_nonzero(np.array(widths) > 10) == 1


@pytest.mark.parametrize("step", [79, -80, 1.0, "1", None, True])
def test_a_bad_step_is_refused(step):
    with pytest.raises(kwviz.InputError, match="from -79 to 78"):
        kwviz.plot(kwviz.run(NETWORK), step)


def test_a_graph_is_no_trace():
    with pytest.raises(kwviz.InputError, match="not Network"):
        kwviz.plot(NETWORK)


@pytest.mark.parametrize(
    ("first", "backend"),
    [("", "bokeh"), exhaustive("hv.extension('matplotlib')", "matplotlib")],
    ids=["none", "other"],
)
def test_it_needs_no_extension_and_keeps_a_chosen_one(first, backend):
    code = f"""import holoviews as hv, kwviz; {first}
plot = kwviz.plot(kwviz.run(kwviz.named_graph("star")))
print(hv.Store.current_backend, hv.render(plot, backend="bokeh").frame_width)"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split()[-2:] == [backend, "400"]
