"""`kwviz serve` as a process: where it listens, and how it ends."""

import os
import re
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack, closing, contextmanager, suppress
from http.client import HTTPConnection
from unittest.mock import Mock
from urllib.request import urlopen

import psutil
import pytest
from bokeh.document import Document
from bokeh.models import ImportedStyleSheet
from panel.io.state import set_curdoc
from servers import ROOT

from kwviz import InputError, Player, named_graph, run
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


def status_under(host, port, path):
    """The status that the server on this computer's `port` gives to a request that calls it `host`."""
    with closing(HTTPConnection("127.0.0.1", port)) as connection:
        connection.request("GET", path, headers={"Host": host})
        return connection.getresponse().status


def test_it_avoids_a_busy_port_keeps_to_loopback_and_its_names_and_stops_quietly(monkeypatch):
    monkeypatch.setenv("BOKEH_ALLOW_WS_ORIGIN", "proxy.example:8443")
    with ExitStack() as stack:
        with suppress(OSError):  # it is busy already
            stack.enter_context(socket.create_server(("127.0.0.1", 5006)))
        server, url = stack.enter_context(running_kwviz("--no-browser", "--allow-host", "Alias.example"))
        ((host, port),) = [each.laddr for each in psutil.Process(server.pid).net_connections()]
        assert host == "127.0.0.1" and port != 5006 and url == f"http://{host}:{port}/"
        with urlopen(url) as page:
            assert b"<title>kwviz</title>" in page.read()
        machine = socket.gethostname().partition(".")[0]
        own = ["localhost:9", "LOCALHOST.", "kwviz.localhost", "127.0.0.2:9", "[::1]:9", machine]
        for name in [*own, f"{machine}.local", "alias.example", "proxy.example:8443"]:
            assert status_under(name, port, "/favicon.ico") == 200, name
        for name in [f"other.example:{port}", "localhost.example", "127.0.0.1.example", "my-alias.example"]:
            for path in ("/", "/app", "/ws", "/app/ws", "/autoload.js", "/favicon.ico"):
                assert status_under(name, port, path) == 403, (name, path)
        server.send_signal(signal.SIGINT)
        out, err = server.communicate(timeout=60)
        assert (out, server.returncode) == ("", 0)
        assert [line[:7] for line in err.splitlines()] == ["403 GET"] * 24  # the refusals, and nothing else


@pytest.mark.parametrize("name", ["", "https://example.org/", "*", "a b"])
def test_an_allowed_host_must_be_a_name(name):
    with pytest.raises(InputError, match="--allow-host takes a name"):
        serve(allowed_hosts=[name])


def test_a_session_that_a_websocket_begins_links_no_stylesheet_of_another_host():
    """With `--num-procs`, the process that gets the websocket may not have written the page's HTML."""
    document = Document()
    document._session_context = lambda: Mock(request=Mock(arguments={}))
    with set_curdoc(document):
        root = Player(run(named_graph("star", 3))).get_root(document)
    urls = [sheet.url for sheet in root.select({"type": ImportedStyleSheet})]
    assert urls and all(url.startswith("static/") for url in urls)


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
