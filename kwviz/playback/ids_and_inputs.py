"""The nodes' ids and inputs, for a program that reads them."""

import numpy as np

from kwviz.arrays import Array
from kwviz.graphs.node_inputs import input_text
from kwviz.simulation.trace import Trace


def ids_and_inputs(trace: Trace) -> dict[str, Array]:
    """The ids as numbers, and the inputs as text."""
    network, algorithm = trace.network, trace.setup.algorithm
    arrays = {}
    if algorithm.reads_id:
        arrays["id"] = network.ids
    if algorithm.reads_input:
        inputs = algorithm.inputs or [None] * len(network)
        arrays["input"] = np.array(list(map(input_text, inputs)), dtype=str)
    return arrays
