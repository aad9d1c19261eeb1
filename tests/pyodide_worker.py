"""Runs the site's Python without its page, in a web worker that evaluates what a test sends it."""

import json

from servers import QuietFileHandler

from kwviz.site.python_files import python_files
from kwviz.site.site_files import INDEX, SiteFiles
from kwviz.web import bundle

WORKER = """
let pyodide;
const progress = [];
onmessage = async ({ data: { config, code, script } }) => {
    try {
        if (script) return postMessage({ value: JSON.stringify((await eval(script)) ?? null), progress });
        pyodide ??= await loadPython(config, location.href, (...report) => progress.push(report));
        postMessage({ value: JSON.stringify(pyodide.runPython(code) ?? null), progress: progress.splice(0) });
    } catch (error) {
        postMessage({ error: error.message, progress: progress.splice(0) });
    }
};"""
ASK = """(request) => new Promise((resolve, reject) => {
    window.worker ??= new Worker("worker.js", { type: "module" });
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = (event) => reject(new Error(event.message));
    worker.postMessage(request);
})"""


def write_bare_site(folder, runtime):
    """Write a site with only the worker and Python's files, and return the config that boots it."""
    contents = SiteFiles()
    config = python_files(contents, runtime)
    contents.add_at(INDEX, b"<!doctype html><link rel=icon href=data:,>")
    contents.add_at("worker.js", (bundle("site/load-pyodide.js") + WORKER).encode())
    contents.write(folder)
    return config


def recording_handler(requested, bad_responses):
    """Adds each path to `requested`. `bad_responses` maps a piece of a path to a status and a body."""

    class Handler(QuietFileHandler):
        def do_GET(self):
            requested.append(self.path)
            for name, (status, body) in bad_responses.items():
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


class PyodideWorker:
    """Call it with Python code, for the value of the last line. The first call boots."""

    def __init__(self, page, url, config):
        self.page, self.config, self.progress = page, config, []
        page.goto(url)

    def __call__(self, code):
        return self._ask(code=code)

    def run_javascript(self, script):
        return self._ask(script=script)

    def _ask(self, **request):
        answer = self.page.evaluate(ASK, {"config": self.config, **request})
        self.progress += answer["progress"]
        if "error" in answer:
            raise WorkerError(answer["error"])
        return json.loads(answer["value"])
