"""Holds a file or pasted text while the user looks at how it reads, and opens it when they say so."""

from base64 import b64decode
from functools import partial
from typing import Any

from kwviz.errors import InputError, one_of
from kwviz.graphs.limits import PAGE
from kwviz.jobs import Job, Work
from kwviz.playback import as_json
from kwviz.workbench.file_preview import Preview, previewed
from kwviz.workbench.protocol import Screen
from kwviz.workbench.store import Store
from kwviz.workbench.tasks import Tasks

_READ_AT_ONCE = 20_000  # bytes; such a file is read before a worker could start


class Upload:
    """The page keeps the file and the options, so a new workbench only has to ask for the file again."""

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
        """A piece that does not follow the last one is dropped, and `read` then finds the file missing."""
        if start == 0:
            self.discard()
            self._file = file
        if (file, start) == (self._file, len(self._data)):
            PAGE.check_bytes(start)
            try:
                self._data += b64decode(piece)
            except ValueError:
                raise InputError("A piece of the file is damaged; please open it again.") from None

    def read(self, file: str, name: str, size: int, asking: str, wish: str, **options: Any) -> None:
        """`wish` is to "look", to "open", or "either": to open a file that leaves nothing to choose."""
        one_of("wish", wish, ("look", "open", "either"))
        if size <= PAGE.file_bytes and (file, size) != (self._file, len(self._data)):
            self._tell(asking, "missing")
        else:
            self._tasks.start("upload", self._read(name, size, asking, wish, options))

    def screen(self) -> Screen:
        return {"preview": self._answer}

    def _read(self, name: str, size: int, asking: str, wish: str, options: dict[str, Any]) -> Work[None]:
        try:
            PAGE.check_bytes(size)
            preview = yield from self._preview(name, options)
        except InputError as fault:
            preview = Preview(shown={"error": str(fault)})
        at_once = wish == "either" and not preview.leaves_a_choice
        error = preview.shown.get("error")
        if preview.content is not None and (at_once or wish == "open"):
            self._store.open(preview.content)
            error = self._store.error
            if at_once or not error:
                self._finish(asking, "refused" if error else "opened")
                return
        elif at_once:
            self._finish(asking, "refused")
            raise InputError(f"{name}: {error}")
        self._tell(asking, "shown", **preview.shown | {"error": error})

    def _preview(self, name: str, options: dict[str, Any]) -> Work[Preview]:
        if self._latest and self._latest[0] == options:
            return self._latest[1]
        call = partial(previewed, self._data, name, options)
        preview: Preview = yield Job(call, portable=len(self._data) > _READ_AT_ONCE)
        self._latest = options, preview
        return preview

    def _finish(self, asking: str, outcome: str) -> None:
        self.discard()
        self._tell(asking, outcome)

    def _tell(self, asking: str, outcome: str, **shown: Any) -> None:
        self._answer = as_json({"asking": asking, "outcome": outcome, **shown})
