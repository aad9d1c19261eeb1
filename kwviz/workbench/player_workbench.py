"""The small workbench behind `kwviz.Player`."""

from collections.abc import Mapping
from contextlib import nullcontext
from typing import Any

from kwviz.simulation.trace import Trace
from kwviz.workbench.protocol import Screen, parse_request
from kwviz.workbench.run_details import RunDetails
from kwviz.workbench.run_json import graph_json, run_json
from kwviz.workbench.tasks import JobStarter, Tasks


class PlayerWorkbench:
    """Shows a run that it is given, and answers only the requests for its details."""

    def __init__(self, trace: Trace, start_job: JobStarter) -> None:
        self.tasks = Tasks(start_job, nullcontext)
        self.show(trace)
        self._details = RunDetails(lambda: self._trace, self.tasks)

    def show(self, trace: Trace) -> None:
        self._trace = trace.laid_out()
        self._parts = {"graph": graph_json(self._trace.network), "run": run_json(self._trace)}

    def answer(self, request: Mapping[str, Any]) -> None:
        action, fields = parse_request(request)
        if handler := self._details.handlers.get(action):
            handler(**fields)

    def screen(self) -> Screen:
        return self._parts | self._details.screen()
