"""Puts an uploaded file or pasted text together from its pieces, and opens it."""

import asyncio
from base64 import b64decode
from collections.abc import Mapping
from functools import partial
from typing import Any

import panel as pn

from kwviz.errors import InputError
from kwviz.formats.columns import columns_from_text
from kwviz.formats.numbers import read_numbers
from kwviz.graphs.layout import laid_out
from kwviz.graphs.limits import PAGE
from kwviz.graphs.network import Network
from kwviz.scenario import Scenario, open_file
from kwviz.ui.errands import Errands
from kwviz.ui.store import Store


class Upload:
    def __init__(self, store: Store, errands: Errands) -> None:
        self._store, self._errands = store, errands
        self._received = b""
        self._latest: Mapping[str, Any] = {}

    def receive(self, message: Mapping[str, Any]) -> None:
        earlier, self._received = self._received if message["start"] else b"", b""
        with self._store.reporting():
            PAGE.check_bytes(message["size"])
            if message["piece"] is None or message["start"] != len(earlier):
                raise InputError(f"{message['name']} did not arrive whole; please open it again.")
            data = earlier + b64decode(message["piece"])
            if len(data) < message["size"]:
                self._received = data
            else:
                self._latest = message
                self._store.param.update(error="", note=f"Reading {message['name']}…")
                pn.state.execute(partial(self._open, data, message))

    async def _open(self, data: bytes, message: Mapping[str, Any]) -> None:
        with self._store.reporting():
            content = await asyncio.to_thread(_read, data, message)
            if message is self._latest:
                self._errands.run(partial(self._store.open, content))


def _read(data: bytes, message: Mapping[str, Any]) -> Scenario | Network:
    radius = message["radius"].strip()
    reach = (
        read_numbers([radius], lambda _: "The radius", prefer_comma=False, notes=[])[0] if radius else None
    )
    columns = columns_from_text(message["columns"]) if message["columns"].strip() else None
    content = open_file(
        data, message["name"], PAGE, radius=reach, format=message["format"] or None, columns=columns
    )
    return laid_out(content) if isinstance(content, Network) else content
