"""A run on show, and the optimum that goes with it. It is all that a player needs."""

from collections.abc import Mapping
from contextlib import nullcontext
from typing import Any

from kwviz.export.run_description import run_description
from kwviz.graphs.network import Network
from kwviz.jobs import Work
from kwviz.playback import as_json, graph_playback, run_playback
from kwviz.playback.optimum import optimum_bounds_work, tightened_by_run
from kwviz.playback.proofs import proof
from kwviz.playback.questions import questions
from kwviz.playback.totals import totals
from kwviz.simulation.trace import Trace
from kwviz.workbench.protocol import Screen, read
from kwviz.workbench.runs import SOLVER_SECONDS
from kwviz.workbench.shared_cache import once_for_each
from kwviz.workbench.tasks import Starter, Tasks


@once_for_each
def run_text(trace: Trace) -> str:
    more = {"questions": questions(trace), "totals": totals(trace), "about": run_description(trace)}
    return as_json(run_playback(trace) | more)


def graph_text(network: Network, **more: Any) -> str:
    return as_json(graph_playback(network) | more)


class Solving:
    """The optimum of the run on show, which is worked out only when the page asks."""

    def __init__(self, tasks: Tasks) -> None:
        self._tasks = tasks
        self._trace: Trace | None = None
        self._bounds: dict[str, Any] | None = None

    def ask(self, trace: Trace) -> None:
        if not trace.dominates:
            return
        if trace is not self._trace or not (self._bounds or "solve" in self._tasks):
            self._trace, self._bounds = trace, None
            self._tasks.start("solve", self._solve(trace))

    def screen(self, trace: Trace) -> Screen:
        return {"optimum": as_json(self._bounds if trace is self._trace else None)}

    def _solve(self, trace: Trace) -> Work[None]:
        self._bounds = tightened_by_run((yield from optimum_bounds_work(trace.setup, SOLVER_SECONDS)), trace)


class Proving:
    """One chain of inequalities at a time, worked out when the page asks."""

    def __init__(self) -> None:
        self._trace: Trace | None = None
        self._text = ""

    def ask(self, trace: Trace, name: str, step: int, node: int | None) -> None:
        asked = {"name": name, "step": step, "node": node}
        self._trace, self._text = trace, as_json({"asked": asked, "chain": proof(trace, name, step, node)})

    def screen(self, trace: Trace) -> Screen:
        if trace is not self._trace:
            self._trace, self._text = None, "null"
        return {"chain": self._text}


class Showing:
    """The workbench of a lone player, whose run is given to it."""

    def __init__(self, trace: Trace, start_job: Starter) -> None:
        self.tasks = Tasks(start_job, nullcontext)
        self._solving = Solving(self.tasks)
        self._proving = Proving()
        self.show(trace)

    def show(self, trace: Trace) -> None:
        self._trace = trace.laid_out()
        self._run = {"graph": graph_text(self._trace.network), "run": run_text(self._trace)}

    def answer(self, request: Mapping[str, Any]) -> None:
        action, fields = read(request)
        if action == "solve":
            self._solving.ask(self._trace)
        elif action == "prove":
            self._proving.ask(self._trace, **fields)

    def screen(self) -> Screen:
        return self._run | self._solving.screen(self._trace) | self._proving.screen(self._trace)
