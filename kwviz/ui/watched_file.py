"""Notices when the user saves their program."""

from kwviz.errors import InputError
from kwviz.files import naming_file_errors
from kwviz.programs.program import Program

POLL_SECONDS = 0.1
_POLLS_IF_MISSING = 10


class WatchedFile:
    """A program's file, which one page polls. It compares contents, so any way of saving is noticed."""

    def __init__(self, path: str) -> None:
        self.path = path
        self._content = self._latest = self._read()
        self._polls_unchanged = 0

    def has_changed(self) -> bool:
        """Whether there is new content that has settled. During a save, a file may be missing or empty."""
        content = self._read()
        self._polls_unchanged = self._polls_unchanged + 1 if content == self._latest else 0
        self._latest = content
        needed = 1 if isinstance(content, bytes) and content else _POLLS_IF_MISSING
        if content == self._content or self._polls_unchanged < needed:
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
            with naming_file_errors(self.path) as file:
                return Program.from_bytes(content, file), text
        except InputError as error:
            return error, text

    def _read(self) -> bytes | str:
        """The content, or why it cannot be read."""
        try:
            with naming_file_errors(self.path) as file:
                return file.read_bytes()
        except InputError as error:
            return str(error)
