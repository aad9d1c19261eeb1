"""Hosts a workbench in the browser's worker; see web/site/python-worker.js. Messages are JSON both ways."""

import json
import os
from base64 import b64decode
from collections.abc import Callable, Mapping
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any

from kwviz.errors import InputError
from kwviz.graphs.limits import PAGE
from kwviz.lessons import FOLDER_VARIABLE
from kwviz.scenario import Scenario
from kwviz.site.editor_commands import PROGRAM_FILE, EditorCommands
from kwviz.site.job_queue import JobQueue
from kwviz.workbench.notice import Notice
from kwviz.workbench.store import Store
from kwviz.workbench.turn_runner import TurnRunner
from kwviz.workbench.workbench import Workbench

_NOT_RUN = InputError("Your code runs only when you press Run, under Code.")


class Host:
    """Passes the page's requests to the workbench or the editor's commands, and runs jobs in between."""

    def __init__(self, token: str | None, post: Callable[[str], None]) -> None:
        """`token` is the opening scenario, if the site has its own."""
        self._store = Store(Scenario.from_token(token, PAGE)) if token else Store.welcome()
        self._unload_program()
        self._jobs = JobQueue()
        self._workbench = Workbench(self._store, self._jobs.start, render_plot=repr)  # the site has no plots
        self._runner = TurnRunner(
            lambda: self._workbench.screen() | self._editor.screen(),
            lambda message: post(json.dumps(message)),
            "the browser's console",
        )
        self._editor: EditorCommands = EditorCommands(self._workbench, self._runner.flush)

    @property
    def has_jobs(self) -> bool:
        return bool(self._jobs)

    def answer(self, requests: str) -> None:
        """Answer a list of requests, in one message."""

        def answer_all() -> None:
            for request in json.loads(requests):
                self._answer(request)

        self._run_turn(answer_all, answered=True)

    def do_next_job(self) -> None:
        self._run_turn(self._jobs.do_next)

    def _run_turn(self, turn: Callable[[], object], **message: Any) -> None:
        with redirect_stdout(self._editor.output):
            self._runner.run(turn, **message)

    def _answer(self, request: Mapping[str, Any]) -> None:
        if request["action"] == "arrive":
            self._unload_program()
        if request["action"] == "code":
            self._editor.answer(request)
        else:
            self._workbench.answer(_without_experiments(request))
        error = self._store.error
        if error and error.__cause__ is _NOT_RUN and self._store.awaited_program:
            # The work names the student's program, which has not failed: it only waits for Run.
            self._store.notify(Notice("note", f"This is Algorithm 2. {_NOT_RUN}"))

    def _unload_program(self) -> None:
        """Forget the student's code, so that a link can name their program but never make it run."""
        self._store.user_program.use_placeholder(PROGRAM_FILE, _NOT_RUN)


def _without_experiments(request: Mapping[str, Any]) -> Mapping[str, Any]:
    """Treat the Experiments tab as the Run tab: on the site it only says that it needs a server."""
    field = {"view": "name", "arrive": "view"}.get(request["action"])
    return {**request, field: "Run"} if field and request[field] == "Experiments" else request


def unpack_lessons(packed: str, folder: str = "/lessons/own") -> None:
    """Write the site's extra lessons and their graph files to a folder, where the workbench finds them."""
    Path(folder).mkdir(parents=True, exist_ok=True)
    for name, data in json.loads(packed).items():
        path = Path(folder, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(b64decode(data))
    os.environ[FOLDER_VARIABLE] = folder
