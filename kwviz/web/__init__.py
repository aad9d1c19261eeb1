"""The JavaScript and CSS that run in the browser, for the page and for an exported file."""

import json
import re
from functools import cache
from pathlib import Path
from typing import Any

from kwviz.web.bundler import join_modules

_ROOT = Path(__file__).parent.resolve()

_PLAYER = (
    "base.css",
    "player/layout.css",
    "player/player.css",
    "player/listing.css",
    "debugger/debugger.css",
    "debugger/result-card.css",
    "debugger/stops.css",
    "debugger/table.css",
    "teaching/teaching.css",
)
_PAGE = (
    "page/page.css",
    "open-dialog/preview.css",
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
REQUESTS: dict[str, dict[str, Any]] = json.loads(
    (_ROOT / "connection/requests.json").read_text(encoding="utf-8")
)
"""What a page may ask of a workbench or the site's editor; see connection/protocol.d.ts."""


def stylesheet(*names: str) -> str:
    return "\n".join((_ROOT / name).read_text(encoding="utf-8") for name in names)


def script_json(data: object) -> str:
    """JSON to stand inside a script element, which no text in it can close."""
    return json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")


@cache
def bundle(entry: str) -> str:
    """One module made of `entry` and all that it imports; see `kwviz.web.bundler`."""
    return join_modules(_ROOT / entry)


def component(entry: str) -> str:
    """The bundle of a Panel component, as a string that the browser itself compiles.

    Panel would otherwise run all of it through a compiler written in JavaScript, at every visit.
    """
    body = re.sub(r"^export ", "", bundle(entry), flags=re.MULTILINE)
    code = json.dumps(f'"use strict"; {body}\nreturn render;', ensure_ascii=False)
    return f"export const render = new Function({code})();"
