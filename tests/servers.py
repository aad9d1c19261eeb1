"""Starts the servers that tests talk to: kwviz or Panel in a subprocess, and a plain file server."""

import os
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

ROOT = Path(__file__).parents[1]


@contextmanager
def serving(*arguments, port=0, environment=None):
    """Run `python -m ARGUMENTS --port P`, by default on a free port, and yield its URL once it listens."""
    with socket.create_server(("127.0.0.1", port)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", *arguments, "--port", str(port)]
    variables = os.environ | (environment or {})
    with subprocess.Popen(command, cwd=ROOT, env=variables, stdout=subprocess.DEVNULL) as server:
        try:
            deadline = time.monotonic() + 90
            while not _is_listening(port):
                assert server.poll() is None and time.monotonic() < deadline, "the server did not start"
                time.sleep(0.1)
            yield f"http://localhost:{port}"
        finally:
            server.terminate()


def _is_listening(port):
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0


class QuietFileHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@contextmanager
def serving_folder(folder, handler=QuietFileHandler):
    """Yield the URL of `folder`, as a subfolder of the server's root."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(handler, directory=folder.parent)) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://localhost:{server.server_port}/{folder.name}/"
        finally:
            server.shutdown()
