"""The result of grading, as text and as JSON data."""

from dataclasses import dataclass
from typing import Any

from kwviz.grading.difference import Difference
from kwviz.programs.guard import SourceLine
from kwviz.scenario import Scenario
from kwviz.text import count


@dataclass(frozen=True)
class Finding:
    """A graph and k on which the program does not give the reference's result."""

    kind: str
    """`difference`, `tie`, `error` or `endless`."""
    scenario: Scenario
    """The program's run, at the step where it goes astray."""
    message: str
    difference: Difference | None = None
    hint: str = ""
    """The likely cause, if the program behaves like a known mistake."""
    at: SourceLine | None = None
    """Where the program failed, if it raised an error or did not end."""

    @property
    def case(self) -> str:
        network = self.scenario.network
        size = f"{count(len(network), 'node')} and {count(network.edge_count, 'edge')}"
        return f"{size} with k = {self.scenario.settings.k}"

    def as_data(self) -> dict[str, Any]:
        network = self.scenario.network
        return {
            "kind": self.kind,
            "message": self.message,
            "hint": self.hint,
            "nodes": len(network),
            "edges": network.edges.tolist(),
            "k": self.scenario.settings.k,
            "step": self.scenario.step,
            **{
                name: getattr(self.difference, name, None) for name in ("node", "variable", "got", "expected")
            },
        }


@dataclass(frozen=True, repr=False)
class Grade:
    """The verdict on one program."""

    against: str
    cases: int
    """How many were tried; grading stops at the first failure."""
    failure: Finding | None
    ties: tuple[Finding, ...]
    compared: tuple[str, ...] = ("x",)
    """Those of `x` and `in_set` that were compared."""

    @property
    def passed(self) -> bool:
        return self.failure is None

    @property
    def summary(self) -> str:
        if failure := self.failure:
            lines = [f"Failed against {self.against} on {failure.case}.", failure.message, failure.hint]
            return "\n".join(filter(None, [*lines, self._what_was_compared]))
        lines = [f"Passed all {count(self.cases, 'case')} against {self.against}.", self._what_was_compared]
        if self.ties:
            lines += [
                f"{count(len(self.ties), 'of them differs', 'of them differ')} only through an exact tie, "
                "which floats can settle either way. That is no failure.",
                f"On {self.ties[0].case}: {self.ties[0].message}",
            ]
        return "\n".join(lines)

    @property
    def _what_was_compared(self) -> str:
        if not self.compared:
            return ""
        if "in_set" in self.compared:
            return "Compared: the final x and the set. Not compared: rounds and messages."
        return (
            "Compared: the final x. "
            "Not compared: the set, since me.in_set is never assigned; rounds and messages."
        )

    def as_data(self) -> dict[str, Any]:
        return {
            "passed": self.passed,
            "against": self.against,
            "cases": self.cases,
            "compared": list(self.compared),
            "failure": self.failure and self.failure.as_data(),
            "ties": [tie.as_data() for tie in self.ties],
        }

    def __repr__(self) -> str:
        return self.summary
