"""One recorded step of a run."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from kwviz.arrays import Array
from kwviz.model.exchange import Messages
from kwviz.model.listing import Step


@dataclass(frozen=True, eq=False, repr=False)
class State:
    """All nodes just after a line was carried out. Nothing in it can be changed.

    Each per-node variable is an attribute, and is None until the algorithm has set it.

    Examples
    --------
    >>> state = kwviz.run(nx.star_graph(3), k=2).iterations[0]
    >>> state.ell, state.m, state.x.tolist(), state.p
    (1, 1, [0.5, 0.5, 0.5, 0.5], None)
    """

    step: int
    kind: Step
    """What the algorithm yielded: its line, caption and marks. `step` is only the index."""
    ell: int | None
    m: int | None
    round: int
    """Rounds spent so far."""
    messages: Messages | None
    """What this step sent."""
    values: Mapping[str, Any]
    crashed: int | None = None
    """The index of the node that is down."""

    @property
    def line(self) -> int:
        return self.kind.line

    @property
    def phase(self) -> str:
        return self.kind.phase

    def __getattr__(self, name: str) -> Any:
        try:
            return vars(self)["values"][name]
        except KeyError:
            raise AttributeError(f"This state has no variable {name!r}.") from None

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.values]

    def __repr__(self) -> str:
        counters = (
            f"{name}={value}" for name, value in (("ℓ", self.ell), ("m", self.m)) if value is not None
        )
        position = ", ".join([f"{self.phase} line {self.line}", *counters, f"round {self.round}"])
        return f"<State {self.step}: {position}>"


def shown_gray(state: State) -> Array:
    """Which nodes the picture of a step fills gray."""
    gray: Array = state.values[state.kind.shows.get("fill", "gray")]
    return gray
