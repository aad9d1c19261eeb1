"""What a hunt has found, and its summary in words."""

from collections.abc import Mapping
from dataclasses import dataclass

from kwviz.analysis.tightness import BOUNDS, TightCase, round_down, trivial_cases
from kwviz.graphs.network import Network
from kwviz.model.invariant import Violation
from kwviz.model.settings import Settings
from kwviz.text import count

KS = (1, 2, 3, 4, 5)
"""The values of k that a hunt tries on each graph."""
_CANCELLED_EARLY = "The search was cancelled, so a longer one may come closer."


@dataclass(frozen=True)
class Counterexample:
    """A case that breaks an invariant: `kwviz.run` on this network and settings gives the violation."""

    network: Network
    settings: Settings
    violation: Violation
    tie: str = ""
    """The exact tie that floats miss, if that alone makes a program differ from what it follows."""


@dataclass(frozen=True)
class Hunt:
    """The result of a hunt, or its state so far."""

    found: Counterexample | None = None
    graphs: int = 0
    runs: int = 0
    largest: int = 0
    """The most nodes in a graph tried."""
    seconds: float = 0.0
    minimal: bool = False
    """Shrinking ran to its end, so no node or edge can go."""
    takes_k: bool = True
    approaches: tuple[TightCase, ...] = ()
    """In a search for the tightest case, the best for each bound, the closest first."""
    checked: tuple[str, ...] = ()
    """The names of the invariants that it tries to break."""
    cancelled: bool = False
    """Whether it was ended before its time was up."""

    @property
    def closest(self) -> TightCase | None:
        """The tightest case, unless a counterexample was found."""
        return self.approaches[0] if self.approaches else None

    @property
    def share(self) -> float | None:
        """How much of its bound the case uses: above 1 for a counterexample, and None without a bound."""
        if self.found and (violation := self.found.violation).name in BOUNDS:
            return violation.value / violation.bound
        return self.closest.share if self.closest else None

    @property
    def summary(self) -> str:
        if closest := self.closest:
            others = ", ".join(f"{each.name} {round_down(each.share, 3):g}" for each in self.approaches[1:])
            sentences = [
                f"{closest.name} {self._share_phrase(closest)}: {closest.message}.",
                self._trivial_cases_note(closest),
                f"This run breaks {', '.join(closest.broken)}." if closest.broken else "",
                f"Other bounds, on other graphs: {others}." if others else "",
                f"{count(self.graphs, 'graph')} tried in {self.seconds:.1f} s.",
                _CANCELLED_EARLY if self.cancelled else "",
            ]
            return " ".join(filter(None, sentences))
        if self.found is None:
            if self.cancelled and not self.graphs:
                return "Cancelled before any graph was tried."
            tried = f"{count(self.graphs, 'graph')} of up to {count(self.largest, 'node')}"
            runs = count(self.runs, "run")
            if self.takes_k:
                runs += f" with k = {KS[0]} to {KS[-1]}"
            start = "Cancelled, with nothing found so far in" if self.cancelled else "None found in"
            return f"{start} {tried} ({runs}, {self.seconds:.1f} s)."
        violation = self.found.violation
        where = self._case_phrase(self.found, violation.step)
        return f"{violation.name} breaks {where}: {violation.message}.{self._caveat}"

    def headline(self, titles: Mapping[str, str]) -> str:
        """The summary for a page, which shows the numbers itself and knows invariants by their `titles`."""
        if closest := self.closest:
            text = f"“{titles[closest.name]}” {self._share_phrase(closest)}. "
            text += self._trivial_cases_note(closest)
            return f"{text} {_CANCELLED_EARLY}" if self.cancelled else text
        if self.found is None:
            return self.summary
        violation = self.found.violation
        where = self._case_phrase(self.found, violation.step)
        return f"“{titles[violation.name]}” breaks {where}.{self._caveat}"

    def _share_phrase(self, closest: TightCase) -> str:
        where = self._case_phrase(closest, closest.step)
        return f"reaches {round_down(closest.share, 3):g} of its bound {where}"

    def _trivial_cases_note(self, closest: TightCase) -> str:
        return f"Left out as trivial: {trivial_cases(closest.name, self.takes_k)}."

    @property
    def _caveat(self) -> str:
        tie = self.found and self.found.tie
        floats = f" Floats cause it, and a tolerance mends it. {tie}" if tie else ""
        return floats + ("" if self.minimal else " It may shrink further.")

    def _case_phrase(self, found: Counterexample | TightCase, step: int) -> str:
        network = found.network
        size = f"{count(len(network), 'node')} and {count(network.edge_count, 'edge')}"
        k = f" with k = {found.settings.k}" if self.takes_k else ""
        return f"on {size}{k}, at step {step}"
