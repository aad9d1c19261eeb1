"""Arrays for the browser. Each distinct one is sent once and referred to by index."""

from base64 import b64encode

from kwviz.arrays import Array

_SMALL = 500


def encoded(array: Array, precise: bool = False) -> tuple[str, str]:
    """An array by itself. Large float arrays travel in single precision unless `precise`."""
    floats = "float64" if precise or array.size <= _SMALL else "float32"
    kind = {"b": "uint8", "i": "int32", "f": floats}[array.dtype.kind]
    return kind, b64encode(array.astype(kind).tobytes()).decode()


class ArrayPool:
    def __init__(self) -> None:
        self.encoded: list[tuple[str, str]] = []
        self._by_content: dict[tuple[str, str], int] = {}
        self._by_identity: dict[int, tuple[int, Array]] = {}  # holds the array, so that its id stays taken

    def add(self, array: Array) -> int:
        if id(array) not in self._by_identity:
            content = encoded(array)
            index = self._by_content.setdefault(content, len(self.encoded))
            if index == len(self.encoded):
                self.encoded.append(content)
            self._by_identity[id(array)] = index, array
        return self._by_identity[id(array)][0]
