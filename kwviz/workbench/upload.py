"""Puts an uploaded file or pasted text together from its pieces, and opens it."""

from base64 import b64decode
from functools import partial

from kwviz.errors import InputError
from kwviz.formats.columns import columns_from_text
from kwviz.formats.numbers import read_numbers
from kwviz.graphs.layout import laid_out
from kwviz.graphs.limits import PAGE
from kwviz.graphs.network import Network
from kwviz.jobs import Job, Work
from kwviz.scenario import Scenario, open_file
from kwviz.workbench.store import Store
from kwviz.workbench.tasks import Tasks

_READ_AT_ONCE = 20_000  # bytes; such a file is read before a worker could start


class Upload:
    def __init__(self, store: Store, tasks: Tasks) -> None:
        self._store, self._tasks = store, tasks
        self._received = b""

    def receive(self, name: str, size: int, start: int, piece: str | None, **options: str) -> None:
        earlier, self._received = self._received if start else b"", b""
        PAGE.check_bytes(size)
        if piece is None or start != len(earlier):
            raise InputError(f"{name} did not arrive whole; please open it again.")
        data = earlier + b64decode(piece)
        if len(data) < size:
            self._received = data
        else:
            self._tasks.start("upload", self._open(data, name, options))

    def _open(self, data: bytes, name: str, options: dict[str, str]) -> Work[None]:
        self._store.param.update(error="", note=f"Reading {name}…")
        content = yield Job(partial(_read, data, name, **options), portable=len(data) > _READ_AT_ONCE)
        self._store.open(content)


def _read(data: bytes, name: str, format: str, radius: str, columns: str) -> Scenario | Network:
    radius = radius.strip()
    reach = (
        read_numbers([radius], lambda _: "The radius", prefer_comma=False, notes=[])[0] if radius else None
    )
    roles = columns_from_text(columns) if columns.strip() else None
    content = open_file(data, name, PAGE, radius=reach, format=format or None, columns=roles)
    return laid_out(content) if isinstance(content, Network) else content
