"""Settings from the page's URL."""

from collections.abc import Callable, Mapping
from typing import Any

from kwviz.errors import InputError, whole_number
from kwviz.model.settings import SETTINGS
from kwviz.workbench.drawing import Recipe
from kwviz.workbench.store import Jump, Store

_TYPES: dict[str, Callable[[str], Any]] = {
    # A switch is 0 or 1.
    **{name: int if setting.kind is bool else setting.kind for name, setting in SETTINGS.items()},
    "shape": str,
    "n": int,
    "radius": float,
    "graph_seed": int,
    "step": int,
}
PARAMETERS = list(_TYPES)
_GENERATOR = ("shape", "n", "radius", "graph_seed")


def apply_query(store: Store, query: Mapping[str, str]) -> None:
    """Apply the good parameters, and report each bad one."""
    if store.welcome and any(name in query for name in _TYPES):
        # The example is for the bare address only: parameters count from the usual graph.
        store.welcome, store.drawing = False, Recipe().drawing()
        store.change({})
    problems, values = [], {}
    for name, convert in _TYPES.items():
        try:
            if name in query:
                values[name] = convert(str(query[name]))
        except ValueError:
            problems.append(f"{name} must be a {'whole ' * (convert is int)}number, not {query[name]!r:.60}.")
    step = values.pop("step", store.jump.step if store.jump else 0)

    def attempt(changes: dict[str, Any]) -> str:
        if not changes:
            return ""
        store.change(changes)
        store.note = ""  # the visitor never saw a graph that the address replaces
        return str(store.error)

    if attempt(values):
        # These go together, since a large n may fit the limits only with its small radius.
        recipe = {name: values.pop(name) for name in _GENERATOR if name in values}
        if attempt(recipe):
            values = recipe | values
        problems += filter(None, (attempt({name: value}) for name, value in values.items()))
    try:
        whole_number("step", step, 0, len(store.trace) - 1)
    except InputError as error:
        problems.append(str(error))
    if problems:
        store.error = f"Part of this link was not used. {' '.join(problems)}"
    store.jump = Jump(min(max(int(step), 0), len(store.trace) - 1))
