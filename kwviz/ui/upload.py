"""Puts an uploaded file together from its pieces, and opens it."""

from base64 import b64decode
from collections.abc import Mapping
from typing import Any

from kwviz.errors import InputError
from kwviz.formats import parse
from kwviz.graphs.limits import PAGE
from kwviz.ui.store import Store


class Upload:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._received = b""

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
                self._store.open(parse(data, message["name"], limits=PAGE))
