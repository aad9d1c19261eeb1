"""The page's JavaScript and CSS, read from `static/`."""

import re
from pathlib import Path

_STATIC = Path(__file__).with_name("static")
_IMPORT = re.compile(r'^import .* from "\./(.+)";\n', re.MULTILINE)


def static_text(name: str) -> str:
    return (_STATIC / name).read_text(encoding="utf-8")


def bundle(entry: str) -> str:
    """One module made of `entry` and all it imports, because Panel ships a component as one string.

    The files share a scope, so their top-level names must differ.
    """
    parts: dict[str, str] = {}

    def include(name: str) -> None:
        if name not in parts:
            source = static_text(name)
            for imported in _IMPORT.findall(source):
                include(imported)
            parts[name] = _IMPORT.sub("", source)

    include(entry)
    return "\n".join(parts.values())
