"""The base class of the Player and Dashboard components."""

import json
import sys
from collections.abc import Callable, Hashable, Mapping
from typing import Any, ClassVar

import panel as pn
import param
from bokeh.document import Document
from panel.custom import JSComponent
from panel.io.resources import get_dist_path
from panel.io.state import set_curdoc

from kwviz.errors import InputError
from kwviz.playback import as_json
from kwviz.simulation.trace import Trace
from kwviz.ui.session import Session
from kwviz.workbench.tasks import JobStarter


def is_served() -> bool:
    return bool(pn.state.curdoc and pn.state.curdoc.session_context)


def encode_message(message: Mapping[str, Any]) -> str:
    """A line of JSON that names the parts, and then a line for each, which spares escaping them."""
    parts = message.get("parts", {})
    return "\n".join([as_json({**message, "parts": list(parts)}), *parts.values()])


def _load_panel_into_a_notebook() -> None:
    """Load it inline, so that it needs no internet. A notebook that has loaded Panel keeps its settings."""
    in_ipython = "IPython" in sys.modules and sys.modules["IPython"].get_ipython()
    if in_ipython and not is_served() and not pn.extension._loaded:
        pn.extension(inline=True)


def _serve_panels_stylesheets() -> None:
    """Have a served page take Panel's stylesheets from its own server.

    Panel sees to that only as it writes the page's HTML. With `--num-procs`, the websocket may reach another
    process, which builds the page anew and would point to Panel's CDN.
    """
    if pn.state.curdoc and is_served():
        pn.state.curdoc.template_variables.setdefault("dist_url", get_dist_path())


class _NodeLabel(param.Parameter):  # type: ignore[type-arg]
    """A node's label, or None."""

    def __set__(self, owner: Any, label: Any) -> None:
        trace = getattr(owner, "trace", None)
        if label is not None and trace is not None and label not in trace.network.labels:
            raise InputError(f"The graph has no node {label!r:.60}.")
        super().__set__(owner, label)


class SyncedComponent(JSComponent):
    """Hosts a workbench, and keeps the position (step and selected node) equal in Python and the page."""

    trace: Any = param.ClassSelector(class_=Trace, doc="The run on show.")
    step: Any = param.Integer(default=0, bounds=(0, None), doc="The step on show.")
    selected: Any = _NodeLabel(default=None, doc="The label of the selected node, or None.")
    opening: Any = param.String(doc="Internal: the message that the page starts from.")

    # Everything else travels in the session's messages, which keep their order.
    _rename: ClassVar[Mapping[str, str | None]] = dict.fromkeys(("trace", "step", "selected"))

    def __init__(self, build: Callable[[JobStarter], Any], **params: Any) -> None:
        _load_panel_into_a_notebook()
        _serve_panels_stylesheets()
        self._session = Session(
            build, lambda message: self._send_msg(encode_message(message)), self._after_turn
        )
        self._served = is_served()
        self._page_position: dict[str, Any] = {}
        """The step and the selection as the page is known to have them."""
        if not params.keys() & {"width", "sizing_mode"}:
            params["sizing_mode"] = "stretch_width"
        super().__init__(**{"margin": 0} | params)  # type: ignore[no-untyped-call]

    def _after_turn(self) -> None:
        """Bring the parameters up to date with the workbench."""

    def _start_at(self, step: Any = None, selected: Any = None) -> None:
        """Set the first position. A negative step counts from the end."""
        if step is not None:
            self.step = self.trace.checked_step(step)
        self.selected = selected

    def _page_constants(self) -> dict[str, Any]:
        return {"served": self._served}

    def _renew_opening(self) -> None:
        """Rewrite the message that a page starts from, unless a page is there already."""
        if not self._session.has_page:
            message = self._session.opening() | {"position": self._position_message()}
            self.opening = encode_message(self._page_constants() | message)

    def _clamp_position(self, trace: Trace) -> dict[str, Any]:
        """Bring the position within `trace`, and return it, to be set together with that trace."""
        last = len(trace) - 1
        self._page_position = {
            "step": min(self.step, last),
            "selected": self.selected if self.selected in trace.network.labels else None,
        }
        self.param.step.bounds = (0, last)
        return dict(self._page_position)

    def _position_message(self) -> dict[str, Any]:
        return {"step": self.step, "selected": None if self.selected is None else str(self.selected)}

    @param.depends("step", "selected", watch=True)
    def _move_the_page(self) -> None:
        moved = [name for name, value in self._page_position.items() if getattr(self, name) != value]
        if moved:
            self._page_position = {"step": self.step, "selected": self.selected}
            self._session.tell(position={name: self._position_message()[name] for name in moved})
            self._renew_opening()

    def _process_bokeh_event(self, doc: Document, event: Any) -> None:
        """Handle an event as Panel does, but without marking the app busy, which would flash a spinner."""
        with set_curdoc(doc):
            self._process_event(event)

    def _handle_msg(self, data: Any) -> None:
        message = json.loads(data)
        self._session.attach(pn.state.curdoc)
        if message["action"] == "position":
            try:
                self._follow_the_page(message["step"], message["selected"])
            finally:  # a watcher may raise
                self._session.tell(
                    positionReceived=True,
                    position={name: message[name] for name in ("step", "selected", "by")},
                )
        elif message["action"] == "hello":
            out_of_date = message["number"] != self._session.last_message_number
            self._session.tell(position=self._position_message() if out_of_date else None)
        else:
            self._session.receive(message)

    def _follow_the_page(self, step: int, name: str | None) -> None:
        self._after_turn()
        if self.trace is None:
            return
        labels = self.trace.network.labels if name is not None else ()
        selected: Hashable | None = next((label for label in labels if str(label) == name), None)
        self._page_position = {"step": min(step, len(self.trace) - 1), "selected": selected}
        self.param.update(**self._page_position)
