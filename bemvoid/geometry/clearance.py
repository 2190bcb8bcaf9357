"""Checks that voids keep clear of each other and of a topping."""

from collections.abc import Sequence

from bemvoid.core.errors import InputError, shown
from bemvoid.geometry.contact import closest_contact, encloses, near_pairs
from bemvoid.geometry.layers import Topping
from bemvoid.geometry.outline import Outline
from bemvoid.geometry.pieces import place

#: A wall of exactly the least width must not be refused for rounding.
ROUNDING = 1 - 1e-9


def require_apart(voids: Sequence[Outline], least: float, body: Outline | None = None) -> None:
    """Raise unless `least` of concrete parts the voids from each other and from the edge of `body` round them."""
    outlines = [*voids, body] if body else voids
    size = max(outline.bounds.size for outline in outlines)
    if contact := closest_contact([outline.pieces for outline in outlines], least * ROUNDING):
        other = f"void {contact.second + 1}" if contact.second < len(voids) else "the section's outline"
        fault = "crosses or touches" if contact.gap < 1e-8 * size else f"is only {contact.gap:.3g} from"
        raise InputError(
            f"void {contact.first + 1} {fault} {other} at {place(contact.point, size)}; "
            f"leave at least {least:.3g} of concrete between them"
        )
    for number, void in enumerate(voids, 1):
        if body and not encloses(body.pieces, void.pieces[0].start):
            raise InputError(
                f"void {number}, about {place(void.bounds.centre, size)}, lies outside the section's outline, which "
                f"is about {place(body.bounds.centre, size)}; give both in the same coordinates"
            )
    for pair in near_pairs([void.bounds for void in voids]):
        for outer, inner in (pair, pair[::-1]):
            if encloses(voids[outer].pieces, voids[inner].pieces[0].start):
                raise InputError(
                    f"void {inner + 1}, about {place(voids[inner].bounds.centre, size)}, lies inside void {outer + 1}; "
                    "each must lie in the concrete"
                )


def require_topping_fits(topping: object, depth: float, flanges: Sequence[float], least: float) -> None:
    """Raise unless a topping is within `depth`, and `least` above voids whose tops lie `flanges` below the top face."""
    if not isinstance(topping, Topping):
        raise InputError(f"topping is {shown(topping)}; it must be a Topping or None")
    if not least * ROUNDING <= topping.thickness <= depth - least:
        raise InputError(
            f"topping thickness is {topping.thickness:g}; it is part of the whole depth, {depth:g}, and must be from "
            f"{least:.3g} to {depth - least:g}"
        )
    if flanges and (flange := min(flanges)) - topping.thickness < least * ROUNDING:
        name = f"void {flanges.index(flange) + 1}" if len(flanges) > 1 else "the void"
        raise InputError(
            f"{name} reaches the topping: its top is {flange:g} below the top face, and the topping, which is part of "
            f"the whole depth, is {topping.thickness:g} thick; leave at least {least:.3g} between them"
        )
