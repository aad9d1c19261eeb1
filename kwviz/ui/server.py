"""Serving the page from the command line."""

import signal
import socket
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from typing import cast

from panel.io.server import get_server
from tornado.platform.asyncio import BaseAsyncIOLoop

from kwviz.errors import InputError, whole_number
from kwviz.graphs.layout import laid_out
from kwviz.graphs.network import Network
from kwviz.scenario import Scenario
from kwviz.ui.build_page import served_page, served_store
from kwviz.ui.desktop import window
from kwviz.ui.host_check import checked_host_name, refuse_other_hosts
from kwviz.ui.watched_file import WatchedFile

_USUAL_PORT = 5006
_LOOPBACK = ("127.0.0.1", "localhost")
_EVERY_ADDRESS = ("0.0.0.0", "")


def serve(
    given: Scenario | Network | None = None,
    port: int | None = None,
    address: str = "127.0.0.1",
    open_browser: bool = True,
    program_file: str | None = None,
    desktop: bool = False,
    allowed_hosts: Sequence[str] = (),
) -> None:
    """Serve until interrupted. With no `port`, take the usual one or, if that is busy, any free one."""
    other_names = [checked_host_name(host) for host in allowed_hosts]
    graph = laid_out(given) if isinstance(given, Network) else given
    if isinstance(graph, Scenario):
        # So that its errors reach the terminal.
        served_store(graph, None if program_file is None else WatchedFile(program_file))
    port = _chosen_port(address, port)
    hosts = host_names(address)
    server = get_server(
        # `panel serve app.py` has the page at /app, and its links should work here too.
        dict.fromkeys(("/", "/app"), lambda: served_page(graph, program_file)),
        port=port,
        address=address,
        # Behind a proxy, the other names come without a port.
        websocket_origin=[f"{host}:{port}" for host in hosts + other_names] + other_names,
        show=open_browser and not desktop,
        title="kwviz",
    )
    refuse_other_hosts(server._tornado, hosts + other_names)
    server.start()
    loop = cast(BaseAsyncIOLoop, server.io_loop)
    # Only some versions of Panel do this, and only the main thread may.
    with suppress(ValueError):
        signal.signal(signal.SIGINT, lambda *_: loop.asyncio_loop.call_soon_threadsafe(loop.stop))
    print(f"kwviz is at http://{hosts[0]}:{port}/ (Ctrl-C stops it)", flush=True)
    if desktop:
        here = _LOOPBACK[0] if address in _EVERY_ADDRESS else address
        with window(f"http://{here}:{port}/", on_close=partial(loop.add_callback, loop.stop)):
            loop.start()
    else:
        loop.start()


def host_names(address: str) -> list[str]:
    """What visitors may call a server that listens on `address`, the name to give out first."""
    names = [] if address in _EVERY_ADDRESS else [address]
    if address not in _LOOPBACK:
        names.append(machine := socket.gethostname())
        with suppress(OSError):
            full, aliases, numbers = socket.gethostbyname_ex(machine)
            names += [full, *aliases, *numbers]
    return [name.lower() for name in (*names, *_LOOPBACK)]  # as browsers send them


def _chosen_port(address: str, wanted: int | None) -> int:
    if wanted is not None:
        return _free_port(address, whole_number("The port", wanted, 0, 65535))
    try:
        return _free_port(address, _USUAL_PORT)
    except InputError:
        return _free_port(address, 0)


def _free_port(address: str, port: int) -> int:
    try:
        with socket.create_server((address, port)) as probe:
            return int(probe.getsockname()[1])
    except OSError as error:
        cause = str(error.strerror).partition(" (while")[0]
        raise InputError(f"Cannot listen on {address}, port {port}: {cause}.") from None
