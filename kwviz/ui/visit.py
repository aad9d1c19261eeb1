"""From a caller's arguments and a visitor's address to a page."""

import logging
from dataclasses import replace
from typing import Any

import panel as pn
from tornado.websocket import WebSocketClosedError

from kwviz.errors import InputError
from kwviz.graphs.network import GraphLike, Network, as_network
from kwviz.model.settings import Settings
from kwviz.programs.guard import ProgramError
from kwviz.programs.program import Program, named
from kwviz.scenario import Scenario
from kwviz.ui.drawing import EXAMPLE
from kwviz.ui.page import Dashboard
from kwviz.ui.query import apply_query, asks_for_a_run
from kwviz.ui.store import Jump, Store


def build_page(graph: "GraphLike | Scenario | None" = None, **settings: Any) -> Dashboard:
    """A page with a store of its own, so that no two visitors share anything."""
    if graph is None and not settings:
        return _page(_opening_store())
    usual = graph.settings if isinstance(graph, Scenario) else Settings()
    chosen = settings.get("algorithm", usual.algorithm)
    name, program = named(chosen, settings.pop("invariants", ()), settings.pop("program", None))
    settings["algorithm"] = name
    wanted = replace(usual, **settings)
    if isinstance(graph, Scenario):
        same = graph.of(program).settings
        return _page(
            Store(replace(graph, settings=wanted, step=graph.step * (wanted == same)), None, program)
        )
    return _page(Store(None if graph is None else as_network(graph), wanted, program))


def served_page(given: Scenario | Network | None, program_file: str | None) -> Dashboard:
    if given is None and program_file is None:
        return build_page()
    return _page(served_store(given, program_file))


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
            settings = replace(given.settings, algorithm=Settings.algorithm, variant=Settings.variant)
            given = replace(given, settings=settings, step=0)
        store = Store(given, None, program if program.name else None)
        store.error = str(error)
        return store


def _opening_store() -> Store:
    """The example is for the bare address only: a link's parameters count from the usual graph."""
    query = _query()
    if query is None or asks_for_a_run(query):
        return Store()
    store = Store(EXAMPLE)
    store.welcome = True
    return store


def _query() -> dict[str, str] | None:
    """The parameters in the visitor's address, or None if the page is not served."""
    document = pn.state.curdoc
    if document is None or document.session_context is None:
        return None
    return {name: values[-1].decode(errors="replace") for name, values in pn.state.session_args.items()}


def _page(store: Store) -> Dashboard:
    query = _query()
    if query is None:
        pn.extension(inline=True)
        return Dashboard(store, inline=True, sizing_mode="stretch_width", margin=0)
    logging.getLogger("asyncio").addFilter(_is_no_departure)
    store.jump = Jump(apply_query(store, query))
    return Dashboard(store, sizing_mode="stretch_width", margin=0)


def _is_no_departure(record: logging.LogRecord) -> bool:
    """Panel logs a traceback whenever a visitor leaves while an update is on its way."""
    return not (record.exc_info and isinstance(record.exc_info[1], WebSocketClosedError))
