"""Print the table of speeds. Name a group, such as `library` or `browser`, to measure only that."""

import os
import platform
import sys
from collections.abc import Iterator
from importlib.metadata import version

from chromium import FULL_BROWSERS, find_chromium
from playwright.sync_api import sync_playwright
from servers import serving

from benchmarks import browser, classroom, heavy_visitor, library, solver_time_limit
from benchmarks.row import Row

_SERVE = "panel serve app.py benchmarks/baseline_pages.py --address 127.0.0.1 --log-level error"
_DROP_SESSIONS_SOON = "--unused-session-lifetime 5000 --check-unused-sessions 1000"


def rows(groups: list[str]) -> Iterator[Row]:
    if "library" in groups:
        yield from library.measure()
    if "limits" in groups:
        yield from solver_time_limit.measure()
    for name, module in (("browser", browser), ("neighbours", heavy_visitor), ("classroom", classroom)):
        if name in groups:
            options = f"{_SERVE} {_DROP_SESSIONS_SOON if module is classroom else ''}".split()
            with sync_playwright() as playwright, serving(*options) as server:
                chromium = playwright.chromium.launch(
                    executable_path=find_chromium(playwright, FULL_BROWSERS)
                )
                yield from module.measure(chromium, server)


if __name__ == "__main__":
    libraries = ", ".join(
        f"{name} {version(name)}" for name in ("numpy", "scipy", "panel", "bokeh", "holoviews")
    )
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}, {libraries}\n")
    print("| What | Target | Measured | Met |\n|---|---|---|---|")
    for row in rows(sys.argv[1:] or ["library", "limits", "browser", "neighbours", "classroom"]):
        print(f"| {row.what} | {row.target} | {row.measured} | {'yes' if row.met else 'NO'} |", flush=True)
