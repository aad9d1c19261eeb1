"""The path 1 – 2 – 3 and the isolated node 4, in each format that lists its nodes."""

_NODES = "".join(f'<node id="{i}"/>' for i in range(1, 5))
_EDGES = '<edge source="1" target="2"/><edge source="3" target="2"/>'
PATH_AND_LONER = {
    "g.col": "c a comment\np edge 4 2\ne 1 2\ne 2 3\n",
    "g.mtx": "%%MatrixMarket matrix coordinate real general\n4 4 3\n1 2 .5\n3 2 -1e3\n1 4 0.0\n",
    "g.tsp": "NAME: g\nDIMENSION : 4\nNODE_COORD_SECTION\n1 0 0\n2 1 0\n3 2 0\n4 9 9\nEOF\n",
    "g.g6": ">>graph6<<Cg\n",
    "g.gml": "graph [\n node [ id 1 ] node [ id 2 ] node [ id 3 ] node [ id 4 ]\n"
    " edge [ source 1 target 2 ] edge [ source 3 target 2 ]\n]\n",
    "g.graphml": '<?xml version="1.0" encoding="UTF-8"?>\n'
    f"<graphml><graph>{_NODES}{_EDGES}</graph></graphml>",
    "g.gexf": f'<gexf version="1.3"><graph><nodes>{_NODES}</nodes><edges>{_EDGES}</edges></graph></gexf>',
    "g.json": '{"nodes": [{"id": 1}, {"id": 2}, {"id": 3}, {"id": 4}],\n'
    ' "edges": [{"source": 1, "target": 2}, {"source": "3", "target": 2}]}',
    "g.dot": 'graph g {\n node [shape=box]; 1 -- "2" -- 3:n; 4\n}\n',
}
