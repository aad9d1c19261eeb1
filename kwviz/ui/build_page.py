"""From a caller's arguments to a page."""

from dataclasses import replace
from functools import partial
from typing import Any

from kwviz.errors import InputError
from kwviz.graphs.network import GraphLike, Network, as_network
from kwviz.model.settings import SETTINGS, Settings, known_settings
from kwviz.programs.guard import ProgramError
from kwviz.programs.program import Program, resolve_algorithm
from kwviz.scenario import Scenario
from kwviz.ui.component import is_served
from kwviz.ui.dashboard import Dashboard
from kwviz.ui.watched_file import WatchedFile
from kwviz.workbench.fault import Attempt, Fault
from kwviz.workbench.runs import limited, without_program
from kwviz.workbench.store import Store, welcoming_store


def build_page(graph: "GraphLike | Scenario | None" = None, **options: Any) -> Dashboard:
    """A page with a store of its own. `options` are settings, or parameters of the component."""
    of_run = (*SETTINGS, "invariants", "program")
    params = {
        name: options.pop(name) for name in list(options) if name in Dashboard.param and name not in of_run
    }
    known_settings({name: options[name] for name in options if name not in of_run})
    return Dashboard(_opening_store() if graph is None and not options else _store(graph, options), **params)


def _store(graph: "GraphLike | Scenario | None", settings: dict[str, Any]) -> Store:
    usual = graph.settings if isinstance(graph, Scenario) else Settings()
    chosen = settings.get("algorithm", usual.algorithm)
    name, program = resolve_algorithm(chosen, settings.pop("invariants", ()), settings.pop("program", None))
    settings["algorithm"] = name
    wanted = replace(usual, **settings)
    if isinstance(graph, Scenario):
        same = graph.of(program).settings
        return Store(replace(graph, settings=wanted, step=graph.step * (wanted == same)), None, program)
    return Store(None if graph is None else as_network(graph), wanted, program)


def served_page(given: Scenario | Network | None, program_file: str | None) -> Dashboard:
    if given is None and program_file is None:
        return build_page()
    file = None if program_file is None else WatchedFile(program_file)
    return Dashboard(partial(served_store, given, file), file)


def served_store(given: Scenario | Network | None, file: WatchedFile | None) -> Store:
    """If the program fails, a built-in algorithm stands in for it and the page says why."""
    if file is None:
        return Store(given)
    version, _ = file.load()
    if isinstance(version, InputError):
        return _store_awaiting(given, Program.failing(file.path, version), Fault(version))
    try:
        if isinstance(given, Scenario):
            return Store(given.of(version), None, version)
        return Store(given, Settings(version.name or Settings.algorithm), version)
    except ProgramError as error:
        store = _store_awaiting(given, version, Fault(error))
        settings = given.settings if isinstance(given, Scenario) else store.settings
        tried = replace(settings, algorithm=version.name or settings.algorithm)
        store.fault = Fault.in_run(error, Attempt(limited(version), store.drawing, tried))
        return store


def _store_awaiting(given: Scenario | Network | None, program: Program, fault: Fault) -> Store:
    if isinstance(given, Scenario):
        given = without_program(given)
    store = Store(given, None, program if program.name else None)
    store.awaited, store.error, store.fault = program.name, str(fault.error), fault
    return store


def _opening_store() -> Store:
    return welcoming_store() if is_served() else Store()
