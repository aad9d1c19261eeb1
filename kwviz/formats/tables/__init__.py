"""Read tables of points, edges or an adjacency matrix, from text or a workbook.

1. `splits` lists the ways to cut the text into a `Table`: which separator, and where the data starts.
2. `readings` lists what each such table may hold, and in which columns.
3. `ranking` orders those that tie, with the one of `convention` first.
4. `reader` takes the first, and reports a doubt if another gives a different graph.
5. `points`, `edge_list` or `matrix` builds the graph.
"""
