"""The optimum and the proofs of the run on show, which are worked out only when the page asks."""

from collections.abc import Callable
from typing import Any

from kwviz.jobs import Work
from kwviz.playback import as_json
from kwviz.playback.optimum import optimum_bounds_work, tightened_by_run
from kwviz.playback.proofs import proof
from kwviz.simulation.trace import Trace
from kwviz.workbench.limited_runs import SOLVER_SECONDS
from kwviz.workbench.protocol import Handlers, Screen
from kwviz.workbench.tasks import Tasks


class RunDetails:
    """Answers all that a player asks, on the full page and in `kwviz.Player` alike."""

    def __init__(self, current_trace: Callable[[], Trace], tasks: Tasks) -> None:
        self._current_trace, self._tasks = current_trace, tasks
        self._solved: Trace | None = None
        self._bounds: dict[str, Any] | None = None
        self._proved: Trace | None = None
        self._proof_json = "null"
        self.handlers: Handlers = {"solve": self._solve, "prove": self._prove}

    def screen(self) -> Screen:
        trace = self._current_trace()
        if trace is not self._proved:
            self._proved, self._proof_json = None, "null"
        bounds = self._bounds if trace is self._solved else None
        return {"optimum": as_json(bounds), "chain": self._proof_json}

    def _solve(self) -> None:
        trace = self._current_trace()
        is_known_or_running = trace is self._solved and (self._bounds or "solve" in self._tasks)
        if trace.dominates and not is_known_or_running:
            self._solved, self._bounds = trace, None
            self._tasks.start("solve", self._find_bounds(trace))

    def _find_bounds(self, trace: Trace) -> Work[None]:
        bounds = yield from optimum_bounds_work(trace.setup, SOLVER_SECONDS)
        self._bounds = tightened_by_run(bounds, trace)

    def _prove(self, name: str, step: int, node: int | None) -> None:
        trace = self._current_trace()
        asked = {"name": name, "step": step, "node": node}
        self._proof_json = as_json({"asked": asked, "chain": proof(trace, name, step, node)})
        self._proved = trace
