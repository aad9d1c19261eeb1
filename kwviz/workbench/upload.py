"""The Python side of the Open dialog."""

from base64 import b64decode
from functools import partial
from typing import Any

from kwviz.errors import InputError, one_of
from kwviz.graphs.limits import PAGE
from kwviz.jobs import Job, Work
from kwviz.playback import as_json
from kwviz.workbench.file_preview import Preview, preview_file
from kwviz.workbench.protocol import Screen
from kwviz.workbench.store import Store
from kwviz.workbench.tasks import Tasks

_MAX_BYTES_READ_IN_PROCESS = 20_000  # such a file is read before a worker could start


class Upload:
    """Holds a file or pasted text while the user previews it, and opens it when they say so.

    The page keeps the file and the options, so a new workbench only has to ask for the file again.
    """

    def __init__(self, store: Store, tasks: Tasks) -> None:
        self._store, self._tasks = store, tasks
        self.discard()

    def discard(self) -> None:
        self._tasks.stop("upload")
        self._file: str | None = None
        self._data = b""
        self._latest: tuple[dict[str, Any], Preview] | None = None
        self._answer = as_json(None)

    def receive(self, file: str, start: int, piece: str) -> None:
        """Add a piece of the file. One out of order is dropped, and `read` then finds the file missing."""
        if start == 0:
            self.discard()
            self._file = file
        if (file, start) == (self._file, len(self._data)):
            PAGE.check_bytes(start)
            try:
                self._data += b64decode(piece)
            except ValueError:
                raise InputError("A piece of the file is damaged; please open it again.") from None

    def read(self, file: str, name: str, size: int, request_id: str, mode: str, **options: Any) -> None:
        """Read the file. `mode` is "preview", "open", or "open-if-clear": if there is nothing to choose."""
        one_of("mode", mode, ("preview", "open", "open-if-clear"))
        if size <= PAGE.file_bytes and (file, size) != (self._file, len(self._data)):
            self._reply(request_id, "missing")
        else:
            self._tasks.start("upload", self._read(name, size, request_id, mode, options))

    def screen(self) -> Screen:
        return {"preview": self._answer}

    def _read(self, name: str, size: int, request_id: str, mode: str, options: dict[str, Any]) -> Work[None]:
        try:
            PAGE.check_bytes(size)
            preview = yield from self._preview(name, options)
        except InputError as error:
            preview = Preview(shown={"error": str(error)})
        skips_dialog = mode == "open-if-clear" and not preview.leaves_a_choice
        if not skips_dialog and (mode != "open" or preview.content is None):
            self._reply(request_id, "shown", **preview.shown)
            return
        try:
            if preview.content is None:
                raise InputError(f"{name}: {preview.shown['error']}")
            self._store.open(preview.content)
        except InputError as error:
            if skips_dialog:
                self._finish(request_id, "refused")
            else:
                self._reply(request_id, "shown", **preview.shown | {"error": str(error)})
            raise
        self._finish(request_id, "opened")

    def _preview(self, name: str, options: dict[str, Any]) -> Work[Preview]:
        if self._latest and self._latest[0] == options:
            return self._latest[1]
        call = partial(preview_file, self._data, name, options)
        preview: Preview = yield Job(call, portable=len(self._data) > _MAX_BYTES_READ_IN_PROCESS)
        self._latest = options, preview
        return preview

    def _finish(self, request_id: str, outcome: str) -> None:
        self.discard()
        self._reply(request_id, outcome)

    def _reply(self, request_id: str, outcome: str, **shown: Any) -> None:
        self._answer = as_json({"requestId": request_id, "outcome": outcome, **shown})
