"""Writes the caption of a step: first any violation or crash, then what the line did."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from kwviz.model.algorithm import Moment
from kwviz.model.invariant import Check, Verdict
from kwviz.model.listing import MEMBER_NEARBY, Mark
from kwviz.text import count, shortened

_MAX_LENGTH = 150  # two lines of the page
_MAX_TITLE_LENGTH = 30


@dataclass(frozen=True)
class Caption:
    """The text under a step's picture."""

    text: str
    named: tuple[int, ...]
    """The indices of the nodes that it names."""


def narrate(at: Moment, failed: Sequence[Check]) -> Caption:
    """A step's caption: the most important sentence, and as many of the others as fit."""
    if not len(at.network):
        return Caption("The graph has no nodes.", ())
    if Mark.FAILED in at.state.kind.marks:
        return Caption(shortened(at.state.kind.caption(at), _MAX_LENGTH), ())
    routine = [_say_new_gray, at.state.kind.caption]
    if Mark.END in at.state.kind.marks:
        routine.reverse()
    sentences: list[Callable[[Moment], str]] = [partial(_say_failed, failed=failed), _say_crash, *routine]
    text, named = "", []
    for say in sentences:
        # A fresh moment, so that a sentence that does not fit leaves no nodes named.
        moment = Moment(at.setup, at.states, at.step)
        longer = f"{text} {say(moment)}".strip()
        if not text or len(longer) <= _MAX_LENGTH:
            text = longer
            named += moment.named
    return Caption(text, tuple(dict.fromkeys(named)))


def _say_failed(at: Moment, failed: Sequence[Check]) -> str:
    if not failed:
        return ""
    first, *others = failed
    sentence = f"{_title(first)} fails{_where_and_how(at, first)}."
    if not others:
        return sentence
    by_name = f"{sentence} So does {_title(others[0])}."
    if len(others) == 1 and len(by_name) <= _MAX_LENGTH:
        return by_name
    return f"{sentence} So {'does' if len(others) == 1 else 'do'} {count(len(others), 'more check')}."


def _title(check: Check) -> str:
    return f"“{shortened(check.invariant.title, _MAX_TITLE_LENGTH)}”"


def _where_and_how(at: Moment, check: Check) -> str:
    measurement = check.measurement
    has_numbers = not isinstance(measurement, Verdict)
    numbers = f": {check.invariant.quantity} = {measurement.in_words}" if has_numbers else ""
    if measurement.culprit is None:
        return numbers
    node = f"node {at.name(measurement.culprit)}"
    more = int(measurement.offenders.sum()) - 1
    if measurement.blamed is None and has_numbers:
        elsewhere = f", and at {count(more, 'more node')}" if more else ""
        return f" at {node}{numbers}{elsewhere}"
    nodes = f"{node} and {more:,} more" if more else node
    return f"{numbers}; see {nodes}" if has_numbers else f" at {nodes}"


def _say_crash(at: Moment) -> str:
    if at.state.crashed is None or at.before.crashed is not None:
        return ""
    return f"Node {at.name(at.state.crashed)} crashes."


def _say_new_gray(at: Moment) -> str:
    now, before = at.state.kind.gray_words, at.before.kind.gray_words
    if now == before or now != MEMBER_NEARBY or "tint" in at.state.kind.shows:
        return ""
    return "Gray now means “has a member nearby”" + ("." if at.state.in_set.any() else ", so all are white.")
