"""Print the table of speeds. Name a module, such as `library` or `browser`, for only that part."""

import os
import platform
import sys
from collections.abc import Iterator
from importlib.metadata import version

from chromium import find_chromium
from playwright.sync_api import sync_playwright
from servers import serving

from benchmarks import browser, classroom, library, limits, neighbours
from benchmarks.common import Row

_SERVE = "panel serve app.py benchmarks/baselines.py --address 127.0.0.1 --log-level error"
_FORGET_SOON = "--unused-session-lifetime 5000 --check-unused-sessions 1000"


def rows(parts: list[str]) -> Iterator[Row]:
    if "library" in parts:
        yield from library.measure()
    if "limits" in parts:
        yield from limits.measure()
    for name, part in (("browser", browser), ("neighbours", neighbours), ("classroom", classroom)):
        if name in parts:
            options = f"{_SERVE} {_FORGET_SOON if part is classroom else ''}".split()
            with sync_playwright() as playwright, serving(*options) as server:
                yield from part.measure(playwright.chromium.launch(executable_path=find_chromium()), server)


if __name__ == "__main__":
    libraries = ", ".join(
        f"{name} {version(name)}" for name in ("numpy", "scipy", "panel", "bokeh", "holoviews")
    )
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}, {libraries}\n")
    print("| What | Target | Measured | Met |\n|---|---|---|---|")
    for row in rows(sys.argv[1:] or ["library", "limits", "browser", "neighbours", "classroom"]):
        print(f"| {row.what} | {row.target} | {row.measured} | {'yes' if row.met else 'NO'} |", flush=True)
