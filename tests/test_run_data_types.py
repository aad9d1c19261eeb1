"""web/run-data.d.ts declares exactly the keys that Python sends to the page."""

import json
import re
from collections import defaultdict
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import kwviz
from kwviz import web
from kwviz.export.html import html
from kwviz.playback import as_json, graph_playback, run_playback
from kwviz.playback.array_encoding import ArrayPool
from kwviz.playback.proofs import packed_proofs, proof
from kwviz.playback.shared_clock import shared_clock
from kwviz.playback.totals import totals

SOURCE = Path(web.__file__).with_name("run-data.d.ts").read_text(encoding="utf-8")
# Each interface's fields, with whether they are optional and their types.
INTERFACES = {
    name: {
        key: (bool(mark), kind)
        for key, mark, kind in re.findall(r"^  (\w+)(\??): (.*);$", body, re.MULTILINE)
    }
    for name, body in re.findall(r"^export interface (\w+) \{\n(.*?)^\}", SOURCE, re.MULTILINE | re.DOTALL)
}
NOT_FROM_PLAYBACK = {"Jump"}  # the workbench sends it


def objects_in(kind, value):
    """Each object in `value` that should fit an interface, with that interface's name."""
    kind = kind.removesuffix(" | null")
    if value is None:
        return
    if kind in INTERFACES:
        yield kind, value
        for key in value.keys() & INTERFACES[kind].keys():
            yield from objects_in(INTERFACES[kind][key][1], value[key])
    elif kind.endswith("[]"):
        for item in value:
            yield from objects_in(kind.removesuffix("[]"), item)
    elif record := re.fullmatch(r"Record<\w+, (.*)>", kind):
        for item in value.values():
            yield from objects_in(record[1], item)
    else:
        assert not isinstance(value, dict), f"An object is declared as {kind}, which is no interface."


def sent_about(trace):
    """An exported page holds the graph, the run and its own additions in one object."""
    page = html(trace, 0).decode()
    exported = json.loads(re.search(r'id="run"[^>]*>(.*?)</script>', page, re.DOTALL)[1])
    graph = graph_playback(trace.network)
    run_keys = [*run_playback(trace), "questions", "about"]
    yield "GraphData", {key: exported.pop(key) for key in graph}
    yield "RunData", {key: exported.pop(key) for key in run_keys} | {"totals": totals(trace)}
    yield "ExportData", exported


def samples():
    graph = nx.path_graph(3)
    correct, broken = (kwviz.run(graph, k=3, variant=each).laid_out() for each in ("corrected", "as-printed"))
    for trace in (correct, broken, kwviz.run(graph, "matching").laid_out()):
        yield from sent_about(trace)
    for invariant in run_playback(correct)["invariants"]:
        for check in invariant["checks"]:
            yield "Chain | null", proof(correct, invariant["name"], check["step"], None)
    yield "PackedChains", packed_proofs(correct, most=0)
    yield "SharedClock", shared_clock(correct, broken)
    pool = ArrayPool()
    pool.add(np.arange(1000) == 0)
    yield "ArrayPatch", pool.encoded[0][2]


@pytest.fixture(scope="module")
def sent_keys():
    """For each interface, the keys of every object that was sent as one."""
    keys = defaultdict(list)
    for kind, value in samples():
        for name, found in objects_in(kind, json.loads(as_json(value))):
            keys[name].append(set(found))
    return keys


@pytest.mark.parametrize("name", sorted(INTERFACES.keys() - NOT_FROM_PLAYBACK))
def test_an_interface_has_the_keys_that_python_sends(name, sent_keys):
    fields = INTERFACES[name]
    required = {key for key, (is_optional, _) in fields.items() if not is_optional}
    assert set().union(*sent_keys[name]) == set(fields)
    assert required <= set.intersection(*sent_keys[name])
