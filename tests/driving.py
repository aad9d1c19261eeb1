"""Drives the real page as a user would."""

import re
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect

ROOT = Path(__file__).parents[1]
expect.set_options(timeout=20_000)
# Puts a wide font in the place of the page's first choices.
WIDE_FONT = """for (const family of ["-apple-system", "Segoe UI"]) {
    for (const [weight, suffix] of [["400", ""], ["700", " Bold"]]) {
        const source = `local("DejaVu Sans${suffix}"), local("Verdana${suffix}")`;
        const face = new FontFace(family, source, { weight });
        document.fonts.add(face);
        face.load().catch(() => {});
    }
}"""


@contextmanager
def serving(*arguments, port=0):
    """Run `python -m ARGUMENTS --port P` on a free port, and yield its address once it listens."""
    with socket.create_server(("127.0.0.1", port)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", *arguments, "--port", str(port)]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.DEVNULL) as server:
        try:
            deadline = time.monotonic() + 90
            while not _listens(port):
                assert server.poll() is None and time.monotonic() < deadline, "the server did not start"
                time.sleep(0.1)
            yield f"http://localhost:{port}"
        finally:
            server.terminate()


def _listens(port):
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0


class Visit:
    def __init__(self, page, url):
        self.page = page
        self.problems = []
        page.on("pageerror", lambda error: self.problems.append(str(error)))
        page.on("console", lambda line: line.type == "error" and self.problems.append(line.text))
        own = re.compile(r"(blob:)?http://localhost:|data:")
        page.on("request", lambda request: own.match(request.url) or self.problems.append(request.url))
        page.goto(url)
        self.status = page.get_by_role("status")
        self.alert = page.get_by_role("alert")
        self.caption = page.locator(".caption")
        self.summary = page.locator(".summary")
        self.stage = page.get_by_role("img", name="Graph of")
        expect(self.summary.first).to_contain_text("node")
        expect(page.locator(".pn-loading")).to_have_count(0)

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def slider(self, name):
        return self.page.get_by_role("slider", name=name, exact=True)

    def choose(self, control, option, within=None):
        (within or self.page).get_by_role("combobox", name=control).select_option(label=option)

    def tab(self, name):
        self.page.get_by_role("tab", name=name, exact=True).click()

    def upload(self, name, text):
        file = {"name": name, "mimeType": "text/plain", "buffer": text.encode()}
        self.page.locator("input[type=file]").set_input_files(file)

    def open_table(self, name, text):
        self.upload(name, text)
        self.confirm_preview()

    def confirm_preview(self):
        self.page.locator(".preview").get_by_role("button", name="Open", exact=True).click()
        expect(self.page.locator(".preview")).to_be_hidden()

    def export(self, kind, folder):
        self.button("Export").click()
        with self.page.expect_download() as download:
            self.page.get_by_role("dialog").get_by_text(kind, exact=True).click()
        download.value.save_as(path := folder / download.value.suggested_filename)
        return path

    def at_step(self, step):
        expect(self.status).to_have_text(re.compile(rf"^Step {step} of "))

    def shows_graph(self, nodes, edges):
        expect(self.stage).to_have_accessible_name(re.compile(f"Graph of {nodes} nodes and {edges} edges"))

    def pixel(self, x, y):
        """The window position of a point of the unit square, before any zoom."""
        box = self.stage.bounding_box()
        side = min(box["width"], box["height"]) - 64
        return box["x"] + box["width"] / 2 + (x - 0.5) * side, box["y"] + box["height"] / 2 - (y - 0.5) * side

    def paints(self, point, colour, dx=0, dy=0):
        """Wait until the stage has this colour at a point of the unit square, moved by some pixels."""
        x, y = self.pixel(*point)
        self.page.wait_for_function(
            """([canvas, x, y, colour]) => {
                const box = canvas.getBoundingClientRect();
                const [r, g, b, a] = canvas.getContext("2d").getImageData(x - box.x, y - box.y, 1, 1).data;
                return a === 255 && (r << 16 | g << 8 | b) === colour;
            }""",
            arg=[self.stage.element_handle(), x + dx, y + dy, colour],
        )

    def draw(self, *points):
        self.button("Clear").click()
        self.shows_graph(0, 0)
        for point in points:
            self.page.mouse.click(*self.pixel(*point))
        self.shows_graph(len(points), r"\d+")
