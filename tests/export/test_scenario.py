import gzip
import json
import zlib
from base64 import urlsafe_b64encode
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import kwviz
from kwviz import InputError, Network, Scenario, Settings
from kwviz.graphs.limits import PAGE
from kwviz.scenario import open_file
from kwviz.workbench.graph_edits import apply_edit
from kwviz.workbench.store import Store

STORED = Path(__file__).parents[1] / "data" / "scenarios"
plain = st.integers() | st.text(max_size=5) | st.floats(allow_nan=False, allow_infinity=False)


@st.composite
def scenarios(draw):
    labels = draw(st.lists(plain | st.tuples(plain, plain), max_size=7, unique=True))
    n, geographic = len(labels), draw(st.booleans())
    point = st.tuples(st.floats(-180, 180), st.floats(-90, 90))

    def each(strategy):
        return draw(st.lists(strategy, min_size=n, max_size=n))

    common = {"costs": each(st.floats(0.01, 99)), "name": draw(st.text(max_size=5)), "geographic": geographic}
    common["inputs"] = each(st.none() | st.booleans() | plain) if draw(st.booleans()) else None
    if draw(st.booleans()):
        network = kwviz.unit_disk(each(point), draw(st.floats(0, 300)), labels=labels, **common)
    else:
        edges = draw(st.lists(st.tuples(*[st.integers(0, n - 1)] * 2))) if n else []
        positions = each(point | st.just((np.nan, np.nan))) if draw(st.booleans()) else None
        radius = draw(st.none() | st.just(1.5))
        network = Network.from_edges(labels, edges, positions=positions, radius=radius, **common)
    settings = Settings("weighted", draw(st.integers(1, 3)), draw(st.integers(0, 2**53 - 1)), "as-printed")
    return Scenario(network, settings, draw(st.integers(0, 9)))


def facts(scenario):
    network = scenario.network
    arrays = [None if a is None else a.tolist() for a in (network.edges, network.costs, network.positions)]
    graph = (network.labels, network.name, network.radius, network.geographic, network.inputs, arrays)
    return repr((graph, scenario.settings, scenario.step))


@given(scenarios())
def test_writing_then_reading_is_the_identity(scenario):
    assert facts(open_file(scenario.to_json(), "a.json")) == facts(scenario)
    assert facts(Scenario.from_token(scenario.to_token())) == facts(scenario)


def test_the_stored_version_1_file_opens_whole():
    scenario = Scenario.load(STORED / "version-1.json")
    network = scenario.network
    assert network.labels == ("mast", 7, (1, 2), "Zoë")
    assert (network.edges.tolist(), network.radius) == ([[0, 1], [1, 2]], 0.3)
    assert network.costs.tolist() == [1, 2.5, 1, 1]
    assert (scenario.settings, scenario.step) == (Settings("weighted", 2, 5, "as-printed", "ln-lnln"), 4)
    assert Store(scenario).drawing.frame == (0, 0, 1, 1)
    assert kwviz.load(STORED / "version-1.json").labels == network.labels
    assert facts(Scenario.from_token((STORED / "version-1.link").read_text())) == facts(scenario)


def test_the_stored_version_2_file_opens_whole_and_only_inputs_need_that_version():
    scenario = Scenario.load(STORED / "version-2.json")
    assert repr(scenario.network.inputs) == "(True, 1, 1.0, '1', None)"
    assert facts(Scenario.from_token((STORED / "version-2.link").read_text())) == facts(scenario)
    assert json.loads(scenario.to_json())["version"] == 2
    assert json.loads(Scenario.load(STORED / "version-1.json").to_json())["version"] == 1


def test_a_radius_rewires_a_scenario_or_is_said_to_be_ignored():
    points = Scenario(kwviz.unit_disk([(0, 0), (1, 0), (3, 0)], 1), step=4).to_json()
    same, wider = (open_file(points, "s.json", radius=radius) for radius in (1, 2))
    assert (same.network.edge_count, same.step, wider.network.edge_count, wider.step) == (1, 4, 2, 0)
    (note,) = open_file(Scenario(nx.path_graph(3)).to_json(), "s.json", radius=2).network.notes
    assert note.startswith("The radius is ignored")


def test_any_label_keeps_its_coin():
    graph = nx.path_graph([frozenset({1}), np.int64(4), (np.int64(1), "a"), True, 2.5, b"x"])
    scenario = Scenario(graph)
    again = Scenario.from_token(scenario.to_token())
    assert again.run()[-1].coin.tolist() == scenario.run()[-1].coin.tolist()


@pytest.mark.parametrize(
    "resave",
    [
        lambda text: json.dumps(json.loads(text), indent=4, sort_keys=True).encode("utf-16"),
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: gzip.compress(text.encode()),
    ],
)
def test_a_scenario_saved_again_by_another_program_is_the_same(resave):
    scenario = Scenario.load(STORED / "version-1.json")
    assert facts(open_file(resave(scenario.to_json()), "copy.txt")) == facts(scenario)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": 3}, "version 3, .* up to version 2. Update"),
        ({"graph": {"labels": [1], "edges": [], "inputs": [[2]]}}, "Node 1 has input"),
        ({"graph": {"labels": [1], "edges": [], "inputs": [2, 3]}}, "2 inputs for 1"),
        ({"version": "1"}, "version"),
        ({"settings": {"kk": 2}}, "'kk'"),
        ({"settings": {"k": 0}}, "k must"),
        ({"step": -1}, "step"),
        ({"graph": {"labels": [1, 1], "edges": []}}, "both named 1"),
        ({"graph": {"labels": [1], "edges": [[0, 1]]}}, "index 1"),
        ({"graph": {"labels": [1], "radius": 1}}, '"positions"'),
        ({"graph": {"labels": list(range(20_001))}}, "20,000"),
    ],
)
def test_a_bad_scenario_is_refused_by_its_cause(change, cause):
    content = json.loads((STORED / "version-1.json").read_bytes()) | change
    with pytest.raises(InputError, match=rf"^bad\.json: .*{cause}"):
        open_file(json.dumps(content), "bad.json", PAGE)


junk = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=3) | st.just(10**400),
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(st.text(max_size=2), inner, max_size=2),
    max_leaves=6,
)


@pytest.mark.parametrize("shape", ["uniform", "star"])
@given(data=st.data())
def test_a_damaged_scenario_raises_only_input_error(shape, data):
    store = Store()
    store.change({"shape": shape, "n": 3, "k": 1})
    content = holder = json.loads(store.scenario().to_json())
    while True:
        key = data.draw(st.sampled_from(list(holder if isinstance(holder, dict) else range(len(holder)))))
        if not (isinstance(holder[key], dict | list) and holder[key] and data.draw(st.integers(0, 4))):
            break
        holder = holder[key]
    holder[key], before = data.draw(junk), store.drawing
    with store.reporting():
        store.open(open_file(json.dumps(content), "a.json", PAGE))
    assert bool(store.error) == (store.drawing is before)


def test_every_cut_off_link_is_named_as_such():
    token = Scenario(nx.path_graph(4)).to_token()
    for end in range(len(token)):
        with pytest.raises(InputError, match="cut off"):
            Scenario.from_token(token[:end])


def test_a_link_that_expands_hugely_is_refused():
    with pytest.raises(InputError, match="25 MB"):
        Scenario.from_token(urlsafe_b64encode(zlib.compress(b" " * 26_000_000)).decode(), PAGE)


def test_the_page_comes_back_with_its_controls_and_its_view():
    store, other = Store(), Store()
    store.change({"shape": "ring", "n": 17, "graph_seed": 3, "k": 2})
    other.open(Scenario.from_token(store.scenario(5).to_token()))
    assert (other.control_values(), other.drawing.origin, other.jump.step) == (
        store.control_values(),
        "generator",
        5,
    )
    apply_edit(store, {"action": "add", "at": (3, 3)})
    other.open(Scenario.from_token(store.scenario().to_token()))
    assert (len(other.network), other.drawing.origin, other.drawing.frame) == (18, "user", (0, 0, 1, 1))
