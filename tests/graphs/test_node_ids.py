import numpy as np
import pytest
from scipy.stats import kstest

from kwviz.graphs.node_ids import node_keys, uniform


def test_a_number_and_its_text_are_one_identity():
    for number in (0, 7, -3, 10**18 - 1, 10**18, 10**30):
        assert node_keys([number])[0] == node_keys([str(number)])[0] == node_keys([number, "other"])[0]


def test_labels_that_look_alike_differ():
    labels = ["7", "07", "7.0", " 7", "٧", "-7", (7,), "", "\ud800"]
    assert len(set(node_keys(labels).tolist())) == len(labels)


@pytest.mark.parametrize("labels", [range(20_000), [f"node {i}" for i in range(20_000)]], ids=["int", "text"])
def test_draws_are_uniform_and_unrelated(labels):
    keys = node_keys(labels)
    draws = uniform(keys, seed=0)
    assert kstest(draws, "uniform").pvalue > 0.001
    for other in (np.roll(draws, 1), uniform(keys, seed=1), uniform(keys, seed=0, draw=1)):
        assert abs(np.corrcoef(draws, other)[0, 1]) < 0.03
