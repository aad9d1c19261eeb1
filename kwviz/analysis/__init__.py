"""Analyses of runs: searches over many graphs, comparisons, and the breakdown of a result."""
