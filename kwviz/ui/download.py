"""An export, made ready to travel to the browser."""

import re
from base64 import b64encode
from pathlib import PurePath

from kwviz.errors import InputError, one_of
from kwviz.export import EXPORTS, pieces
from kwviz.scenario import Scenario
from kwviz.simulation.trace import Trace

MAX_BYTES = 100 * 10**6


def download(trace: Trace, scenario: Scenario, extension: str) -> dict[str, str]:
    one_of("export", extension, EXPORTS)
    content = bytearray()
    for piece in (
        [scenario.to_json().encode()] if extension == "json" else pieces(trace, extension, scenario.step)
    ):
        content += piece
        if len(content) > MAX_BYTES:
            raise InputError(
                f"This export passes the page's limit of {MAX_BYTES // 10**6} MB. "
                "Save the scenario, and give it to `kwviz export`."
            )
    graph = re.sub(r"\W+", "-", PurePath(trace.network.name).stem.lower()).strip("-")[:60] or "graph"
    step = f"-step-{scenario.step}" if extension in ("svg", "png", "tex") else ""
    return {
        "name": f"{graph}-{trace.settings.algorithm}{step}.{extension}",
        "content": b64encode(content).decode(),
    }
