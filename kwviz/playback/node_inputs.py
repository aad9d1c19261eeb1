"""What a program's nodes are given, where the program has a use for it."""

import numpy as np

from kwviz.arrays import Array
from kwviz.graphs.inputs import input_text
from kwviz.simulation.trace import Trace


def ids_and_inputs(trace: Trace) -> dict[str, Array]:
    """The ids as numbers, and the inputs as text."""
    network, algorithm = trace.network, trace.setup.algorithm
    found = {}
    if algorithm.reads_id:
        found["id"] = network.ids
    if algorithm.reads_input:
        inputs = algorithm.inputs or [None] * len(network)
        found["input"] = np.array(list(map(input_text, inputs)), dtype=str)
    return found
