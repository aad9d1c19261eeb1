"""What Undo and Redo bring back."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal

from kwviz.errors import InputError
from kwviz.model.settings import SETTINGS, Settings
from kwviz.workbench.limited_runs import fitted_to_graph
from kwviz.workbench.page_graph import Drawing, same_graph
from kwviz.workbench.shared_cache import graph_bytes

MAX_BYTES = 64 * 10**6
MAX_STEPS = 500
Direction = Literal["undo", "redo"]


@dataclass(frozen=True)
class _Snapshot:
    drawing: Drawing
    settings: Mapping[str, Any]
    """The settings that are restored with the drawing. The others stay as they are."""


class UndoHistory:
    """The Undo and Redo stacks. Each forgets its oldest entries when it grows too long or too large."""

    def __init__(self) -> None:
        self._stacks: dict[Direction, list[_Snapshot]] = {"undo": [], "redo": []}

    def can(self, direction: Direction) -> bool:
        return bool(self._stacks[direction])

    def clear(self) -> None:
        for stack in self._stacks.values():
            stack.clear()

    def record_opening(
        self, old: Drawing, old_settings: Settings, new: Drawing, new_settings: Settings
    ) -> None:
        """Note that a whole run replaces the old one. If it is the same, as on a reload, nothing is noted."""
        if new_settings != old_settings or not same_graph(new.network, old.network):
            self._push("undo", old, old_settings, SETTINGS)
            self._stacks["redo"].clear()

    def record_change(self, old: Drawing, old_settings: Settings, new: Drawing) -> None:
        """Note that the graph changes. One sweep of a slider is one step, and leaves the Redo stack alone."""
        if new.origin == "user" or new.origin != old.origin:
            loses_crash = fitted_to_graph(old_settings, new.network) != old_settings
            self._push("undo", old, old_settings, ["crash"] if loses_crash else [])
        if new.origin == "user":
            self._stacks["redo"].clear()

    def peek(self, direction: Direction, settings: Settings) -> tuple[Drawing, Settings]:
        """What one step in this direction leads to, from these settings."""
        if not self.can(direction):
            raise InputError(f"There is nothing to {direction}.")
        snapshot = self._stacks[direction][-1]
        restored = replace(settings, **snapshot.settings)
        return snapshot.drawing, fitted_to_graph(restored, snapshot.drawing.network)

    def step(self, direction: Direction, old: Drawing, old_settings: Settings) -> None:
        """Take that step, and keep what it leaves for a step the other way."""
        snapshot = self._stacks[direction].pop()
        self._push("redo" if direction == "undo" else "undo", old, old_settings, snapshot.settings)

    def _push(self, direction: Direction, drawing: Drawing, settings: Settings, names: Iterable[str]) -> None:
        stack = self._stacks[direction]
        stack.append(_Snapshot(drawing, {name: getattr(settings, name) for name in names}))
        del stack[:-MAX_STEPS]
        while len(stack) > 1 and sum(graph_bytes(each.drawing.network) for each in stack) > MAX_BYTES:
            del stack[0]
