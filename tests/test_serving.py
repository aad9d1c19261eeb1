"""`kwviz serve` as a process: where it listens, and how it ends."""

import os
import re
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack, contextmanager, suppress
from urllib.request import urlopen

import psutil
import pytest
from servers import ROOT

from kwviz import InputError
from kwviz.ui.server import host_names, serve

# Stands in for pywebview, whose toolkit is too large for the dev extra.
WEBVIEW = """
from urllib.request import urlopen
from unittest.mock import MagicMock
settings, urls = {}, []
def create_window(title, url, **options):
    urls.append(url)
    return MagicMock()
def start(**options):
    print(b"<title>kwviz</title>" in urlopen(urls[0]).read(), flush=True)
"""


@contextmanager
def running_kwviz(*options, modules=ROOT):
    with subprocess.Popen(
        [sys.executable, "-m", "kwviz", *options],
        env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, [modules, ROOT]))},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    ) as server:
        try:
            yield server, re.search(r"http://\S+", server.stdout.readline())[0]
        finally:
            server.kill()


def test_it_avoids_a_busy_port_keeps_to_loopback_and_stops_quietly():
    with ExitStack() as stack:
        with suppress(OSError):  # it is busy already
            stack.enter_context(socket.create_server(("127.0.0.1", 5006)))
        server, url = stack.enter_context(running_kwviz("--no-browser"))
        ((host, port),) = [each.laddr for each in psutil.Process(server.pid).net_connections()]
        assert host == "127.0.0.1" and port != 5006 and url == f"http://{host}:{port}/"
        with urlopen(url) as page:
            assert b"<title>kwviz</title>" in page.read()
        server.send_signal(signal.SIGINT)
        assert (*server.communicate(timeout=60), server.returncode) == ("", "", 0)


def test_a_busy_port_that_was_asked_for_is_an_error():
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = busy.getsockname()[1]
        with pytest.raises(InputError, match=rf"port {port}: Address already in use\.$"):
            serve(port=port)


def test_on_every_address_it_goes_by_the_computers_names(monkeypatch):
    monkeypatch.setattr(socket, "gethostname", lambda: "Lectern")
    monkeypatch.setattr(socket, "gethostbyname_ex", lambda _: ("lectern.example", [], ["192.0.2.7"]))
    assert host_names("0.0.0.0") == ["lectern", "lectern.example", "192.0.2.7", "127.0.0.1", "localhost"]
    assert set(host_names("127.0.0.1")) == {"127.0.0.1", "localhost"}


@pytest.mark.parametrize(("ending", "status"), [("", 0), ("    raise SystemExit(1)", 2)])
def test_the_server_ends_with_its_window(tmp_path, ending, status):
    (tmp_path / "webview.py").write_text(WEBVIEW + ending)
    with running_kwviz("--desktop", "--port", "0", modules=tmp_path) as (server, _):
        out, err = server.communicate(timeout=60)
    assert (out, server.returncode) == ("True\n", status)
    assert err.startswith("kwviz: The window failed") if status else err == ""
