"""How the set's size varies with the coins."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from math import isnan, log, nan
from typing import Any

from kwviz.errors import InputError
from kwviz.experiments.averages import averaged, plus_minus
from kwviz.experiments.experiment import (
    Findings,
    Job,
    OnOneGraph,
    optimum_text,
    solver_caveats,
    title,
)
from kwviz.experiments.measuring import (
    failures,
    is_random,
    measure,
    rounds_fractions,
    table,
)
from kwviz.model.settings import Settings
from kwviz.text import count, number


@dataclass(frozen=True)
class Spread(OnOneGraph):
    """How the set's size varies with the coins.

    `means` has one row, with the exact `expected` size and Theorem 3's `bound`, each NaN if it is void.

    Parameters
    ----------
    network : Network or networkx.Graph
    settings, repeats
        As for `Experiment`.

    Raises
    ------
    InputError
        If the graph has no nodes.

    Examples
    --------
    >>> found = kwviz.experiments.Spread(nx.petersen_graph(), repeats=20).run()
    >>> bool(found.means["expected"][0] <= found.means["bound"][0])
    True
    """

    @property
    def subject(self) -> str:
        return self._subject(self._chosen_algorithm(), count(self._seeds, "seed"))

    @property
    def _seeds(self) -> int:
        return self.repeats if is_random(self.settings) else 1

    def jobs(self) -> list[Job]:
        cases = (replace(self.settings, seed=seed) for seed in range(self._seeds))
        runs = [partial(measure, self.network, case) for case in cases]
        return [*runs, self._optimum_job()]

    def conclude(self, results: Sequence[Any]) -> Findings:
        runs, best = table(results[:-1]), results[-1]
        means = averaged(runs, ["algorithm"], "size")
        if means.empty:
            raise InputError(
                f"In the variant {self.settings.variant}, every run stops before it chooses a set."
            )
        expected, omission = results[0]["expected"], self._omission()
        bound = nan if omission else log(self.network.max_degree + 1) * results[0]["sum_x"] + best.upper
        if is_random(self.settings):
            average = plus_minus(*means.iloc[0][["mean", "margin"]])
            sentence = f"The size runs from {runs['size'].min():,.0f} to {runs['size'].max():,.0f}"
            sentence += f" and averages {average}"
        else:
            sentence = f"{title(self.settings.algorithm)} tosses no coins, so the size is always "
            sentence += f"{results[0]['size']:,}"
        facts = [f"the exact expectation is {number(expected, 4)}"] * (not isnan(expected))
        facts += [f"Theorem 3 promises a mean of at most {number(bound)}"] * (not omission)
        sentence += f"; {', '.join(facts)}{' and ' * bool(facts)}the optimum is {optimum_text(best)}."
        caveats = [omission] * bool(omission) + failures(runs) + solver_caveats(best)
        if bound >= len(self.network):
            caveats.append("The bound says nothing here: even the set of all nodes meets it.")
        return Findings(runs, means.assign(expected=expected, bound=bound), sentence, caveats, best)

    def _omission(self) -> str:
        """Why Theorem 3's bound does not apply; empty if it does."""
        settings, neither = self.settings, "The exact expectation and Theorem 3 do not apply"
        if not rounds_fractions(settings):
            return f"{neither} to {title(settings.algorithm)}, which rounds no fractions."
        if settings.has_faults:
            return f"{neither} with lost messages or a crash."
        if settings.cleanup:
            return f"{neither} after the clean-up."
        if settings.variant != Settings.variant:
            return f"Theorem 3 is not proved for the variant {settings.variant}."
        if settings.rounding != Settings.rounding:
            return "Theorem 3 is for the rounding factor ln(δ⁽²⁾+1)."
        return ""
