"""From a caller's arguments and a visitor's address to a page."""

from dataclasses import replace
from typing import Any

import panel as pn

from kwviz.graphs.network import GraphLike, as_network
from kwviz.model.settings import Settings
from kwviz.scenario import Scenario
from kwviz.ui.page import Dashboard
from kwviz.ui.query import apply_query
from kwviz.ui.store import Jump, Store


def build_page(graph: "GraphLike | Scenario | None" = None, **settings: Any) -> Dashboard:
    """A page with a store of its own, so that no two visitors share anything."""
    if isinstance(graph, Scenario):
        changed = replace(graph, settings=replace(graph.settings, **settings), step=0)
        store = Store(changed if settings else graph)
    else:
        store = Store(None if graph is None else as_network(graph), Settings(**settings))
    document = pn.state.curdoc
    if document is None or document.session_context is None:
        pn.extension(inline=True)
        return Dashboard(store, inline=True, sizing_mode="stretch_width", margin=0)
    query = {name: values[-1].decode(errors="replace") for name, values in pn.state.session_args.items()}
    store.jump = Jump(apply_query(store, query))
    return Dashboard(store, sizing_mode="stretch_width", margin=0)
