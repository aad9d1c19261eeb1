"""The page does what the hand expects."""

import pytest


@pytest.mark.parametrize(("query", "nodes"), [("", 21), ("utm=mail", 21), ("k=3", 40), ("step=1", 40)])
def test_only_the_bare_address_opens_on_the_example(visit, query, nodes):
    visit(query).shows_graph(nodes, r"\d+")
