"""Builds the dashboard from the arguments of `kwviz.dashboard` or of `kwviz serve`."""

from dataclasses import replace
from functools import partial
from typing import Any

from kwviz.errors import InputError
from kwviz.graphs.network import GraphLike, Network, as_network
from kwviz.model.settings import SETTINGS, Settings, known_settings
from kwviz.programs.program import resolve_algorithm
from kwviz.scenario import Scenario
from kwviz.ui.component import is_served
from kwviz.ui.dashboard import Dashboard
from kwviz.ui.watched_file import WatchedFile
from kwviz.workbench.limited_runs import without_program
from kwviz.workbench.program_failure import ProgramFailure, RunFailed
from kwviz.workbench.store import Store


def build_page(graph: "GraphLike | Scenario | None" = None, **options: Any) -> Dashboard:
    """A page with a store of its own. `options` are settings, or parameters of the component."""
    of_run = (*SETTINGS, "invariants", "program")
    params = {
        name: options.pop(name) for name in list(options) if name in Dashboard.param and name not in of_run
    }
    known_settings({name: options[name] for name in options if name not in of_run})
    asks_for_nothing = graph is None and not options
    return Dashboard(
        Store.welcome() if asks_for_nothing and is_served() else _store(graph, options), **params
    )


def _store(graph: "GraphLike | Scenario | None", settings: dict[str, Any]) -> Store:
    usual = graph.settings if isinstance(graph, Scenario) else Settings()
    chosen = settings.get("algorithm", usual.algorithm)
    name, program = resolve_algorithm(chosen, settings.pop("invariants", ()), settings.pop("program", None))
    settings["algorithm"] = name
    wanted = replace(usual, **settings)
    if isinstance(graph, Scenario):
        step = graph.step if wanted == graph.of(program).settings else 0
        return Store(replace(graph, settings=wanted, step=step), None, program)
    return Store(None if graph is None else as_network(graph), wanted, program)


def served_page(given: Scenario | Network | None, program_file: str | None) -> Dashboard:
    """The page of `kwviz serve`, which follows the program's file as it is saved."""
    if given is None and program_file is None:
        return build_page()
    file = None if program_file is None else WatchedFile(program_file)
    return Dashboard(partial(served_store, given, file), file)


def served_store(given: Scenario | Network | None, file: WatchedFile | None) -> Store:
    """That page's store. If the program fails, a built-in algorithm stands in and the notice says why."""
    if file is None:
        return Store(given)
    version, _ = file.load()
    fallback = without_program(given) if isinstance(given, Scenario) else given
    if isinstance(version, InputError):
        store = Store(fallback)
        store.user_program.use_placeholder(file.path, version)
        store.await_program(ProgramFailure(version))
        return store
    try:
        if isinstance(given, Scenario):
            return Store(given.of(version), None, version)
        return Store(given, Settings(version.name or Settings.algorithm), version)
    except RunFailed as error:
        store = Store(fallback, None, version if version.name else None)
        store.await_program(error.failure)
        return store
