"""The site's Python without its page: a worker that boots and then evaluates what it is sent."""

import json

from static import PlainFiles

from kwviz.site.runtime import python_files
from kwviz.site.site_files import INDEX, Contents
from kwviz.web import bundle

WORKER = """
let pyodide;
const told = [];
onmessage = async ({ data: { config, code, script } }) => {
    try {
        if (script) return postMessage({ value: JSON.stringify((await eval(script)) ?? null), told });
        pyodide ??= await bootPython(config, location.href, (...progress) => told.push(progress));
        postMessage({ value: JSON.stringify(pyodide.runPython(code) ?? null), told: told.splice(0) });
    } catch (error) {
        postMessage({ error: error.message, told: told.splice(0) });
    }
};"""
ASK = """(request) => new Promise((resolve, reject) => {
    window.worker ??= new Worker("worker.js", { type: "module" });
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = (event) => reject(new Error(event.message));
    worker.postMessage(request);
})"""


def bare_site(folder, runtime):
    """Write it, and return its config."""
    contents = Contents()
    config = python_files(contents, runtime)
    contents.put(INDEX, b"<!doctype html><link rel=icon href=data:,>")
    contents.put("worker.js", (bundle("site/load-pyodide.js") + WORKER).encode())
    contents.write(folder)
    return config


def recording(asked, faults):
    """A handler that lists the files asked for. `faults` has a status and a body for a part of a name."""

    class Handler(PlainFiles):
        def do_GET(self):
            asked.append(self.path)
            for name, (status, body) in faults.items():
                if name in self.path:
                    self.send_response(status)
                    self.end_headers()
                    self.wfile.write(body)
                    return
            super().do_GET()

        def end_headers(self):
            self.send_header("Cache-Control", "no-store")  # so that only the site's own cache saves a request
            super().end_headers()

    return Handler


class WorkerError(Exception):
    pass


class Python:
    """Call it with code, for the value of the last line. The first call boots."""

    def __init__(self, page, url, config):
        self.page, self.config, self.told = page, config, []
        page.goto(url)

    def __call__(self, code):
        return self._ask(code=code)

    def script(self, script):
        """Evaluate JavaScript in the worker instead."""
        return self._ask(script=script)

    def _ask(self, **request):
        answer = self.page.evaluate(ASK, {"config": self.config, **request})
        self.told += answer["told"]
        if "error" in answer:
            raise WorkerError(answer["error"])
        return json.loads(answer["value"])
