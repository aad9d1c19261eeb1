"""What one visitor's heavy work costs the others."""

import asyncio
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from itertools import count
from multiprocessing import get_context
from time import perf_counter

from playwright.sync_api import Browser

from benchmarks.row import Row
from benchmarks.simulated_visitor import Visitor
from benchmarks.workload import query

_HEAVY = "n=20000&radius=0.02&algorithm=unknown-delta"
_SENT_BEFORE_MB = 15.7


async def _new_visitor(url: str) -> Visitor:
    visitor = Visitor()
    await visitor.arrive(url)
    return visitor


def _loading_time(url: str) -> float:
    async def load() -> float:
        started = perf_counter()
        (await _new_visitor(url)).leave()
        return perf_counter() - started

    return asyncio.run(load())


async def _waits_beside_a_heavy_page(app: str) -> tuple[float, float]:
    """The heavy page's loading time, and the longest that another visitor waited for a new run."""
    other, waits = await _new_visitor(f"{app}?n=40"), []
    # In a process of its own, since reading its megabytes would hold up this one's clock.
    with ProcessPoolExecutor(1, get_context("spawn")) as process:
        process.submit(_loading_time, f"{app}?n=5").result()
        loading, seeds = process.submit(_loading_time, f"{app}?{_HEAVY}&k=12"), count(1)
        while not loading.done():
            started = perf_counter()
            await other.ask(action="change", changes={"seed": next(seeds)})
            waits.append(perf_counter() - started)
            await asyncio.sleep(0.1)
    other.leave()
    return loading.result(), max(waits)


async def _megabytes_for_a_change_of_k(app: str) -> float:
    visitor = await _new_visitor(f"{app}?{query(20_000)}&k=3")
    before = visitor.bytes_received
    await visitor.ask(action="change", changes={"k": 4})
    visitor.leave()
    return (visitor.bytes_received - before) / 1e6


async def _scoreboard_time(app: str, graph_seed: int, hunts: int) -> float:
    hunters = [await _new_visitor(f"{app}?n=40") for _ in range(hunts)]
    for each in hunters:
        await each.ask(action="hunt", invariant="", unit_disk=False)
    visitor = await _new_visitor(f"{app}?{query(500, graph_seed)}")
    started = perf_counter()
    await visitor.ask(action="view", name="Compare")
    await visitor.wait_until(lambda: visitor.parts["scoreboard"] != "null")
    seconds = perf_counter() - started
    for each in (visitor, *hunters):
        each.leave()
    return seconds


def measure(_: Browser, server: str) -> Iterator[Row]:
    app = f"{server}/app"
    # Playwright keeps an event loop in this thread.
    with ThreadPoolExecutor(1) as thread:
        loading, wait = thread.submit(asyncio.run, _waits_beside_a_heavy_page(app)).result()
        what = "Longest wait of another visitor while a page of 20,000 nodes and k = 12 loads"
        measured = f"{wait / loading:.1%} ({wait:.2f} of {loading:.1f} s)"
        yield Row(what, "< 10% of its loading time", measured, wait < loading / 10)

        sent, most = (
            thread.submit(asyncio.run, _megabytes_for_a_change_of_k(app)).result(),
            _SENT_BEFORE_MB / 3,
        )
        yield Row("Sent for a change of k, 20,000 nodes", f"≤ {most:.1f} MB", f"{sent:.1f} MB", sent <= most)

        alone, beside = (
            thread.submit(asyncio.run, _scoreboard_time(app, seed, hunts)).result()
            for seed, hunts in ((1, 0), (2, 3))
        )
        measured = f"{beside:.1f} s ({alone:.1f} s for the first, with none)"
        yield Row("A scoreboard of 500 nodes beside three hunts", "< 3 s", measured, beside < 3)
