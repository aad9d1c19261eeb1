"""The worker processes behind the Experiments tab, and what it refuses."""

import asyncio
import gc
import json
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest
from bokeh.plotting import figure

import kwviz
from kwviz.examples import algorithm_2
from kwviz.experiments import Spread
from kwviz.ui import workers
from kwviz.ui.experiments import experiments_tab
from kwviz.ui.experiments.menu import pictures
from kwviz.ui.visit import served_store


def outcome(coroutine):
    """Playwright may have left an event loop running in this thread."""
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


def test_nothing_keeps_a_plot_once_it_is_drawn():
    def figures():
        gc.collect()
        return sum(type(each) is figure for each in gc.get_objects())

    before = figures()
    [plot] = json.loads(pictures("Histogram", Spread(kwviz.named_graph("path", 5), repeats=2).run()))
    assert plot["targets"]
    assert figures() == before


def test_a_program_is_not_sent_to_the_workers():
    store = served_store(None, algorithm_2.__file__)
    assert "built-in algorithms" in experiments_tab(store, store.open).shown["problem"]
