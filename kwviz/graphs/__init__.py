"""Graphs: the immutable Network, and the ways to generate, edit and read one."""
