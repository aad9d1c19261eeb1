"""What a student's program prints."""

from io import StringIO

_KEPT_AT_EACH_END = 2000
_GAP = "\n… (more was printed) …\n"


class CapturedOutput(StringIO):
    """Stands in for standard output, and keeps only the beginning and the end of a long text."""

    def __init__(self) -> None:
        super().__init__()
        self._text = ""

    def write(self, text: str) -> int:
        self._text += text
        if len(self._text) > 2 * _KEPT_AT_EACH_END + len(_GAP):
            self._text = self._text[:_KEPT_AT_EACH_END] + _GAP + self._text[-_KEPT_AT_EACH_END:]
        return len(text)

    def take(self) -> str:
        """Return what was written since the last call."""
        text, self._text = self._text, ""
        return text.encode(errors="replace").decode()
