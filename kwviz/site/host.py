"""Hosts a workbench in the browser's worker; see web/site/python-worker.js. Messages are JSON both ways."""

import json
import os
import traceback
from base64 import b64decode
from collections.abc import Callable, Mapping
from contextlib import redirect_stdout
from dataclasses import replace
from pathlib import Path
from typing import Any

from kwviz.errors import InputError
from kwviz.graphs.limits import PAGE
from kwviz.lessons import FOLDER_VARIABLE
from kwviz.programs.program import Program
from kwviz.scenario import Scenario
from kwviz.site.editor_commands import FILE, Coding
from kwviz.site.job_queue import JobQueue
from kwviz.workbench.protocol import Screen
from kwviz.workbench.runs import limited
from kwviz.workbench.store import Store, welcoming_store
from kwviz.workbench.workbench import Workbench

_FAILED = "Something went wrong in kwviz, and the browser's console says what. Your work is as it was."
_NOT_RUN = InputError("Your code runs only when you press Run, under Code.")


class Host:
    def __init__(self, token: str | None, post: Callable[[str], None]) -> None:
        """`token` is the opening scenario, if the site has its own."""
        store = Store(Scenario.from_token(token, PAGE)) if token else welcoming_store()
        self._store = store
        self._await_a_click()
        self._post, self._jobs = post, JobQueue()
        self._bench = Workbench(store, self._jobs.start, repr)
        self._coding = Coding(self._bench, self._flush)
        self._sent: Screen = {}

    @property
    def has_work(self) -> bool:
        return bool(self._jobs)

    def answer(self, requests: str) -> None:
        """All of a list of requests get one answer."""
        self._turn(lambda: list(map(self._answer, json.loads(requests))), answered=True)

    def work(self) -> None:
        self._turn(self._jobs.do_next)

    def _await_a_click(self) -> None:
        """A link may name the student's program, but cannot make it run."""
        self._store.program, self._store.fault = limited(Program.failing(FILE, _NOT_RUN)), None

    def _answer(self, request: Mapping[str, Any]) -> None:
        if request["action"] == "arrive":
            self._await_a_click()
        if request["action"] == "code":
            with self._bench.store.reporting():
                self._coding.answer(request)
        else:
            self._bench.answer(_without_experiments(request))
        if request["action"] == "arrive" and (sheet := request.get("sheet")):
            # So that the page goes on saving to the same piece of recent work.
            self._store.drawing = replace(self._store.drawing, sheet=sheet)
        self._excuse_the_stand_in()

    def _excuse_the_stand_in(self) -> None:
        """Code that waits for a click has not failed, and has no run up to an error."""
        store = self._store
        if str(_NOT_RUN) in store.error:
            store.offer = None
        if store.awaited and store.error == str(_NOT_RUN):
            store.param.update(error="", note=f"This is Algorithm 2. {_NOT_RUN}")

    def _turn(self, act: Callable[[], object], **message: Any) -> None:
        try:
            with redirect_stdout(self._coding.printout):
                act()
            self._flush(**message)
        except Exception:
            traceback.print_exc()
            self._post(json.dumps(message | {"failure": _FAILED}))

    def _flush(self, **message: Any) -> None:
        screen = self._bench.screen() | self._coding.screen()
        parts = {name: text for name, text in screen.items() if self._sent.get(name) != text}
        self._sent = screen
        if parts or message:
            self._post(json.dumps(message | {"parts": parts}))


def _without_experiments(request: Mapping[str, Any]) -> Mapping[str, Any]:
    """That tab only says that they need a server."""
    field = {"view": "name", "arrive": "view"}.get(request["action"])
    return {**request, field: "Run"} if field and request[field] == "Experiments" else request


def unpack_lessons(packed: str, folder: str = "/lessons/own") -> None:
    """The site's own lessons, with their graph files where their relative paths lead."""
    Path(folder).mkdir(parents=True, exist_ok=True)
    for name, data in json.loads(packed).items():
        path = Path(folder, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(b64decode(data))
    os.environ[FOLDER_VARIABLE] = folder
