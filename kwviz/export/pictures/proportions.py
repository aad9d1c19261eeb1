"""The sizes of a node's parts, from the file that the page reads too."""

import json
import math
from importlib.resources import files
from typing import Any

PROPORTIONS: dict[str, Any] = json.loads(files("kwviz.web").joinpath("proportions.json").read_bytes())


def length(part: str, radius: float) -> float:
    """A part's length in pixels: a share of the node's radius, within bounds."""
    rule: dict[str, float] = PROPORTIONS["lengths"][part]
    return max(rule.get("least", 0), min(rule.get("most", math.inf), rule["share"] * radius))


def inner_type_size(letters: int, radius: float) -> float:
    """The type size at which so many letters fit inside a node, or 0 if they could not be read."""
    size = min(length("innerType", radius), length("innerWidth", radius) / max(1, letters))
    return size if size >= PROPORTIONS["smallestInnerType"] else 0


def is_speck(radius: float) -> bool:
    """Whether a node is so small that a dark rim would swamp its colour, so that it needs other colours."""
    return bool(radius < PROPORTIONS["speckBelow"])
