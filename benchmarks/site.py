"""The static site's start, beside an empty Pyodide with NumPy and beside the served page.

Run `python -m benchmarks.site` after `make test-site`, which fetches Pyodide.
The files come from localhost, gzipped, so the seconds leave out the network.
"""

import gzip
import shutil
import subprocess
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

sys.path.append(str(Path(__file__).parents[1] / "tests"))

from chromium import FULL_BROWSERS, ONLY_LOCALHOST, find_chromium
from fetch_pyodide import FOLDER
from playwright.sync_api import Browser, BrowserContext, sync_playwright
from servers import ROOT, QuietFileHandler, serving, serving_folder

from benchmarks.browser import STAGE

_REPEATS = 3
_LIVE = ".python-loading[hidden]"
_WAIT = """(selector) => new Promise((resolve, reject) => {
    timers.ready(selector).then(resolve);
    setTimeout(reject, 90_000, new Error(`${selector} never came`));
})"""
_EMPTY_PAGE = """<!doctype html><link rel=icon href=data:,><body><script>
new Worker("worker.js", { type: "module" }).onmessage = () => document.body.innerHTML = "<h1>Live</h1>";
</script>"""
_EMPTY_WORKER = """import { loadPyodide } from "./pyodide.mjs";
loadPyodide({ packages: ["numpy"] }).then((pyodide) => postMessage(pyodide.runPython("import numpy")));"""

bytes_sent: dict[str, int] = {}
"""The bytes of each file since this was last cleared."""


@cache
def _gzipped(path: Path) -> bytes:
    return gzip.compress(path.read_bytes(), 6)


class PagesHandler(QuietFileHandler):
    """Like GitHub Pages once its ten minutes of caching are over: gzip, and 304 for an unchanged file."""

    protocol_version = "HTTP/1.1"

    def do_GET(self) -> None:
        path = Path(self.translate_path(self.path))
        path = path / "index.html" if path.is_dir() else path
        unchanged = "If-None-Match" in self.headers
        compress = path.suffix not in (".zip", ".whl")
        body = b"" if unchanged else _gzipped(path) if compress else path.read_bytes()
        bytes_sent[self.path] = len(body)
        self.send_response(304 if unchanged else 200)
        self.send_header("Content-Type", self.guess_type(path))
        self.send_header("Content-Encoding", "gzip" if compress else "identity")
        self.send_header("Content-Length", str(len(body)))
        self.send_header("Cache-Control", "no-cache")
        self.send_header("ETag", '"same"')
        self.end_headers()
        self.wfile.write(body)


def visit(context: BrowserContext, url: str, selectors: list[str]) -> list[tuple[float, int]]:
    """The seconds and bytes until each selector was there."""
    bytes_sent.clear()
    with context.new_page() as page:
        page.add_init_script(path=Path(__file__).with_name("page.js"))
        page.goto(url, wait_until="commit", timeout=120_000)
        return [(page.evaluate(_WAIT, selector) / 1000, sum(bytes_sent.values())) for selector in selectors]


def rows(browser: Browser, url: str, moments: dict[str, str]) -> Iterator[str]:
    repeats = []
    for _ in range(_REPEATS):  # the median leaves out the one that warms the server
        with browser.new_context(viewport={"width": 1366, "height": 650}) as context:
            repeats.append([visit(context, url, list(moments.values())) for _visit in ("first", "second")])
    for index, what in enumerate(moments):
        cells = []
        for visits in zip(*repeats, strict=True):
            seconds, size = map(median, zip(*(each[index] for each in visits), strict=True))
            cells.append(f"{seconds:.1f} s, {size / 1e6:.2f} MB" if bytes_sent else f"{seconds:.1f} s")
        yield f"| {what} | {' | '.join(cells)} |"


def measure(browser: Browser, scratch: Path) -> Iterator[str]:
    site, empty = scratch / "site", scratch / "empty"
    command = [sys.executable, "-m", "kwviz", "site", site, "--runtime", FOLDER]
    subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.DEVNULL)
    with serving_folder(site, PagesHandler) as url:
        yield from rows(browser, url, {"Site: the first run plays": STAGE, "Site: Python is live": _LIVE})

    shutil.copytree(FOLDER, empty)
    (empty / "index.html").write_text(_EMPTY_PAGE)
    (empty / "worker.js").write_text(_EMPTY_WORKER)
    with serving_folder(empty, PagesHandler) as url:
        yield from rows(browser, url, {"An empty Pyodide with NumPy is live": "h1"})

    with serving("panel", "serve", "app.py", "--address", "127.0.0.1", "--log-level", "error") as server:
        yield from rows(browser, f"{server}/app", {"Served page: the first run plays": STAGE})


if __name__ == "__main__":
    print("| What | First visit | Second visit |\n|---|---|---|")
    with sync_playwright() as playwright, TemporaryDirectory() as folder:
        chromium = playwright.chromium.launch(
            executable_path=find_chromium(playwright, FULL_BROWSERS), args=ONLY_LOCALHOST
        )
        for row in measure(chromium, Path(folder)):
            print(row, flush=True)
