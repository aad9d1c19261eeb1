"""From a caller's arguments to a page."""

from dataclasses import replace
from functools import partial
from typing import Any

from kwviz.errors import InputError
from kwviz.graphs.network import GraphLike, Network, as_network
from kwviz.model.settings import NAMES, Settings, known_settings
from kwviz.programs.guard import ProgramError
from kwviz.programs.program import Program, named
from kwviz.scenario import Scenario
from kwviz.ui.dashboard import Dashboard
from kwviz.ui.part import is_served
from kwviz.workbench.drawing import EXAMPLE
from kwviz.workbench.runs import without_program
from kwviz.workbench.store import Store


def build_page(graph: "GraphLike | Scenario | None" = None, **options: Any) -> Dashboard:
    """A page with a store of its own. `options` are settings, or parameters of the component."""
    of_run = (*NAMES, "invariants", "program")
    params = {
        name: options.pop(name) for name in list(options) if name in Dashboard.param and name not in of_run
    }
    known_settings({name: options[name] for name in options if name not in of_run})
    return Dashboard(_opening_store() if graph is None and not options else _store(graph, options), **params)


def _store(graph: "GraphLike | Scenario | None", settings: dict[str, Any]) -> Store:
    usual = graph.settings if isinstance(graph, Scenario) else Settings()
    chosen = settings.get("algorithm", usual.algorithm)
    name, program = named(chosen, settings.pop("invariants", ()), settings.pop("program", None))
    settings["algorithm"] = name
    wanted = replace(usual, **settings)
    if isinstance(graph, Scenario):
        same = graph.of(program).settings
        return Store(replace(graph, settings=wanted, step=graph.step * (wanted == same)), None, program)
    return Store(None if graph is None else as_network(graph), wanted, program)


def served_page(given: Scenario | Network | None, program_file: str | None) -> Dashboard:
    if given is None and program_file is None:
        return build_page()
    return Dashboard(partial(served_store, given, program_file))


def served_store(given: Scenario | Network | None, program_file: str | None) -> Store:
    """The file is read for each visit, so a reload shows an edit. If it fails, the page says why."""
    if program_file is None:
        return Store(given)
    program = None
    try:
        program = Program.load(program_file)
        if isinstance(given, Scenario):
            return Store(given.of(program), None, program)
        return Store(given, Settings(program.name or Settings.algorithm), program)
    except InputError as error:
        if program is None:
            program = Program.failing(program_file, error)
        elif not isinstance(error, ProgramError):
            raise
        if isinstance(given, Scenario):
            given = without_program(given)
        store = Store(given, None, program if program.name else None)
        store.awaited, store.error = program.name, str(error)
        return store


def _opening_store() -> Store:
    if not is_served():
        return Store()
    store = Store(EXAMPLE)
    store.welcome = True
    return store
