"""Read tables of points, edges or an adjacency matrix, from text or a workbook.

1. `splits` lists the ways to cut the text into a `Table`: which separator, and where the data starts.
2. `readings` lists what each such table may hold, and in which columns.
3. `reader` takes the only reading that accounts for the whole file, or else asks the user.
4. `points`, `edge_list` or `matrix` builds the graph.
"""
