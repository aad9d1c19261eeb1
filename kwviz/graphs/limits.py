"""How large an input may be."""

from dataclasses import dataclass

from kwviz.errors import InputError


@dataclass(frozen=True)
class Limits:
    """The largest file and graph that the library or the page accepts. `name` says which, in errors."""

    name: str
    file_bytes: int
    nodes: int
    edges: int

    def check_bytes(self, count: int) -> None:
        if count > self.file_bytes:
            raise InputError(
                f"The file is larger than the {self.name}'s limit of {self.file_bytes / 1e6:,g} MB."
            )

    def check_nodes(self, count: int) -> None:
        self._check(count, self.nodes, "nodes")

    def check_edges(self, count: int) -> None:
        self._check(count, self.edges, "edges")

    def _check(self, count: int, limit: int, what: str) -> None:
        if count > limit:
            raise InputError(
                f"The graph would have at least {count:,} {what}; the {self.name} takes {limit:,}."
            )


LIBRARY = Limits("library", 10**9, 5_000_000, 50_000_000)
PAGE = Limits("page", 25 * 10**6, 20_000, 300_000)
