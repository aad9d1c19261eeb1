"""What each view can export, and the file, made ready to travel to the browser."""

import re
from base64 import b64encode
from collections.abc import Iterable
from pathlib import PurePath

from kwviz.errors import InputError, one_of
from kwviz.export import EXPORTS, export_chunks
from kwviz.export.comparison import COMPARISON_EXPORTS, comparison_chunks
from kwviz.export.experiment_report import REPORT_EXPORTS, Report
from kwviz.scenario import Scenario
from kwviz.simulation.trace import Trace

MAX_BYTES = 100 * 10**6
EXPORT_MENUS = {
    "Run": [(kind, each.title, each.description, kind) for kind, each in EXPORTS.items()],
    "Compare": [(kind, EXPORTS[kind].title, *each) for kind, each in COMPARISON_EXPORTS.items()],
    "Experiments": [
        (kind, each.title, each.description, each.extension) for kind, each in REPORT_EXPORTS.items()
    ],
}
"""For each view, the kinds of export, each with its title, what it holds and its extension."""
_OF_ONE_STEP = ("svg", "png", "tex")


def download_run(trace: Trace, scenario: Scenario, kind: str, show: str | None = None) -> dict[str, str]:
    one_of("export", kind, EXPORTS)
    content = (
        [scenario.to_json().encode()] if kind == "json" else export_chunks(trace, kind, scenario.step, show)
    )
    name = f"{_stem(trace.network.name)}-{trace.settings.algorithm}{_step_in_name(kind, scenario.step)}"
    return _file(f"{name}.{kind}", content)


def download_comparison(a: Trace, b: Trace, step: int, kind: str) -> dict[str, str]:
    """A file of both runs, at a step of the clock that they share."""
    extension = COMPARISON_EXPORTS[one_of("export", kind, COMPARISON_EXPORTS)].extension
    name = f"{_stem(a.network.name)}-{a.settings.algorithm}-vs-{b.settings.algorithm}"
    return _file(
        name + _step_in_name(kind, step) + _ending(kind, extension), comparison_chunks(a, b, step, kind)
    )


def download_report(report: Report, kind: str) -> dict[str, str]:
    export = REPORT_EXPORTS[one_of("export", kind, REPORT_EXPORTS)]
    graph = "" if report.graph is None else f"{_stem(report.graph)}-"
    return _file(graph + _stem(report.name) + _ending(kind, export.extension), [export.write(report)])


def _stem(name: str) -> str:
    return re.sub(r"\W+", "-", PurePath(name).stem.lower()).strip("-")[:60] or "graph"


def _step_in_name(kind: str, step: int) -> str:
    return f"-step-{step}" if kind in _OF_ONE_STEP else ""


def _ending(kind: str, extension: str) -> str:
    """Kinds that share an extension are told apart by name."""
    return f".{extension}" if kind == extension else f"-{kind}.{extension}"


def _file(name: str, chunks: Iterable[bytes]) -> dict[str, str]:
    content = bytearray()
    for chunk in chunks:
        content += chunk
        if len(content) > MAX_BYTES:
            raise InputError(
                f"This export passes the page's limit of {MAX_BYTES // 10**6} MB. "
                "Save the scenario, and give it to `kwviz export`."
            )
    return {"name": name, "content": b64encode(content).decode()}
