"""The workbench: it answers one page's requests, and describes what that page is to show."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, replace
from functools import partial
from typing import Any

from kwviz.errors import InputError, one_of
from kwviz.formats import FORMATS
from kwviz.graphs.limits import PAGE
from kwviz.graphs.network import Network
from kwviz.playback import as_json
from kwviz.playback.array_encoding import encode_array
from kwviz.programs.program import Program, is_program, uses_program
from kwviz.workbench.compare_tab import CompareTab
from kwviz.workbench.controls import graph_controls, run_controls
from kwviz.workbench.experiments_tab import ExperimentsTab, PlotRenderer
from kwviz.workbench.export_files import EXPORT_MENUS
from kwviz.workbench.export_queue import ExportQueue
from kwviz.workbench.graph_edits import EDITS, apply_edit
from kwviz.workbench.hunt_task import HuntTask
from kwviz.workbench.lessons_tab import LessonPage, lesson_menu
from kwviz.workbench.link_token import token_head, token_tail
from kwviz.workbench.notice import CompoundError, NoticeButton
from kwviz.workbench.program_failure import RunFailed
from kwviz.workbench.protocol import Handlers, Screen, parse_request
from kwviz.workbench.run_details import RunDetails
from kwviz.workbench.run_json import graph_json, run_json
from kwviz.workbench.shared_cache import weakly_cached
from kwviz.workbench.store import Store
from kwviz.workbench.tasks import JobStarter, Tasks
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


class Workbench:
    """Routes each request to the object that owns its state, and gathers the screen from all of them.

    Its host must call `answer` and the jobs' callbacks one at a time, and send the `screen` after each.
    """

    def __init__(self, visitors_store: Store, start_job: JobStarter, render_plot: PlotRenderer) -> None:
        self._visitors_store = visitors_store
        self._lesson: LessonPage | None = None
        self._lesson_menu = "[]"
        self._run_serial = 0
        self._run_parts: Screen | None = None
        self.tasks = tasks = Tasks(start_job, lambda: self.store.reporting())
        self.hunt = HuntTask(visitors_store, tasks)
        self._details = RunDetails(lambda: self.store.trace, tasks)
        self._compare = CompareTab(visitors_store, tasks)
        self._experiments = ExperimentsTab(visitors_store, tasks, render_plot)
        self._exports = ExportQueue(tasks, self._compare, self._experiments)
        self._upload = Upload(visitors_store, tasks)
        # `self.store` changes when a lesson opens, so a handler must look it up when it is called.
        self._handlers: Handlers = {
            "arrive": self._arrive,
            "view": self._open_view,
            "change": lambda changes: self.store.change(changes),
            **{action: partial(self._edit, action) for action in EDITS},
            "undo": lambda: self.store.undo(),
            "redo": lambda: self.store.redo(),
            "dismiss": lambda: self.store.dismiss(),
            "accept": self._accept,
            "upload": self._upload.receive,
            "read": self._upload.read,
            "discard": self._upload.discard,
            "export": lambda **fields: self._exports.start(self.store, **fields),
            "saved": self._exports.drop_saved_file,
            **self._details.handlers,
            "hunt": self.hunt.start,
            "cancel_hunt": self.hunt.cancel,
            "compare": self._compare.change,
            "experiment": self._experiments.command,
            "lesson": self._open_lesson,
            "leave": self._leave_lesson,
            "explore": lambda step: visitors_store.open(self.store.scenario(step)),
        }
        visitors_store.on_new_run(self._follow_visitors_run)

    @property
    def store(self) -> Store:
        """The store on show, on which the controls act: a lesson's, or else the visitor's."""
        return self._lesson.store if self._lesson else self._visitors_store

    def answer(self, request: Mapping[str, Any]) -> None:
        """Carry out a request. Bad input becomes the notice."""
        try:
            action, fields = parse_request(request)
            self._handlers[action](**fields)
        except InputError as error:
            self.store.report(error)

    def revise(self, version: Program | InputError, text: str = "", *, chosen: bool = False) -> None:
        """Take a new version of the user's program; see `Store.revise`. No request leads here."""
        self.hunt.abandon()  # what it found would be about another program
        self._visitors_store.revise(version, text, chosen=chosen)

    def screen(self) -> Screen:
        self._run_parts = self._run_parts or self._describe_run()
        return {
            "menus": _MENUS,
            "notice": as_json(self._describe_notice()),
            "programFailure": as_json(self._describe_program_failure()),
            **self._run_parts,
            **self._details.screen(),
            **self._compare.screen(),
            **self._experiments.screen(),
            **self._exports.screen(),
            **self._upload.screen(),
            "hunting": as_json(self.hunt.is_running),
            "lessons": self._lesson_menu,
        }

    # Describing the screen

    def _describe_run(self) -> Screen:
        store = self.store
        run, changed = store.current_run, store.current_run.changed_nodes
        page = {
            "serial": self._run_serial,
            "revised": run.is_revision,
            "welcome": self._visitors_store.is_welcome,
            "frame": run.drawing.frame,
            "drawingId": run.drawing.id,
            "generated": run.drawing.generated,
            "canUndo": store.can("undo"),
            "canRedo": store.can("redo"),
            "jump": run.jump and asdict(run.jump),
            "changed": encode_array(changed) if changed is not None and changed.any() else None,
            "controls": graph_controls(store) | run_controls(run.trace.setup),
            "lesson": self._lesson and self._lesson.describe(),
            "tokenTail": token_tail(replace(store.scenario_to_save(), network=run.trace.network)),
        }
        graph = _graph_json_with_token(run.trace.network)
        return {"graph": graph, "run": run_json(run.trace), "page": as_json(page)}

    def _describe_notice(self) -> dict[str, Any]:
        store = self.store
        notice = store.notice
        # While a version fails, the line that is marked is that failure's.
        marks_line = notice and self._listed_source() and not store.user_program.failure
        at = notice.source_line if notice and marks_line else None
        return {
            "serial": f"{self._run_serial}.{store.notice_count}",
            "kind": notice and notice.kind,
            "text": notice.text if notice else "",
            "line": at and at.number,
            "isProgramFailure": isinstance(store.error, RunFailed),
            "action": self._button_label("notice"),
        }

    def _describe_program_failure(self) -> dict[str, Any] | None:
        store = self.store
        if not (failure := store.user_program.failure):
            return None
        return {
            "text": str(failure.error),
            "line": failure.line_in(self._listed_source()),
            "lineText": failure.line_text,
            "action": self._button_label("programFailure"),
            "outdated": uses_program(store.settings, store.user_program.last_good),
        }

    def _listed_source(self) -> Sequence[str]:
        """The lines of the user's program, if that is what the listing shows."""
        program = self.store.user_program.last_good
        return program.file_lines if program and is_program(self.store.settings) else ()

    def _button(self, part: str) -> NoticeButton | None:
        store = self.store
        if one_of("part", part, ("notice", "programFailure")) == "notice":
            return store.notice.action if store.notice else None
        failure = store.user_program.failure
        return store.button_for(failure) if failure else None

    def _button_label(self, part: str) -> str | None:
        return button.label if (button := self._button(part)) else None

    def _resend_run(self) -> None:
        """Have the page load the run anew, even if it equals the last, as after a repeated hunt."""
        self._run_serial += 1
        self._run_parts = None

    def _follow_visitors_run(self) -> None:
        """A new run, such as a hunt's, ends the lesson. One that only follows a saved program does not."""
        if not (self._lesson and self._visitors_store.current_run.is_revision):
            self._show_visitors_run()

    def _show_visitors_run(self) -> None:
        self._lesson = None
        self._compare.refresh()
        self._resend_run()

    # Requests

    def _accept(self, part: str) -> None:
        if button := self._button(part):
            button.run()

    def _edit(self, action: str, **fields: Any) -> None:
        apply_edit(self.store, {"action": action, **fields})

    def _open_view(self, name: str) -> None:
        if one_of("view", name, VIEWS) == "Lessons":
            self._lesson_menu = as_json(lesson_menu())
        else:
            self._leave_lesson()
        self._compare.set_open(name == "Compare")
        if name == "Experiments":
            self._experiments.open()

    def _open_lesson(self, name: str, page: int) -> None:
        self._lesson = LessonPage(name, page)
        self._lesson.store.on_new_run(self._resend_run)
        self._resend_run()

    def _leave_lesson(self) -> None:
        if self._lesson:
            self._visitors_store.set_jump(None)
            self._show_visitors_run()

    def _arrive(
        self,
        mode: str,
        query: Mapping[str, str],
        token: str | None,
        step: Any,
        rival: Any,
        view: str,
        lesson: Mapping[str, Any] | None,
        experiment: Mapping[str, Any] | None,
        drawing_id: str | None,
    ) -> None:
        """Open an address, a link, or the work that a browser saved. A bad field spoils no other.

        `mode` is "first" for a page that has shown nothing yet, "resumed" for one that shows all this
        already, and "replace" to open the work over what is there, which Undo then brings back.
        `rival` holds the settings of Compare's run B.
        """
        one_of("mode", mode, ("first", "resumed", "replace", "over"))  # "over" is an older page's "replace"
        store = self._visitors_store
        errors = [store.error] if mode == "first" and store.error else []
        if self.store.error:
            self.store.dismiss()

        def attempt(call: Callable[..., None], *arguments: Any) -> bool:
            try:
                call(*arguments)
            except InputError as error:
                errors.append(error)
                return False
            return True

        earlier_drawing = store.drawing
        if token is not None:
            attempt(store.open_token, token, step)
        if query and store.drawing is earlier_drawing:  # a scenario overrules the address's parameters
            attempt(apply_query, store, query)
        if mode in ("first", "resumed"):
            store.clear_history()
        if drawing_id:
            store.set_drawing_id(drawing_id)
        if rival is not None:
            attempt(self._compare.restore, rival)
        if experiment:
            attempt(self._experiments.restore, experiment)
        attempt(self._open_view, view)
        if store.error:  # Compare reports for itself that run B fails
            errors.append(store.error)
        if (
            lesson
            and attempt(self._open_lesson, lesson.get("name"), lesson.get("page"))
            and "token" in lesson
        ):
            attempt(self.store.open_token, str(lesson["token"]))
        if mode == "resumed":
            self.store.set_jump(None)
            self.store.dismiss()
        if errors:
            self.store.report(errors[0] if len(errors) == 1 else CompoundError(errors))
        self._resend_run()


@weakly_cached
def _graph_json_with_token(network: Network) -> str:
    return graph_json(network, tokenHead=token_head(network))
