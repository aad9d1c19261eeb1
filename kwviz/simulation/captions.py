"""What is said under the picture of a step: first what is out of the ordinary, then what the line did."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from kwviz.model.algorithm import Moment
from kwviz.model.invariant import Check, Verdict
from kwviz.model.listing import MEMBER_NEARBY, Mark
from kwviz.text import count, shortened

LONGEST = 150  # two lines of the page
_LONGEST_TITLE = 30


@dataclass(frozen=True)
class Caption:
    text: str
    named: tuple[int, ...]
    """The indices of the nodes that it names."""


def narrate(at: Moment, failed: Sequence[Check]) -> Caption:
    """The most pressing sentence, and as many of the others as there is room for."""
    if not len(at.network):
        return Caption("The graph has no nodes.", ())
    if Mark.FAILED in at.state.kind.marks:
        return Caption(shortened(at.state.kind.caption(at), LONGEST), ())
    routine = [_say_new_gray, at.state.kind.caption]
    if Mark.END in at.state.kind.marks:
        routine.reverse()
    speakers: list[Callable[[Moment], str]] = [partial(_say_failed, failed=failed), _say_crash, *routine]
    text, named = "", []
    for say in speakers:
        own = Moment(at.setup, at.states, at.step)
        longer = f"{text} {say(own)}".strip()
        if not text or len(longer) <= LONGEST:
            text = longer
            named += own.named
    return Caption(text, tuple(dict.fromkeys(named)))


def _say_failed(at: Moment, failed: Sequence[Check]) -> str:
    if not failed:
        return ""
    first, *others = failed
    sentence = f"{_title(first)} fails{_where_and_how(at, first)}."
    if not others:
        return sentence
    by_name = f"{sentence} So does {_title(others[0])}."
    if len(others) == 1 and len(by_name) <= LONGEST:
        return by_name
    return f"{sentence} So {'does' if len(others) == 1 else 'do'} {count(len(others), 'more check')}."


def _title(check: Check) -> str:
    return f"“{shortened(check.invariant.title, _LONGEST_TITLE)}”"


def _where_and_how(at: Moment, check: Check) -> str:
    measurement = check.measurement
    numbers = f": {check.invariant.quantity} = {measurement.in_words}"
    if isinstance(measurement, Verdict):
        numbers = ""
    if measurement.culprit is None:
        return numbers
    node, more = f"node {at.name(measurement.culprit)}", int(measurement.offenders.sum()) - 1
    if measurement.blamed is None and numbers:
        return f" at {node}{numbers}" + f", and at {count(more, 'more node')}" * bool(more)
    nodes = node + f" and {more:,} more" * bool(more)
    return f"{numbers}; see {nodes}" if numbers else f" at {nodes}"


def _say_crash(at: Moment) -> str:
    if at.state.crashed is None or at.before.crashed is not None:
        return ""
    return f"Node {at.name(at.state.crashed)} crashes."


def _say_new_gray(at: Moment) -> str:
    now, before = at.state.kind.gray_words, at.before.kind.gray_words
    if now == before or now != MEMBER_NEARBY or "tint" in at.state.kind.shows:
        return ""
    return "Gray now means “has a member nearby”" + ("." if at.state.in_set.any() else ", so all are white.")
