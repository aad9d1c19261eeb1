"""All that a page may ask of a workbench, and all that it is shown."""

from collections.abc import Mapping
from types import UnionType
from typing import Any

from kwviz.errors import InputError, one_of

Screen = dict[str, str]
"""Some of `PARTS`, each as JSON. A host passes on those that differ from what it last sent."""

PARTS = {
    "menus": "the formats that can be opened and exported",
    "graph": "the graph on show, and the head of its link token",
    "run": "every step of the run on show; equal for all visitors who ask for that run",
    "page": "what is this visitor's own about the run: controls, lesson, undo and the token's tail",
    "optimum": "the solver's bounds for the run, once they are asked for and known",
    "chain": "the proof that was last asked for, if it belongs to the run on show",
    "notice": "the error or note on show, and what its button offers",
    "fault": "why the latest version of the user's program does not run, if it does not",
    "hunting": "whether a search is under way",
    "rival": "every step of Compare's run B",
    "comparison": "run B's controls, and the clock that it shares with run A",
    "scoreboard": "every algorithm on this graph",
    "experiment": "the Experiments tab's controls and words",
    "plots": "the experiment's plots",
    "progress": "the share of the experiment that is done",
    "lessons": "the menu of lessons",
    "preview": "what came of the latest request to read the uploaded file",
    "file": "an export, until the page says that it has saved it",
}

# `object` is a user's own input, which the one who takes it checks and refuses by name.
REQUESTS: dict[str, dict[str, type | UnionType]] = {
    "arrive": {
        "query": dict,
        "token": str | None,
        "step": object,
        "rival": object,
        "view": str,
        "lesson": dict | None,
        "experiment": dict | None,
        "manner": str,
    },
    "view": {"name": str},
    "change": {"changes": dict},
    "add": {"at": list},
    "move": {"node": str, "at": list},
    "delete": {"node": str},
    "link": {"node": str, "partner": str},
    "cost": {"node": str, "cost": object},
    "input": {"node": str, "text": str},
    "clear": {},
    "undo": {},
    "redo": {},
    "dismiss": {},
    "accept": {"part": str},
    "upload": {"file": str, "start": int, "piece": str},
    "read": {
        "file": str,
        "name": str,
        "size": int,
        "asking": str,
        "wish": str,
        "format": str | None,
        "header": bool | None,
        "separator": str | None,
        "sheet": str | int | None,
        "columns": dict | None,
        "radius": str | None,
    },
    "discard": {},
    "export": {"view": str, "kind": str, "step": int, "show": str | None},
    "saved": {},
    "solve": {},
    "prove": {"name": str, "step": int, "node": int | None},
    "hunt": {"invariant": str, "unit_disk": bool, "tightest": bool | None},
    "compare": {"changes": object},
    "experiment": {"command": str, "value": object},
    "lesson": {"name": str, "page": object},
    "leave": {},
    "explore": {"step": int},
}


def read(request: Mapping[str, Any]) -> tuple[str, dict[str, Any]]:
    """The action and its fields. A field that is left out is None."""
    action = one_of("request", request.get("action"), REQUESTS)
    fields = {name: request.get(name) for name in REQUESTS[action]}
    for name, kind in REQUESTS[action].items():
        if not isinstance(fields[name], kind):
            raise InputError(f"The request to {action} cannot have {fields[name]!r:.60} as its {name}.")
    return action, fields
