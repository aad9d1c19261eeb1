"""Response times and memory with a hundred visitors on one server process."""

import asyncio
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import chain
from random import Random
from statistics import quantiles
from time import perf_counter, sleep

import psutil
from playwright.sync_api import Browser

from benchmarks.browser import open_page
from benchmarks.row import Row
from benchmarks.simulated_visitor import Visitor
from benchmarks.workload import query

_STUDENTS = 98
_GRAPHS = 10
_CHANGES = 10
_SECONDS_BETWEEN_CHANGES = 4


async def _time_changes(visitor: Visitor, seed: int) -> list[float]:
    random, times = Random(seed), []
    for k in ((3, 4, 5, 4) * _CHANGES)[:_CHANGES]:
        await asyncio.sleep(random.uniform(0, 2 * _SECONDS_BETWEEN_CHANGES))
        started = perf_counter()
        await asyncio.wait_for(visitor.ask(action="change", changes={"k": k}), 60)
        times.append(perf_counter() - started)
    return times


async def _keep_hunting(hunter: Visitor) -> None:
    while True:
        await hunter.ask(action="hunt", invariant="", unit_disk=False)
        await hunter.wait_until(lambda: hunter.parts["hunting"] == "false")


async def _simulate_class(app: str, graphs: int) -> tuple[list[float], list[str]]:
    hunter, *students = visitors = [Visitor() for _ in range(_STUDENTS + 1)]
    await asyncio.gather(
        *(each.arrive(f"{app}?{query(100, graphs + i % graphs)}") for i, each in enumerate(visitors))
    )
    hunting = asyncio.create_task(_keep_hunting(hunter))
    times = await asyncio.gather(*(_time_changes(each, i) for i, each in enumerate(students)))
    hunting.cancel()
    for each in visitors:
        each.leave()
    return list(chain(*times)), [problem for each in visitors for problem in each.problems]


async def _visit_and_leave(app: str, count: int) -> None:
    for i in range(count):
        visitor = Visitor()
        await visitor.arrive(f"{app}?{query(100, i)}")
        await visitor.ask(action="change", changes={"k": 3})
        visitor.leave()


def _class_row(browser: Browser, app: str, thread: ThreadPoolExecutor, graphs: int) -> Row:
    with open_page(browser, f"{app}?{query(1000)}", ".stage") as (page, _):
        errors: list[str] = []
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.get_by_role("tab", name="Experiments").click()
        page.get_by_role("button", name="Cancel").wait_for()
        simulation = thread.submit(asyncio.run, _simulate_class(app, graphs))
        while not simulation.done():
            if (again := page.get_by_role("button", name="Measure")).is_visible():
                again.click()
            page.wait_for_timeout(500)
    times, problems = simulation.result()
    percentile_95, error_count = quantiles(times, n=20)[-1], len(errors + problems)
    what = f"100 visitors on {graphs} graphs, with a hunt and an experiment: a change of k, 95th percentile"
    return Row(
        what,
        "< 1 s, no errors",
        f"{percentile_95:.2f} s, {error_count} errors",
        percentile_95 < 1 and not error_count,
    )


def measure(browser: Browser, server: str) -> Iterator[Row]:
    app = f"{server}/app"
    # Playwright keeps an event loop in this thread, so the other visitors get one of their own.
    with ThreadPoolExecutor(1) as thread:
        for graphs in (_GRAPHS, _STUDENTS):
            yield _class_row(browser, app, thread, graphs)

        process = next(
            each for each in psutil.Process().children() if server.rpartition(":")[2] in each.cmdline()
        )
        sizes = []
        for _ in range(4):
            thread.submit(asyncio.run, _visit_and_leave(app, 50)).result()
            sleep(8)  # until the server has dropped the sessions
            sizes.append(process.memory_info().rss / 1e6)
    measured = ", ".join(f"{size:.0f}" for size in sizes) + " MB"
    yield Row(
        "Memory after 50, 100, 150 and 200 visits",
        "levels off: < 5% in the last 100",
        measured,
        sizes[3] < 1.05 * sizes[1],
    )
