"""The JavaScript and CSS that run in the browser, for the page and for an exported file."""

import json
import re
from functools import cache
from pathlib import Path

_ROOT = Path(__file__).parent.resolve()
_IMPORT = re.compile(r'^import (.*) from "(\..+?)"(?: with .*)?;\n', re.MULTILINE)

_PLAYER = (
    "base.css",
    "player/frame.css",
    "player/player.css",
    "player/listing.css",
    "debugger/debugger.css",
    "debugger/result.css",
    "debugger/stops.css",
    "debugger/table.css",
    "teaching/teaching.css",
)
_PAGE = (
    "page/page.css",
    "opening/preview.css",
    "compare/compare.css",
    "experiments/experiments.css",
    "teaching/lessons.css",
    "teaching/hands-on.css",
)
PLAYER_STYLES = (*_PLAYER, "player/compact.css")
PAGE_STYLES = (*_PLAYER, *_PAGE, "player/compact.css")
SITE_STYLES = (*PAGE_STYLES, "site/site.css", "site/code.css")
PALETTE: dict[str, dict[str, str]] = json.loads((_ROOT / "palette.json").read_text(encoding="utf-8"))
"""The picture's colours in each theme."""


def stylesheet(*names: str) -> str:
    return "\n".join((_ROOT / name).read_text(encoding="utf-8") for name in names)


def script_json(data: object) -> str:
    """JSON to stand inside a script element, which no text in it can close."""
    return json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")


@cache
def bundle(entry: str) -> str:
    """One module made of `entry` and all it imports, because Panel ships a component as one string.

    The files share a scope, so their top-level names must differ.
    """
    parts: dict[Path, str] = {}

    def include(path: Path, name: str = "") -> None:
        if path not in parts:
            source = path.read_text(encoding="utf-8")
            for names, imported in _IMPORT.findall(source):
                include((path.parent / imported).resolve(), names)
            parts[path] = f"const {name} = {source};" if path.suffix == ".json" else _IMPORT.sub("", source)

    include(_ROOT / entry)
    return "\n".join(parts.values())


def component(entry: str) -> str:
    """The bundle of a Panel component, as a string that the browser itself compiles.

    Panel would otherwise run all of it through a compiler written in JavaScript, at every visit.
    """
    body = re.sub(r"^export ", "", bundle(entry), flags=re.MULTILINE)
    code = json.dumps(f'"use strict"; {body}\nreturn render;', ensure_ascii=False)
    return f"export const render = new Function({code})();"
