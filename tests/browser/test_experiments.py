"""The Experiments tab, and the worker processes behind it."""

import asyncio
import gc
import os
import re
import subprocess
import sys
import time
import weakref
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest
from playwright.sync_api import expect

import kwviz
from kwviz.experiments import Spread
from kwviz.ui import workers
from kwviz.ui.experiments import plots
from kwviz.ui.experiments.look import drawn

# Where the nth thing that can be clicked lies in the window, in the plot with this title.
PLACE = """([title, n]) => {
    const plot = [...Bokeh.index.all_views()].find((view) => view.model.title?.text === title);
    if (!plot?.has_finished()) return null;
    const { x, y } = plot.model.renderers.at(-1).data_source.data, box = plot.el.getBoundingClientRect();
    return [box.x + plot.frame.x_scale.compute(x[n]), box.y + plot.frame.y_scale.compute(y[n])];
}"""


def test_measuring_opening_a_point_and_cancelling(visit):
    at = visit("n=12&radius=0.4")
    page = at.page
    at.tab("Experiments")
    sentence, stale = page.locator(".sentence"), page.get_by_text("Out of date")
    at.button("Rounds by n").click()
    at.choose("Graphs", "1,000")
    expect(page.get_by_role("progressbar")).to_be_visible()
    at.button("Cancel").click()
    expect(page.get_by_text("Cancelled.")).to_be_visible()
    expect(page.get_by_role("progressbar")).to_be_hidden()
    expect(sentence).to_be_hidden()

    at.button("Quality by k").click()
    expect(sentence).to_contain_text("where the optimum is", timeout=90_000)
    expect(page.get_by_text(re.compile("12 nodes, .* 30 seeds"))).to_be_visible()

    runs = page.get_by_role("combobox", name="Run to open")
    described = runs.get_by_role("option").nth(11).text_content()
    assert described.startswith("Algorithm 3, k = 4")
    page.mouse.click(*page.wait_for_function(PLACE, arg=["The set, after rounding", 11]).json_value())
    at.at_step(0)
    expect(at.slider("k")).to_have_value("4")
    expect(at.slider("Coin seed")).to_have_value(described.split()[-1])
    expect(page.get_by_role("combobox", name="Algorithm").first).to_have_value("unknown-delta")

    at.tab("Experiments")
    expect(stale).to_be_hidden()
    at.slider("Nodes n").press("ArrowRight")
    expect(stale).to_be_visible()
    runs.select_option(index=1)
    at.button("Open run").press("Enter")
    expect(at.slider("k")).to_have_value("2")
    at.shows_graph(12, r"\d+")
    expect(page.get_by_role("combobox", name="Generate")).to_have_value("uniform")


def outcome(coroutine):
    """Playwright keeps an event loop running in this thread."""
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(asyncio.run, coroutine).result()


def work(*jobs):
    return outcome(workers.work_through(jobs, lambda share: True))


def test_workers_answer_in_order_and_outlive_errors_and_losses():
    assert work(*(partial(abs, -i) for i in range(450))) == list(range(450))
    with pytest.raises(kwviz.InputError, match="k must be"):
        work(partial(kwviz.Settings, k=0))
    with pytest.raises(workers.WorkerLost):
        work(partial(os._exit, 1))
    assert work(partial(print, "noise"), os.getppid) == [None, os.getpid()]


def test_short_work_gets_a_turn_among_long_work_which_can_be_cancelled():
    async def visitors():
        going = [True]
        long = [partial(time.sleep, 0.1)] * 10_000
        others = [
            asyncio.create_task(workers.work_through(long, lambda _: going[0]))
            for _ in range(workers.WORKERS)
        ]
        await asyncio.sleep(0)  # so that they queue first
        short = await workers.work_through([int], lambda _: True)
        going[0] = False
        return short, await asyncio.gather(*others)

    assert outcome(visitors()) == ([0], [None] * workers.WORKERS)


def test_a_busy_worker_ends_when_its_server_is_killed():
    code = """if True:
        import asyncio, functools
        from kwviz.ui.workers import work_through
        job = functools.partial(exec, "import os, time; os.write(2, b'busy'); time.sleep(600)", {})
        asyncio.run(work_through([job], lambda share: True))"""
    with subprocess.Popen([sys.executable, "-c", code], stderr=subprocess.PIPE) as server:
        assert server.stderr.read(4) == b"busy"
        server.kill()
        assert server.communicate(timeout=60) == (None, b"")  # the worker holds this pipe open while it lives


def test_nothing_keeps_a_plot_that_its_visitor_has_dropped():
    findings = Spread(kwviz.named_graph("path", 5), repeats=2).run()
    figure = weakref.ref(outcome(drawn(plots.spread(findings)[0], print)).object)
    gc.collect()
    assert figure() is None
