"""Planted bugs, and the comparisons in which they hide. Each is a variant of the corrected algorithm."""

from dataclasses import replace
from fractions import Fraction
from math import ceil, pow

from kwviz.arrays import Array, Mask
from kwviz.model import exact
from kwviz.model.algorithm import Setup
from kwviz.model.inbox import Inbox
from kwviz.model.listing import Listing

BUGS = {
    "strict-threshold": "The test for being active has > for ≥, so the last white nodes are left out.",
    "open-neighbourhood": "δ̃ leaves out the node itself, so a white node may see no reason to act.",
    "plain-floats": "Floats decide ties. It takes a Δ such as 31 or 35 to show, and may only change x.",
    "no-ln": "p is x with no ln factor. The coins miss too often, so more nodes join by line 6.",
    "no-fallback": "Line 6 of the rounding is missing, so unlucky coins leave nodes undominated.",
}
_LISTING_EDITS = {
    "strict-threshold": (("δ̃ ≥ (", "δ̃ > ("), ("δ̃ ≥ T", "δ̃ > T"), ("δ̃ ≥ γ", "δ̃ > γ")),
    "open-neighbourhood": (("δ̃ ← δ + 1", "δ̃ ← δ"), ("white nodes in N(v)", "white neighbours")),
    "no-ln": ((" · ln(δ⁽²⁾+1)", ""), (" · (ln − ln ln)(δ⁽²⁾+1)", "")),
    "no-fallback": ((" join the set", " do nothing"),),
}


def least_passing(setup: Setup, base: int | Fraction, p: int, q: int, weight: int | Fraction = 1) -> int:
    """The least δ̃ that passes the test weight · δ̃ ≥ base^(p/q)."""
    if setup.variant == "plain-floats":
        return ceil(pow(base, p / q) / weight)
    least = exact.least_reaching(base, p, q, weight)
    if setup.variant == "strict-threshold" and (weight * least) ** q == base**p:
        return least + 1
    return least


def comparison_sign(setup: Setup) -> str:
    return ">" if setup.variant == "strict-threshold" else "≥"


def covered(setup: Setup, inbox: Inbox) -> Mask:
    """The nodes at which the x received add up to 1."""
    return inbox.sum() >= 1 if setup.variant == "plain-floats" else inbox.adds_up_to_one()


def dynamic_degree(setup: Setup, white_around: Array, gray: Mask) -> Array:
    """δ̃, given the number of white nodes in N(v)."""
    return white_around - ~gray if setup.variant == "open-neighbourhood" else white_around


def listing_for_variant(setup: Setup, listing: Listing) -> Listing:
    """The listing as the variant runs it."""
    lines = listing.lines
    for right, wrong in _LISTING_EDITS.get(setup.variant, ()):
        lines = tuple(replace(line, text=line.text.replace(right, wrong)) for line in lines)
    return replace(listing, lines=lines, note=BUGS.get(setup.variant, listing.note))
