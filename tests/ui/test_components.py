"""The components' parameters, with no browser."""

import gc
import json

import panel as pn
import pytest
from bokeh.plotting import figure

import kwviz
from kwviz.experiments import Spread, plots
from kwviz.ui.experiment_plots import render_plot

STAR = kwviz.named_graph("star", 5)


def test_a_setting_gives_its_run_at_once_and_keeps_the_step_within_it():
    page = kwviz.dashboard(STAR, k=4, step=-1, selected=2)
    seen = []
    pn.bind(lambda trace, step: seen.append(trace[step]), page.param.trace, page.param.step, watch=True)
    page.k = 1
    assert page.trace.x.tolist() == kwviz.run(STAR, k=1).x.tolist()
    assert (seen, page.selected) == ([page.trace[-1]], 2)
    page.param.update(variant="as-printed", seed=3)
    page.algorithm = "greedy"
    assert (page.variant, page.param.variant.objects, page.trace.settings.seed) == (
        "corrected",
        ["corrected"],
        3,
    )


def test_widgets_come_from_the_parameters():
    page = kwviz.dashboard(STAR)
    k, step = (pn.widgets.IntSlider.from_param(page.param[name]) for name in ("k", "step"))
    algorithm = pn.widgets.Select.from_param(page.param.algorithm)
    k.value, algorithm.value = 2, "unknown-delta"
    assert page.trace.settings == kwviz.Settings("unknown-delta", k=2)
    assert (k.end, step.end) == (12, len(page.trace) - 1)


@pytest.mark.parametrize(
    ("name", "value"),
    [("k", 13), ("algorithm", "magic"), ("step", 999), ("selected", "nobody"), ("seed", -1)],
)
def test_a_bad_value_changes_nothing(name, value):
    page = kwviz.dashboard(STAR)
    before = page.param.values()
    with pytest.raises(ValueError, match=str(value)):
        setattr(page, name, value)
    assert page.param.values() == before


def test_a_run_that_fails_leaves_the_one_before():
    def node(me):
        me.x = 1 / (me.k - 2)
        yield 0

    page = kwviz.dashboard(STAR, algorithm=node)
    with pytest.raises(kwviz.InputError, match="ZeroDivisionError"):
        page.k = 2
    assert page.k == page.trace.settings.k == 3
    with pytest.raises(TypeError, match="trace"):
        page.trace = kwviz.run(STAR)


def test_a_player_follows_a_bound_trace():
    k = pn.widgets.IntSlider(value=3, start=1, end=4)
    player = kwviz.Player(pn.bind(kwviz.run, STAR, k=k), step=-1, selected=4)
    k.value = 1
    assert (player.trace.settings.k, player.step, player.selected) == (1, len(player.trace) - 1, 4)
    assert json.loads(player.opening.partition("\n")[0])["position"] == {"step": player.step, "selected": "4"}


@pytest.mark.parametrize("arguments", [(STAR,), (kwviz.run(STAR), 999), (kwviz.run(STAR), 0, "nobody")])
def test_a_player_refuses_what_it_cannot_show(arguments):
    with pytest.raises(kwviz.InputError):
        kwviz.Player(*arguments)


def test_a_component_leaves_panels_settings_alone():
    with pn.config.set(inline=False):
        assert len(kwviz.dashboard().trace.network) == 40
        assert pn.config.inline is False


def test_nothing_keeps_a_plot_once_it_is_drawn():
    def figures():
        gc.collect()
        return sum(type(each) is figure for each in gc.get_objects())

    before = figures()
    [plot] = plots.spread(Spread(STAR, repeats=2).run())
    assert render_plot(plot)["targets"]
    assert figures() == before
