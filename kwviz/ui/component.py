"""What the player and the dashboard share: a step and a selection that Python and the page both move."""

import json
import sys
from collections.abc import Callable, Hashable, Mapping
from typing import Any, ClassVar

import panel as pn
import param
from bokeh.document import Document
from panel.custom import JSComponent
from panel.io.state import set_curdoc

from kwviz.errors import InputError
from kwviz.playback import as_json
from kwviz.simulation.trace import Trace
from kwviz.ui.session import Session
from kwviz.workbench.tasks import Starter


def is_served() -> bool:
    return bool(pn.state.curdoc and pn.state.curdoc.session_context)


def wrapped(message: Mapping[str, Any]) -> str:
    """A line of JSON that names the parts, and then a line for each, which spares escaping them."""
    parts = message.get("parts", {})
    return "\n".join([as_json({**message, "parts": list(parts)}), *parts.values()])


def _load_panel_into_a_notebook() -> None:
    """Inline, so that it needs no internet. A notebook that has loaded Panel keeps its own settings."""
    in_ipython = "IPython" in sys.modules and sys.modules["IPython"].get_ipython()
    if in_ipython and not is_served() and not pn.extension._loaded:
        pn.extension(inline=True)


class _Node(param.Parameter):  # type: ignore[type-arg]
    """A node's label, or None."""

    def __set__(self, owner: Any, label: Any) -> None:
        trace = getattr(owner, "trace", None)
        if label is not None and trace is not None and label not in trace.network.labels:
            raise InputError(f"The graph has no node {label!r:.60}.")
        super().__set__(owner, label)


class SyncedComponent(JSComponent):
    trace: Any = param.ClassSelector(class_=Trace, doc="The run on show.")
    step: Any = param.Integer(default=0, bounds=(0, None), doc="The step on show.")
    selected: Any = _Node(default=None, doc="The label of the selected node, or None.")
    opening: Any = param.String(doc="Internal: the message that the page starts from.")

    # Everything else travels in the session's messages, which keep their order.
    _rename: ClassVar[Mapping[str, str | None]] = dict.fromkeys(("trace", "step", "selected"))

    def __init__(self, build: Callable[[Starter], Any], **params: Any) -> None:
        _load_panel_into_a_notebook()
        self._session = Session(build, lambda message: self._send_msg(wrapped(message)), self._after_turn)
        self._served = is_served()
        self._place: dict[str, Any] = {}
        """The step and the selection as the page is known to have them."""
        if not params.keys() & {"width", "sizing_mode"}:
            params["sizing_mode"] = "stretch_width"
        super().__init__(**{"margin": 0} | params)  # type: ignore[no-untyped-call]

    def _after_turn(self) -> None:
        """Bring the parameters up to date with the workbench."""

    def _start_at(self, step: Any = None, selected: Any = None) -> None:
        """A negative step counts from the end."""
        if step is not None:
            self.step = self.trace.checked_step(step)
        self.selected = selected

    def _constants_of_page(self) -> dict[str, Any]:
        return {"served": self._served}

    def _renew_opening(self) -> None:
        """A page that has spoken asks for what it lacks."""
        if not self._session.has_page:
            message = self._session.opening() | {"place": self._wire_place()}
            self.opening = wrapped(self._constants_of_page() | message)

    def _fitted_to(self, trace: Trace) -> dict[str, Any]:
        """The step and the selection as far as `trace` has them, to be set together with it."""
        last = len(trace) - 1
        self._place = {
            "step": min(self.step, last),
            "selected": self.selected if self.selected in trace.network.labels else None,
        }
        self.param.step.bounds = (0, last)
        return dict(self._place)

    def _wire_place(self) -> dict[str, Any]:
        return {"step": self.step, "selected": None if self.selected is None else str(self.selected)}

    @param.depends("step", "selected", watch=True)
    def _move_the_page(self) -> None:
        moved = [name for name, value in self._place.items() if getattr(self, name) != value]
        if moved:
            self._place = {"step": self.step, "selected": self.selected}
            self._session.tell(place={name: self._wire_place()[name] for name in moved})
            self._renew_opening()

    def _process_bokeh_event(self, doc: Document, event: Any) -> None:
        """As Panel does, without marking the app busy: that would flash a host's spinner at every step."""
        with set_curdoc(doc):
            self._process_event(event)

    def _handle_msg(self, data: Any) -> None:
        message = json.loads(data)
        self._session.attach(pn.state.curdoc)
        if message["action"] == "place":
            try:
                self._follow_the_page(message["step"], message["selected"])
            finally:  # a watcher may raise
                self._session.tell(
                    noted=True, place={name: message[name] for name in ("step", "selected", "by")}
                )
        elif message["action"] == "hello":
            out_of_date = message["number"] != self._session.number
            self._session.tell(place=self._wire_place() if out_of_date else None)
        else:
            self._session.receive(message)

    def _follow_the_page(self, step: int, name: str | None) -> None:
        self._after_turn()
        if self.trace is None:
            return
        labels = self.trace.network.labels if name is not None else ()
        selected: Hashable | None = next((label for label in labels if str(label) == name), None)
        self._place = {"step": min(step, len(self.trace) - 1), "selected": selected}
        self.param.update(**self._place)
