"""Hypothesis strategies that several test files share."""

from hypothesis import strategies as st

from kwviz import Network


@st.composite
def networks(draw, max_nodes=12):
    """Any small graph with costs: empty, edgeless and disconnected ones too."""
    n = draw(st.integers(0, max_nodes))
    pairs = [(u, v) for v in range(n) for u in range(v)]
    density = draw(st.sampled_from([0.1, 0.25, 0.5, 0.9]))
    random = draw(st.randoms(use_true_random=True))
    costs = draw(st.lists(st.sampled_from([0.1, 0.3, 1, 2, 3, 7.5, 100]), min_size=n, max_size=n))
    return Network.from_edges(range(n), [pair for pair in pairs if random.random() < density], costs=costs)
