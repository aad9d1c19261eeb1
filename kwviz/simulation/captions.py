"""What is said under the picture of a step."""

from dataclasses import dataclass

from kwviz.model.algorithm import Moment


@dataclass(frozen=True)
class Caption:
    text: str
    named: tuple[int, ...]
    """The indices of the nodes that it names."""


def narrate(at: Moment) -> Caption:
    crash = ""
    if at.state.crashed is not None and at.before.crashed is None:
        crash = f"Node {at.name(at.state.crashed)} crashes. "
    return Caption(crash + at.state.kind.caption(at), tuple(at.named))
