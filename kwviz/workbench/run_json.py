"""A graph and a run as the JSON that the browser plays."""

from typing import Any

from kwviz.export.run_description import run_description
from kwviz.graphs.network import Network
from kwviz.playback import as_json, graph_playback, run_playback
from kwviz.playback.questions import questions
from kwviz.playback.totals import totals
from kwviz.simulation.trace import Trace
from kwviz.workbench.shared_cache import weakly_cached


@weakly_cached
def run_json(trace: Trace) -> str:
    extras = {"questions": questions(trace), "totals": totals(trace), "about": run_description(trace)}
    return as_json(run_playback(trace) | extras)


def graph_json(network: Network, **extras: Any) -> str:
    return as_json(graph_playback(network) | extras)
