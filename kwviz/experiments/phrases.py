"""Phrases that several experiments use in their findings."""

from collections.abc import Sequence

from kwviz.errors import InputError
from kwviz.experiments.experiment import title
from kwviz.proof.optimum import Optimum


def title_in_sentence(rival: str) -> str:
    """A rival's title in the middle of a sentence, where only people's names and initials keep capitals."""
    return title(rival) if rival in ("lrg", "luby", "wu-li") else title(rival).lower()


def no_set_error(algorithm: str, consequence: str) -> InputError:
    return InputError(
        f"{title(algorithm)} chooses no dominating set, so {consequence}. "
        "Its rounds, messages and bits can be measured over seeds (Histogram) and over n (Rounds by n)."
    )


def join_with_and(phrases: Sequence[str]) -> str:
    """As in "a, b and c"."""
    return " and ".join(filter(None, [", ".join(phrases[:-1]), phrases[-1]]))


def optimum_text(best: Optimum) -> str:
    return f"{best.lower:,}" if best.lower == best.upper else f"{best.lower:,} to {best.upper:,}"


def solver_caveats(best: Optimum) -> list[str]:
    return ["The solver ran out of time, so the optimum is a range."] if best.lower < best.upper else []
