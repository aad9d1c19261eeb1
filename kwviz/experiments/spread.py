"""How the set's size varies with the coins."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from math import isnan, log, nan
from typing import TYPE_CHECKING, Any

from kwviz.errors import InputError
from kwviz.experiments.averages import group_means, mean_and_margin, plus_minus
from kwviz.experiments.experiment import Call, Findings, OnOneGraph, title
from kwviz.experiments.measuring import (
    failure_caveats,
    has_rounding_phase,
    is_random,
    measure,
    messages_phrase,
    runs_table,
)
from kwviz.experiments.phrases import join_with_and, optimum_text, solver_caveats
from kwviz.model.settings import Settings
from kwviz.text import count, number, range_text

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True)
class Spread(OnOneGraph):
    """How the set's size varies with the coins.

    `means` has one row, with the exact `expected` size and Theorem 3's `bound`, each NaN if it is void.
    For a program that chooses no set, it has the rounds instead, and there is no optimum.

    Parameters
    ----------
    network : Network or networkx.Graph
    settings, repeats, program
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
        return self._subject(self._algorithm_and_k(), count(self._seed_count, "seed"))

    @property
    def _seed_count(self) -> int:
        return self.repeats if is_random(self.settings) else 1

    def jobs(self) -> list[Call]:
        cases = (replace(self.settings, seed=seed) for seed in range(self._seed_count))
        runs = [partial(measure, self.network, case, self.program) for case in cases]
        return [*runs, self._optimum_job()] if self._has_column("size") else [*runs]

    def conclude(self, results: Sequence[Any]) -> Findings:
        if isinstance(results[-1], dict):
            return self._findings_about_rounds(runs_table(results))
        runs, best = runs_table(results[:-1]), results[-1]
        means = group_means(runs, ["algorithm"], "size")
        if means.empty:
            raise InputError(
                f"In the variant {self.settings.variant}, every run stops before it chooses a set."
            )
        expected, why_no_bound = results[0]["expected"], self._why_no_bound(runs)
        bound = nan if why_no_bound else log(self.network.max_degree + 1) * results[0]["sum_x"] + best.upper
        if is_random(self.settings):
            average = plus_minus(*means.iloc[0][["mean", "margin"]])
            sentence = f"The size runs from {runs['size'].min():,.0f} to {runs['size'].max():,.0f}"
            sentence += f" and averages {average}"
        else:
            sentence = f"{title(self.settings.algorithm)} tosses no coins, so the size is always "
            sentence += f"{results[0]['size']:,}"
        facts, caveats = [], failure_caveats(runs) + solver_caveats(best)
        if not isnan(expected):
            facts.append(f"the exact expectation is {number(expected, 4)}")
        if why_no_bound:
            caveats.insert(0, why_no_bound)
        else:
            facts.append(f"Theorem 3 promises a mean of at most {number(bound)}")
        sentence += f"; {join_with_and([*facts, f'the optimum is {optimum_text(best)}'])}."
        if bound >= len(self.network):
            caveats.append("The bound says nothing here: even the set of all nodes meets it.")
        return Findings(runs, means.assign(expected=expected, bound=bound), sentence, caveats, best)

    def _findings_about_rounds(self, runs: DataFrame) -> Findings:
        name, rounds = title(self.settings.algorithm), runs["rounds"]
        means = group_means(runs, ["algorithm"], "rounds")
        average = f", {plus_minus(*mean_and_margin(rounds))} on average," if rounds.nunique() > 1 else ""
        sentence = (
            f"{name} takes {range_text(rounds.to_numpy())} rounds{average} and {messages_phrase(runs)}."
        )
        if runs["sum_x"].notna().all():
            sentence += f" Σx averages {plus_minus(*mean_and_margin(runs['sum_x']))}."
        caveats = failure_caveats(runs)
        if runs["violations"].eq(0).all():
            caveats.append("Its invariants held in every run.")
        caveats.append("It chooses no dominating set, so the histogram is of its rounds.")
        return Findings(runs, means.assign(expected=nan, bound=nan), sentence, caveats)

    def _why_no_bound(self, runs: DataFrame) -> str:
        """Why Theorem 3's bound does not apply; empty if it does."""
        settings, neither = self.settings, "The exact expectation and Theorem 3 do not apply"
        if self.running:
            return f"{neither} to a program. It {messages_phrase(runs)}."
        if not has_rounding_phase(settings):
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
