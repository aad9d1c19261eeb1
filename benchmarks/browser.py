"""How fast the page loads, steps and plays in a real browser."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, Page

from benchmarks.row import Row
from benchmarks.workload import query

STAGE = ".stage canvas[aria-label]"


@contextmanager
def open_page(browser: Browser, url: str, selector: str) -> Iterator[tuple[Page, float]]:
    """A page with an empty cache, and the milliseconds until `selector` was painted."""
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page = context.new_page()
        page.add_init_script(path=Path(__file__).with_name("page.js"))
        page.goto(url, wait_until="commit", timeout=120_000)
        yield page, page.evaluate("selector => timers.ready(selector)", selector)


def measure(browser: Browser, server: str) -> Iterator[Row]:
    app, baselines = f"{server}/app", f"{server}/baseline_pages"
    for n in (1000, 10_000):
        with open_page(browser, f"{baselines}?n={n}", "canvas") as (page, _):
            page.wait_for_function("Bokeh.documents[0].is_idle", timeout=120_000)
            theirs = median(page.evaluate("timers.holoviewsSteps(11)"))
        # These steps are an inner iteration with messages, rings, wedges and halos.
        with open_page(browser, f"{app}?{query(n)}&step=5", STAGE) as (page, _):
            ours = median(page.evaluate("timers.steps(15, 1000)"))
        what = f"Step to painted canvas, {n:,} nodes, against `hv.DynamicMap`"
        yield Row(
            what,
            "≥ 6× faster",
            f"{theirs / ours:.1f}× ({ours:.0f} against {theirs:.0f} ms)",
            theirs >= 6 * ours,
        )

    for n, least in ((100, 55), (1000, 30)):
        with open_page(browser, f"{app}?{query(n)}&step=14", STAGE) as (page, _):
            page.wait_for_timeout(1000)
            rate = page.evaluate("timers.framesPerSecond(8000)")
        yield Row(
            f"Playing with tweens and messages, {n:,} nodes",
            f"≥ {least} fps",
            f"{rate:.0f} fps",
            rate >= least,
        )

    with open_page(browser, f"{app}?{query(200)}&step=20", STAGE) as (page, _):
        moving = median(page.evaluate("timers.movesOfK([3, 4, 5, 4, 3, 4, 5, 4, 3, 4, 5])"))
    yield Row("Moving k to the new picture, 200 nodes", "< 300 ms", f"{moving:.0f} ms", moving < 300)

    loads: dict[str, list[float]] = {app: [], baselines: []}
    for _ in range(7):
        for url, selector in ((app, STAGE), (baselines, "h1")):
            with open_page(browser, url, selector) as (_page, ready):
                loads[url].append(ready)
    ours, theirs = map(median, loads.values())
    measured = f"{ours / theirs:.2f}× ({ours:.0f} against {theirs:.0f} ms)"
    yield Row(
        "Page ready, against an empty page with the same shell", "≤ 1.5×", measured, ours <= 1.5 * theirs
    )
