"""Drives the app's page in a browser, as a user would."""

import re

from playwright.sync_api import expect

expect.set_options(timeout=20_000)
LOCAL_URL = re.compile(r"(blob:)?http://localhost:|data:")
# Puts a wide font ahead of the page's usual ones.
WIDE_FONT = """for (const family of ["-apple-system", "Segoe UI"]) {
    for (const [weight, suffix] of [["400", ""], ["700", " Bold"]]) {
        const source = `local("DejaVu Sans${suffix}"), local("Verdana${suffix}")`;
        const face = new FontFace(family, source, { weight });
        document.fonts.add(face);
        face.load().catch(() => {});
    }
}"""


class Visit:
    """Opens the app at `url` and waits for it. `problems` collects errors and requests to other hosts."""

    def __init__(self, page, url):
        self.page = page
        self.problems = []
        self._is_offline = False
        self._listeners = {
            "pageerror": lambda error: self.problems.append(str(error)),
            "console": self._note_console_error,
            "request": self._note_outside_request,
        }
        for event, listener in self._listeners.items():
            page.on(event, listener)
        page.goto(url)
        self.status = page.get_by_role("status")
        self.alert = page.get_by_role("alert")
        self.caption = page.locator(".caption")
        self.summary = page.locator(".summary")
        self.stage = page.get_by_role("img", name="Graph of")
        expect(self.summary.first).to_contain_text("node")
        expect(page.locator(".pn-loading")).to_have_count(0)

    def _note_console_error(self, message):
        # An offline page tries to reconnect after some seconds, which a busy machine may reach.
        is_expected = self._is_offline and "ERR_INTERNET_DISCONNECTED" in message.text
        if message.type == "error" and not is_expected:
            self.problems.append(message.text)

    def _note_outside_request(self, request):
        if not LOCAL_URL.match(request.url):
            self.problems.append(request.url)

    def go_offline(self):
        self._is_offline = True
        self.page.context.set_offline(True)

    def stop_watching(self):
        for event, listener in self._listeners.items():
            self.page.remove_listener(event, listener)

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def slider(self, name):
        return self.page.get_by_role("slider", name=name, exact=True)

    def choose(self, control, option, within=None):
        (within or self.page).get_by_role("combobox", name=control).select_option(label=option)

    def open_tab(self, name):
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

    def expect_step(self, step):
        expect(self.status).to_have_text(re.compile(rf"^Step {step} of "))

    def expect_graph(self, nodes, edges):
        expect(self.stage).to_have_accessible_name(re.compile(f"Graph of {nodes} nodes and {edges} edges"))

    def pixel(self, x, y):
        """The window position of a point of the unit square, before any zoom."""
        box = self.stage.bounding_box()
        side = min(box["width"], box["height"]) - 64
        return box["x"] + box["width"] / 2 + (x - 0.5) * side, box["y"] + box["height"] / 2 - (y - 0.5) * side

    def expect_colour(self, point, colour, dx=0, dy=0):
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
        self.expect_graph(0, 0)
        for point in points:
            self.page.mouse.click(*self.pixel(*point))
        self.expect_graph(len(points), r"\d+")
