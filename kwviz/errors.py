"""The one exception that bad input raises."""


class InputError(ValueError):
    """A file, graph or setting that kwviz cannot use. The message names the cause and its place."""
