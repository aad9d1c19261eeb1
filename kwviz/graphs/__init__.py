"""The immutable `Network`, and the ways to generate, edit and lay out one."""
