"""A program's file, as one page follows it."""

from kwviz.errors import InputError
from kwviz.files import file_errors_named
from kwviz.programs.program import Program

LOOK_SECONDS = 0.1
_LOOKS_AT_A_GAP = 10


class WatchedFile:
    """It goes by the content and not by times or events, so it does not matter how an editor saves."""

    def __init__(self, path: str) -> None:
        self.path = path
        self._content = self._latest = self._read()
        self._looks = 0

    def has_changed(self) -> bool:
        """A change counts once it has lasted. In the middle of a save, a file may be missing or empty."""
        content = self._read()
        self._looks = self._looks + 1 if content == self._latest else 0
        self._latest = content
        needed = 1 if isinstance(content, bytes) and content else _LOOKS_AT_A_GAP
        if content == self._content or self._looks < needed:
            return False
        self._content = content
        return True

    def load(self) -> tuple[Program | InputError, str]:
        """The program or why there is none, and its text."""
        content = self._content
        if isinstance(content, str):
            return InputError(content), ""
        text = content.decode(errors="replace")
        try:
            with file_errors_named(self.path) as file:
                return Program.from_bytes(content, file), text
        except InputError as error:
            return error, text

    def _read(self) -> bytes | str:
        """The content, or why it cannot be read."""
        try:
            with file_errors_named(self.path) as file:
                return file.read_bytes()
        except InputError as error:
            return str(error)
