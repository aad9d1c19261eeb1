"""What Python packs, the player's own decoder unpacks."""

import json
from base64 import b64decode

import numpy as np
import pytest

import kwviz
from kwviz.playback import as_json, graph_playback, playback, run_playback
from kwviz.playback.array_encoding import ArrayPool, encode_array

UNPACK = """([text, references]) => {
  const run = decoded({ invariants: [], steps: [], ...JSON.parse(text) });
  return references.map(run.array).map((array) => {
    const bytes = Array.from(new Uint8Array(array.buffer), (byte) => String.fromCharCode(byte));
    return [array.constructor.name, btoa(bytes.join(""))];
  });
}"""


@pytest.fixture
def page(load_module):
    return load_module("player/playback.js", "decoded")


def assert_decoded(page, data, references, arrays):
    unpacked = page.evaluate(UNPACK, [as_json(data), references])
    for (name, content), array in zip(unpacked, arrays, strict=True):
        floats = "Float64" if array.size <= 500 else "Float32"
        kind = {"b": "Uint8", "i": "Int32", "f": floats}[array.dtype.kind]
        assert name == f"{kind}Array"
        assert b64decode(content) == array.astype(kind.lower()).tobytes()


def drifting_arrays(rng, choices, n):
    """Arrays of which each differs from the one before in few, some or all of its entries."""
    array = np.zeros(n, dtype=choices.dtype)
    for share in [0, 1, 0.002, 0.5, *[0.05] * 12]:
        array = np.where(rng.random(n) < share, rng.choice(choices, n), array)
        yield array


@pytest.mark.parametrize("n", [0, 1, 500, 501, 2003])
def test_arrays_arrive_bit_for_bit_in_any_order(page, n):
    rng = np.random.default_rng(n)
    kinds = [
        np.array([False, True]),
        np.array([-1, 0, 255, 256, -(2**31), 2**31 - 1]),
        np.array([0.0, -0.0, np.nan, np.inf, -np.inf, 1e-40, 1 / 3]),
        np.array([0.25]),
        *(rng.random(distinct) for distinct in (256, 257, 10**5)),
    ]
    arrays = [
        array
        for series in zip(*(drifting_arrays(rng, each, n) for each in kinds), strict=True)
        for array in series
    ]
    pool = ArrayPool()
    indices = [pool.add(array) for array in arrays]
    order = rng.permutation(len(arrays))
    assert_decoded(page, {"arrays": pool.encoded}, [indices[i] for i in order], [arrays[i] for i in order])
    assert_decoded(page, {}, [encode_array(array) for array in arrays[-7:]], arrays[-7:])


def test_a_change_to_more_distinct_values_than_two_bytes_can_tell_apart_arrives(page):
    array = np.zeros(200_000, dtype=int)
    array[:70_000] = np.arange(1, 70_001)
    pool = ArrayPool()
    index = pool.add(array)
    assert pool.encoded[index][2]["picks"][0] == "uint32"
    assert_decoded(page, {"arrays": pool.encoded}, [index], [array])


@pytest.mark.parametrize("algorithm", ["known-delta", "unknown-delta"])
def test_a_large_run_arrives_whole_in_under_a_third_of_its_arrays_size(page, algorithm):
    trace = kwviz.run(kwviz.random_unit_disk(2000, 0.04, seed=1), algorithm, k=4)
    run = run_playback(trace)
    sent = {
        index: state.values[name]
        for state, step in zip(trace, run["steps"], strict=True)
        for name, index in step["variables"].items()
    }
    assert_decoded(page, run, list(sent), list(sent.values()))
    whole = page.evaluate(UNPACK, [as_json(run), list(range(len(run["arrays"])))])
    assert len(as_json(run["arrays"])) < len(as_json(whole)) / 3


def test_runs_share_a_graph_that_is_decoded_once(page):
    network = kwviz.random_unit_disk(30, 0.3, seed=1)
    traces = [kwviz.run(network, k=k) for k in (1, 2)]
    graph, runs = graph_playback(network), [run_playback(trace) for trace in traces]
    assert not graph.keys() & runs[0].keys()
    assert playback(traces[0]) == graph | runs[0] | {"changed": None}
    shown = page.evaluate(
        """(text) => {
          const [graph, runs] = JSON.parse(text);
          const [a, b] = runs.map((run) => decoded({ ...graph, ...run }));
          return [a.array(a.edges) === b.array(b.edges), a.last, b.last, b.around(0)];
        }""",
        as_json([graph, runs]),
    )
    assert shown == [True, len(traces[0]) - 1, len(traces[1]) - 1, network.neighbourhood(0).tolist()]


def test_json_written_in_pieces_reads_as_if_written_at_once():
    data = {'a"ℓ': {"none": {}, "empty": [], "lines": {1: None}}, "long": [[i, "]"] for i in range(129)]}
    assert as_json(data) == json.dumps(data, separators=(",", ":"))
