"""Applies the parameters of the page's URL."""

from collections.abc import Callable, Mapping
from typing import Any

from kwviz.errors import InputError, whole_number
from kwviz.model.settings import SETTINGS
from kwviz.workbench.notice import CompoundError
from kwviz.workbench.store import Jump, Store

_GENERATOR_TYPES = {"shape": str, "n": int, "radius": float, "graph_seed": int}
_TYPES: dict[str, Callable[[str], Any]] = {
    # A switch is 0 or 1.
    **{name: int if setting.kind is bool else setting.kind for name, setting in SETTINGS.items()},
    **_GENERATOR_TYPES,
    "step": int,
}
URL_PARAMETERS = list(_TYPES)


def apply_query(store: Store, query: Mapping[str, str]) -> None:
    """Apply the good parameters, and then raise an error that names each bad one."""
    if store.is_welcome and any(name in query for name in _TYPES):
        store.leave_welcome()  # parameters count from the usual graph
    values, errors = _parse(query)
    step = values.pop("step", store.jump.step if store.jump else 0)
    if _error_of_change(store, values):
        # These go together, since a large n may fit the limits only with its small radius.
        of_graph = {name: values.pop(name) for name in _GENERATOR_TYPES if name in values}
        if _error_of_change(store, of_graph):
            values = of_graph | values
        for name, value in values.items():
            if error := _error_of_change(store, {name: value}):
                errors.append(error)
    last = len(store.trace) - 1
    try:
        whole_number("step", step, 0, last)
    except InputError as error:
        errors.append(error)
    store.set_jump(Jump(min(max(step, 0), last)))
    if errors:
        raise CompoundError(errors, "Part of this link was not used.")


def _parse(query: Mapping[str, str]) -> tuple[dict[str, Any], list[InputError]]:
    values, errors = {}, []
    for name, convert in _TYPES.items():
        try:
            if name in query:
                values[name] = convert(str(query[name]))
        except ValueError:
            expected = "a whole number" if convert is int else "a number"
            errors.append(InputError(f"{name} must be {expected}, not {query[name]!r:.60}."))
    return values, errors


def _error_of_change(store: Store, changes: dict[str, Any]) -> InputError | None:
    """Make the changes, or return why they cannot be made."""
    if not changes:
        return None
    try:
        store.change(changes)
    except InputError as error:
        return error
    if not store.error:
        store.dismiss()  # a note that the graph was replaced: the visitor never saw that graph
    return None
