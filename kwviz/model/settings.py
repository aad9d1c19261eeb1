"""Everything besides the graph that decides a run."""

from dataclasses import dataclass

from kwviz.errors import MAX_SEED, one_of, whole_number

MAX_K = 64
ROUNDINGS = {"ln": "ln(δ⁽²⁾+1)", "ln-lnln": "ln − ln ln"}


@dataclass(frozen=True)
class Settings:
    algorithm: str = "known-delta"
    k: int = 3
    seed: int = 0
    variant: str = "corrected"
    rounding: str = "ln"

    def __post_init__(self) -> None:
        object.__setattr__(self, "k", whole_number("k", self.k, 1, MAX_K))
        object.__setattr__(self, "seed", whole_number("The seed", self.seed, 0, MAX_SEED))
        one_of("rounding", self.rounding, ROUNDINGS)
