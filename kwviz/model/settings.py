"""Everything besides the graph that decides a run."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, fields
from numbers import Real
from typing import Any

from kwviz.errors import MAX_SEED, InputError, one_of, whole_number

MAX_K = 64
ROUNDINGS = {"ln": "ln(δ⁽²⁾+1)", "ln-lnln": "ln − ln ln"}


@dataclass(frozen=True)
class Settings:
    """Everything besides the graph that decides a run.

    Parameters
    ----------
    algorithm : str
        Such as "known-delta" (Algorithm 2), "unknown-delta" (Algorithm 3), "weighted" or "greedy".
    k : int
        From 1 to 64. A larger k takes more rounds, and gives a better bound up to about 2·ln(Δ+1).
    seed : int
        Decides the coins and the lost messages.
    variant : str
        "corrected", "as-printed" or a planted bug.
    rounding : str
        "ln", or "ln-lnln" for the factor in the remark after Theorem 3.
    cleanup : bool
        Whether redundant members leave the set after rounding, which is not in the paper.
    loss : float
        The probability that a message is lost.
    crash, crash_round
        The label, kept as text, of a node that stops for good, and the first round that it misses.

    Raises
    ------
    InputError
        If a value is out of range. The algorithm, the variant and the label are checked when a run starts.

    Examples
    --------
    >>> print(kwviz.Settings(k=2, loss=0.1))
    algorithm known-delta, k 2, seed 0, variant corrected, rounding ln, loss 0.1
    """

    algorithm: str = "known-delta"
    k: int = 3
    seed: int = 0
    variant: str = "corrected"
    rounding: str = "ln"
    cleanup: bool = False
    loss: float = 0.0
    crash: str | None = None
    crash_round: int = 1

    def __post_init__(self) -> None:
        one_of("rounding", self.rounding, ROUNDINGS)
        if self.cleanup not in (True, False):
            raise InputError(f"cleanup must be true or false, not {self.cleanup!r:.60}.")
        loss: Any = self.loss
        if isinstance(loss, bool) or not isinstance(loss, Real) or not 0 <= loss <= 1:  # type: ignore[operator]
            raise InputError(f"The message loss must be a probability from 0 to 1, not {loss!r:.60}.")
        plain = {
            "k": whole_number("k", self.k, 1, MAX_K),
            "seed": whole_number("The seed", self.seed, 0, MAX_SEED),
            "cleanup": bool(self.cleanup),
            "loss": float(loss),
            "crash": None if self.crash is None else str(self.crash),
            "crash_round": whole_number("The round of the crash", self.crash_round, 1, 10**9),
        }
        for name, value in plain.items():
            object.__setattr__(self, name, value)

    @property
    def has_faults(self) -> bool:
        return bool(self.loss) or self.crash is not None

    def __str__(self) -> str:
        return self.described(NAMES)

    def described(self, names: Collection[str]) -> str:
        """As in "algorithm lrg, seed 0", for those in `names`. Clean-up and faults appear only when on."""
        parts = {
            **{name: f"{name} {getattr(self, name)}" for name in ("k", "seed", "variant", "rounding")},
            "cleanup": "with clean-up" * self.cleanup,
            "loss": f"loss {self.loss}" * bool(self.loss),
            "crash": f"node {self.crash} crashes in round {self.crash_round}" * (self.crash is not None),
        }
        shown = (text for name, text in parts.items() if text and name in names)
        return ", ".join([f"algorithm {self.algorithm}", *shown])


NAMES = tuple(each.name for each in fields(Settings))


def known_settings(given: Mapping[str, Any]) -> Mapping[str, Any]:
    """Keyword arguments for `Settings`, once their names are checked."""
    for name in given:
        one_of("setting", name, NAMES)
    return given
