"""Serving the page from the command line."""

import socket

import panel as pn

from kwviz.errors import InputError, whole_number
from kwviz.graphs.layout import laid_out
from kwviz.graphs.network import Network
from kwviz.scenario import Scenario
from kwviz.ui.visit import served_page, served_store

_USUAL_PORT = 5006
_LOOPBACK = ("127.0.0.1", "localhost")


def serve(
    given: Scenario | Network | None = None,
    port: int | None = None,
    address: str = "127.0.0.1",
    open_browser: bool = True,
    program_file: str | None = None,
) -> None:
    """Serve until interrupted. With no `port`, take the usual one or, if that is busy, any free one."""
    if port is None:
        try:
            port = _free_port(address, _USUAL_PORT)
        except InputError:
            port = 0
    port = _free_port(address, whole_number("The port", port, 0, 65535))
    graph = laid_out(given) if isinstance(given, Network) else given
    if isinstance(graph, Scenario):
        served_store(graph, program_file)  # so that its faults reach the terminal
    hosts = {address, *_LOOPBACK}
    if address not in _LOOPBACK:
        hosts.add(socket.gethostname())
    print(f"kwviz is at http://{address}:{port}/ (Ctrl-C stops it)", flush=True)
    pn.serve(
        lambda: served_page(graph, program_file),
        port=port,
        address=address,
        websocket_origin=[f"{host}:{port}" for host in hosts],
        show=open_browser,
        title="kwviz",
        verbose=False,
    )


def _free_port(address: str, port: int) -> int:
    try:
        with socket.create_server((address, port)) as probe:
            return int(probe.getsockname()[1])
    except OSError as error:
        raise InputError(f"Cannot listen on {address}, port {port}: {error.strerror}.") from None
