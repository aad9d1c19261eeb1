"""Checks the page's requests against their declarations in web/connection/requests.json.

The parts of the screen, which travel the other way, are declared in web/connection/protocol.d.ts.
"""

from collections.abc import Callable, Mapping
from numbers import Real
from typing import Any

from kwviz.errors import InputError, one_of
from kwviz.web import REQUESTS

Screen = dict[str, str]
"""Parts of the screen by name, each as JSON."""
Handlers = dict[str, Callable[..., None]]
"""For each request's action, the function that takes its fields as keyword arguments."""

WORKBENCH_REQUESTS = {action: each for action, each in REQUESTS.items() if not each.get("siteOnly")}
_TYPES: dict[str, type] = {
    "string": str,
    "integer": int,
    "number": Real,
    "boolean": bool,
    "object": dict,
    "array": list,
    "null": type(None),
    "any": object,  # what a user typed, which its handler checks and refuses by name
}


def parse_request(request: Mapping[str, Any]) -> tuple[str, dict[str, Any]]:
    """The action and its fields. A field that is left out is None."""
    request = _with_current_names(request)
    action = one_of("request", request.get("action"), WORKBENCH_REQUESTS)
    fields = {}
    for name, types in WORKBENCH_REQUESTS[action]["fields"].items():
        fields[name] = value = request.get(name)
        if not isinstance(value, tuple(_TYPES[each] for each in types.split(" or "))):
            raise InputError(f"The request to {action} cannot have {value!r:.60} as its {name}.")
    return action, fields


def _with_current_names(request: Mapping[str, Any]) -> Mapping[str, Any]:
    """Accept the work and unsent edits of an older release's page, which does not reload while it has any."""
    if request.get("action") == "link":
        return {**request, "action": "toggle_edge"}
    return {"mode": request.get("manner"), **request}
