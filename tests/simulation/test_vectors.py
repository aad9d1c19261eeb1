"""Runs against reference values that were computed to 60 digits."""

import json
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import kwviz

CASES = json.loads((Path(__file__).parents[1] / "data" / "vectors.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("case", CASES, ids="{0[name]}, {0[algorithm]}, {0[variant]}, k={0[k]}".format)
def test_every_iteration_matches(case):
    network = kwviz.Network.from_edges(range(case["nodes"]), case["edges"], costs=case["costs"])
    trace = kwviz.run(network, case["algorithm"], case["k"], variant=case["variant"])
    for state, expected in zip(trace.iterations, case["iterations"], strict=True):
        assert (state.ell, state.m) == (expected["ell"], expected["m"])
        assert np.flatnonzero(state.active).tolist() == expected["active"]
        assert np.flatnonzero(state.gray).tolist() == expected["gray"]
        assert state.x == pytest.approx(expected["x"], rel=1e-9, abs=1e-12)
        assert state.z == pytest.approx(expected["z"], rel=1e-9, abs=1e-12)
    assert sorted({violation.name for violation in trace.violations}) == case["violations"]
    if case["lp_rounds"] is not None:
        assert trace.lp_rounds == case["lp_rounds"]
        assert nx.is_dominating_set(network.to_networkx(), trace.dominating_set)
