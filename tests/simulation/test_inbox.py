import networkx as nx
import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from kwviz import Network
from kwviz.model.inbox import Inbox


@given(
    st.data(),
    st.sampled_from([1, 7, 8, 15, 16]),
    st.sampled_from([0, 0.3, 1]),
    st.sampled_from([1, 3, 203, 204, 339, 10**6]),
)
def test_the_largest_value_heard_is_exact_on_either_side_of_the_shortcut(data, n, density, top):
    graph = nx.gnp_random_graph(n, density, seed=n)
    values = np.array(
        data.draw(
            st.lists(
                st.sampled_from([0, top - 1, top, data.draw(st.sampled_from([0, -1]))]),
                min_size=n,
                max_size=n,
            )
        ),
        dtype=np.int32,
    )
    largest = Inbox(Network.from_networkx(graph).closed, values).max()
    assert largest.tolist() == [max(values[[v, *graph[v]]]) for v in graph]
