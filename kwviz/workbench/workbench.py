"""The workbench: it takes requests, and says what the page should show."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import asdict, replace
from functools import partial
from itertools import count
from typing import Any

from param.parameterized import discard_events

from kwviz.errors import InputError, one_of
from kwviz.formats import FORMATS
from kwviz.graphs.limits import PAGE
from kwviz.graphs.network import Network
from kwviz.playback import as_json
from kwviz.playback.array_encoding import encode_array
from kwviz.programs.guard import ProgramError
from kwviz.programs.program import Program, is_program
from kwviz.scenario import Scenario
from kwviz.workbench.compare_tab import Comparing
from kwviz.workbench.controls import graph_controls, run_controls
from kwviz.workbench.experiments_tab import Drawer, Experimenting
from kwviz.workbench.export_files import EXPORT_MENUS
from kwviz.workbench.export_queue import Exporting
from kwviz.workbench.fault import Fault
from kwviz.workbench.graph_edits import EDITS, apply_edit
from kwviz.workbench.hunt_task import Hunting
from kwviz.workbench.lesson_page import OpenPage, lesson_menu
from kwviz.workbench.link_token import token_head, token_tail
from kwviz.workbench.protocol import Screen, read
from kwviz.workbench.shared_cache import once_for_each
from kwviz.workbench.showing import Proving, Solving, graph_text, run_text
from kwviz.workbench.store import Offer, Store
from kwviz.workbench.tasks import Starter, Tasks
from kwviz.workbench.upload import Upload
from kwviz.workbench.url_query import apply_query

VIEWS = ("Run", "Compare", "Experiments", "Lessons")
_MENUS = as_json(
    {
        "largestFile": PAGE.file_bytes,
        "formats": [(key, each.title) for key, each in FORMATS.items()],
        "exports": EXPORT_MENUS,
    }
)


@once_for_each
def _graph_with_token(network: Network) -> str:
    return graph_text(network, tokenHead=token_head(network))


class Workbench:
    """Its host calls `answer` and the jobs' callbacks one at a time, and looks at `screen` after each."""

    def __init__(self, store: Store, start_job: Starter, draw: Drawer) -> None:
        self._own = store
        self._lesson: OpenPage | None = None
        self._serials = count()
        self._run_serial = self._notice_serial = 0
        self._run: tuple[int, Screen] = -1, {}
        self._lessons = "[]"
        self.tasks = tasks = Tasks(start_job, lambda: self.store.reporting())
        self._solving = Solving(tasks)
        self._proving = Proving()
        self._comparing = Comparing(store, tasks)
        self._experimenting = Experimenting(store, tasks, draw)
        self._exporting = Exporting(tasks, self._comparing, self._experimenting)
        self._upload = Upload(store, tasks)
        self._handlers: dict[str, Callable[..., None]] = {
            "arrive": self._arrive,
            "view": self._view,
            "change": lambda changes: self.store.change(changes),
            **{action: partial(self._edit, action) for action in EDITS},
            "dismiss": lambda: self.store.dismiss(),
            "accept": self._accept,
            "upload": self._upload.receive,
            "read": self._upload.read,
            "discard": self._upload.discard,
            "export": lambda **fields: self._exporting.start(self.store, **fields),
            "saved": self._exporting.forget,
            "solve": lambda: self._solving.ask(self.store.trace),
            "prove": lambda **fields: self._proving.ask(self.store.trace, **fields),
            "hunt": Hunting(store, tasks).toggle,
            "compare": self._comparing.change,
            "experiment": self._experimenting.command,
            "lesson": self._open_lesson,
            "leave": self._leave_lesson,
            "explore": lambda step: store.open(self.store.scenario(step)),
        }
        self._follow(store)

    @property
    def store(self) -> Store:
        """The one on show, on which the controls act: a lesson's, or else the visitor's own."""
        return self._lesson.store if self._lesson else self._own

    def answer(self, request: Mapping[str, Any]) -> None:
        with self.store.reporting():
            action, fields = read(request)
            self._handlers[action](**fields)

    def revise(self, version: Program | InputError, text: str = "", *, chosen: bool = False) -> None:
        """Take a new version of the user's program, or the error of loading it and the `text` that failed.

        The graph, the settings and the place stay. If the version fails, so does the last good run.
        A version that is `chosen` takes the place of whichever algorithm is on show.
        Only the host can call this: no request leads here.
        """
        self.tasks.stop("hunt")  # what it found would be about another program
        with discard_events(self._own) if self._lesson else nullcontext():
            self._own.revise(version, text, chosen=chosen)

    def screen(self) -> Screen:
        store = self.store
        if self._run[0] != self._run_serial:
            self._run = self._run_serial, self._run_on_show()
        notice = {"text": store.error or store.note, "bad": bool(store.error), "serial": self._notice_serial}
        return {
            "menus": _MENUS,
            "notice": as_json(notice | {"line": self._refused_line(), "offer": self._label("notice")}),
            "fault": as_json(store.fault and self._described(store.fault)),
            **self._run[1],
            **self._solving.screen(store.trace),
            **self._proving.screen(store.trace),
            **self._comparing.screen(),
            **self._experimenting.screen(),
            **self._exporting.screen(),
            **self._upload.screen(),
            "hunting": as_json("hunt" in self.tasks),
            "lessons": self._lessons,
        }

    def _offer(self, part: str) -> Offer | None:
        store = self.store
        if one_of("part", part, ("notice", "fault")) == "fault":
            return store.offer_for(store.fault)
        return store.offer if store.offer and store.offer.about in (store.error or store.note) else None

    def _label(self, part: str) -> str | None:
        return offer.label if (offer := self._offer(part)) else None

    def _accept(self, part: str) -> None:
        if offer := self._offer(part):
            offer.take()

    def _listed(self) -> Sequence[str]:
        """The program's text, if that is what the listing shows."""
        store = self.store
        return store.program.file_lines if store.program and is_program(store.settings) else ()

    def _refused_line(self) -> int | None:
        """Where the program failed in a run that a control asked for."""
        store = self.store
        on_show = store.error.endswith(str(store.refusal)) and self._listed() and not store.fault
        return store.refusal.line if on_show and isinstance(store.refusal, ProgramError) else None

    def _described(self, fault: Fault) -> dict[str, Any]:
        program = self.store.program
        return {
            "text": str(fault.error),
            "line": fault.line_in(self._listed()),
            "wording": fault.wording,
            "offer": self._label("fault"),
            "outdated": bool(program and program.name in (None, self.store.settings.algorithm)),
        }

    def _run_on_show(self) -> Screen:
        store = self.store
        trace, changed = store.trace, store.changed
        page = {
            # An equal run must reach the browser too, as after a repeated hunt.
            "serial": self._run_serial,
            "revised": trace is store.revised,
            "welcome": self._own.welcome,
            "frame": store.drawing.frame,
            "sheet": store.drawing.sheet,
            "generated": store.drawing.generated,
            "canUndo": bool(store.past),
            "canRedo": bool(store.future),
            "jump": store.jump and asdict(store.jump),
            "changed": encode_array(changed) if changed is not None and changed.any() else None,
            "controls": graph_controls(store) | run_controls(trace.setup),
            "lesson": self._lesson and self._lesson.described(),
            "tokenTail": token_tail(replace(store.work(), network=trace.network)),
        }
        return {"graph": _graph_with_token(trace.network), "run": run_text(trace), "page": as_json(page)}

    def _follow(self, store: Store) -> None:
        store.param.watch(lambda _: self._show(store), "trace", onlychanged=False)
        store.param.watch(lambda *_: self._renew_notice(store), ["error", "note"])
        self._show(store)

    def _show(self, store: Store) -> None:
        """A new run of the visitor's own, such as a hunt's, ends the lesson."""
        if store is self._own:
            self._lesson = None
            self._comparing.refresh()
        self._run_serial = self._notice_serial = next(self._serials)

    def _renew_notice(self, store: Store) -> None:
        """Notes from behind a lesson wait for the visitor's return, but errors do not."""
        if store is self.store:
            self._notice_serial = next(self._serials)
        elif store.error:
            self.store.error = store.error

    def _edit(self, action: str, **fields: Any) -> None:
        apply_edit(self.store, {"action": action, **fields})

    def _view(self, name: str) -> None:
        if one_of("view", name, VIEWS) == "Lessons":
            self._lessons = as_json(lesson_menu())
        else:
            self._leave_lesson()
        self._comparing.set_open(name == "Compare")
        if name == "Experiments":
            self._experimenting.begin()

    def _open_lesson(self, name: str, page: int) -> None:
        self._lesson = OpenPage(name, page)
        self._follow(self._lesson.store)

    def _leave_lesson(self) -> None:
        if self._lesson:
            self._own.jump = None
            self._show(self._own)

    def _arrive(
        self,
        query: Mapping[str, str],
        token: str | None,
        step: Any,
        rival: Any,
        view: str,
        lesson: Mapping[str, Any] | None,
        experiment: Mapping[str, Any] | None,
        manner: str,
    ) -> None:
        """Take up an address, a link, or the work that a browser kept. A faulty piece spoils no other.

        `manner` is "first" for a page that has shown nothing yet, and "resumed" for one that shows all this
        already. Anything else opens the work over what is there, which Undo brings back.
        """
        own, problems = self._own, [self._own.error] * (manner == "first")

        def attempt(piece: Callable[..., None], *arguments: Any) -> bool:
            store = self.store
            store.error = ""
            with store.reporting():
                piece(*arguments)
            problems.append(store.error)
            return not store.error

        drawing = own.drawing
        if token is not None:
            attempt(open_token, own, token, step)
        if own.drawing is drawing and query:
            attempt(apply_query, own, query)
        if manner in ("first", "resumed"):
            own.forget_history()
        if rival is not None:
            attempt(self._comparing.adopt, rival)
        if experiment:
            attempt(self._experimenting.adopt, experiment)
        attempt(self._view, view)
        if (
            lesson
            and attempt(self._open_lesson, lesson.get("name"), lesson.get("page"))
            and "token" in lesson
        ):
            attempt(open_token, self.store, str(lesson["token"]), None)
        if manner == "resumed":
            self.store.jump, self.store.note = None, ""
        self.store.error = " ".join(filter(None, dict.fromkeys(problems)))
        self._run_serial = next(self._serials)


def open_token(store: Store, token: str, step: Any) -> None:
    """The graph opens even if its program does not run."""
    scenario = Scenario.from_token(token, PAGE)
    store.open(scenario if step is None else replace(scenario, step=step))
    if store.error and is_program(scenario.settings):
        store.open_without_program(scenario)
