"""Known graphs, written as tables in many styles, come back as themselves or as a question."""

import random
from dataclasses import dataclass, field
from itertools import combinations
from math import dist

import networkx as nx
import pytest

import kwviz
from kwviz.formats import parse

WORDS = ["ash", "birch", "cedar", "elm", "fir", "hazel", "larch", "maple", "oak", "pine", "rowan", "yew"]
SEEDS = [
    pytest.param(range(30), id="sample"),
    pytest.param(range(30, 150), id="rest", marks=pytest.mark.exhaustive),
]


@dataclass
class KnownTable:
    """A graph, and its table before it is put into text."""

    graph: nx.Graph
    rows: list
    header: list = field(default_factory=list)
    radius: float | None = None
    separators: str = ",;\t| "
    plain: bool = False
    """So ordinary that it must open without a question."""


def names(rng, n):
    kind = rng.choice(["words", "from 0", "from 1", "codes"])
    return {
        "words": rng.sample(WORDS, n),
        "from 0": [str(i) for i in range(n)],
        "from 1": [str(i + 1) for i in range(n)],
        "codes": [f"n{i:02}" for i in rng.sample(range(100), n)],
    }[kind]


def connected_graph(rng, labels):
    graph = nx.Graph((label, rng.choice(labels[:i])) for i, label in enumerate(labels) if i)
    graph.add_edges_from(rng.sample(labels, 2) for _ in range(rng.randrange(len(labels))))
    return graph


def pairs(rng, graph):
    return [rng.sample(edge, 2) for edge in rng.sample(list(graph.edges), len(graph.edges))]


def edge_list(rng):
    graph = connected_graph(rng, names(rng, rng.randint(5, 12)))
    header = rng.choice([[], ["source", "target"], ["From", "To"]])
    return KnownTable(graph, pairs(rng, graph), header, plain=bool(header) or not next(iter(graph)).isdigit())


def weighted_edges(rng):
    graph = connected_graph(rng, names(rng, rng.randint(5, 12)))
    weight = rng.choice([lambda: str(rng.randint(1, 40)), lambda: f"{rng.uniform(0.1, 9):.2f}"])
    header = rng.choice([[], ["source", "target", "weight"], ["origin", "destination", "trips"]])
    return KnownTable(
        graph, [[*pair, weight()] for pair in pairs(rng, graph)], header, plain="source" in header
    )


def counted_edges(rng):
    n, start = rng.randint(5, 12), rng.randrange(2)
    graph = connected_graph(rng, [str(i + start) for i in range(n)])
    return KnownTable(graph, [[str(n), str(len(graph.edges))], *pairs(rng, graph)])


def relations(rng):
    graph = connected_graph(rng, rng.sample(WORDS, rng.randint(5, 12)))
    kinds = rng.choice([["knows"], ["binds", "blocks"]])
    return KnownTable(graph, [[u, rng.choice(kinds), v] for u, v in pairs(rng, graph)])


def names_with_commas(rng):
    graph = connected_graph(
        rng, [f"{word},{rng.choice('NS')}W" for word in rng.sample(WORDS, rng.randint(5, 12))]
    )
    more = rng.choice([[], ["2.5"]])
    return KnownTable(graph, [pair + more for pair in pairs(rng, graph)], separators=" ")


def written_by_r(rng):
    labels = rng.sample(WORDS, rng.randint(7, 12))
    graph = connected_graph(rng, labels[2:])
    rows = [[f'"{u}"', f'"{v}"'] for u, v in pairs(rng, graph)] + [[f'"{lone}"', "NA"] for lone in labels[:2]]
    graph.add_nodes_from(labels[:2])
    header = ['"from"', '"to"']
    if rng.random() < 0.5:
        header, rows = ['""', *header], [[f'"{i}"', *row] for i, row in enumerate(rows, 1)]
    return KnownTable(graph, rows, header, separators=",;")


def random_disk_graph(rng, labels):
    positions = {label: (round(rng.uniform(0, 50), 2), round(rng.uniform(0, 50), 2)) for label in labels}
    graph = nx.Graph(pair for pair in combinations(labels, 2) if dist(*map(positions.get, pair)) <= 20)
    graph.add_nodes_from(labels)
    return graph, {label: list(map(str, position)) for label, position in positions.items()}


def points(rng):
    shape = rng.choice(["x y", "id x y", "x y z", "id x y z", "id time x y"]).split()
    n, level = rng.randint(5, 12), rng.choice([lambda: "0.0", lambda: f"{rng.uniform(0, 3):.1f}"])
    graph, positions = random_disk_graph(
        rng, names(rng, n) if "id" in shape else [str(i + 1) for i in range(n)]
    )
    cells = [
        {"id": label, "x": x, "y": y, "z": level(), "time": "0.0"} for label, (x, y) in positions.items()
    ]
    header = rng.choice([[], shape])
    return KnownTable(graph, [[row[name] for name in shape] for row in cells], header, 20, plain=bool(header))


def points_in_one_cell(rng):
    graph, positions = random_disk_graph(rng, names(rng, rng.randint(5, 12)))
    spelling = rng.choice(["POINT ({} {})", "POINT({} {})", '"({}, {})"'])
    rows = [[label, spelling.format(*position)] for label, position in positions.items()]
    return KnownTable(graph, rows, rng.choice([[], ["id", "geometry"], ["name", "pos"]]), 20, ",;\t")


def matrix(rng):
    n, named = rng.randint(4, 9), rng.random() < 0.5
    labels = rng.sample(WORDS, n) if named else [str(i + 1) for i in range(n)]
    graph = connected_graph(rng, labels)
    rows = [[str(int(graph.has_edge(u, v))) for v in labels] for u in labels]
    if named:
        rows = [[label, *row] for label, row in zip(labels, rows, strict=True)]
    return KnownTable(graph, rows, ["", *labels] if named else [], separators=",;\t", plain=True)


def as_text(rng, known):
    separator = rng.choice(known.separators)
    gap = rng.choice([separator, separator + " "])
    lines = [gap.join(row) for row in (known.header, *known.rows) if row]
    return rng.choice(["\n", "\r\n"]).join(
        [*rng.choice([[], ["# a survey"]]), *lines, *rng.choice([[], [""]])]
    )


def is_same(network, graph):
    edges = {frozenset(str(network.labels[end]) for end in edge) for edge in network.edges.tolist()}
    return set(map(str, network.labels)) == set(graph) and edges == set(map(frozenset, graph.edges))


STYLES = [
    edge_list,
    weighted_edges,
    counted_edges,
    relations,
    names_with_commas,
    written_by_r,
    points,
    points_in_one_cell,
    matrix,
]


@pytest.mark.parametrize("seeds", SEEDS)
@pytest.mark.parametrize("style", STYLES)
def test_a_table_gives_its_graph_or_a_question_that_leads_there(style, seeds):
    for seed in seeds:
        rng = random.Random(seed)
        known = style(rng)
        text = as_text(rng, known)
        try:
            readings = [parse(text, "table.txt", known.radius, strict=True)]
        except kwviz.AmbiguousFile as question:
            assert not known.plain, f"{question}\n{text}"
            options = {"radius": known.radius, "strict": True}
            readings = [parse(text, "table.txt", **options | choice.options) for choice in question.choices]
        assert any(is_same(network, known.graph) for network in readings), f"seed {seed}:\n{text}"
