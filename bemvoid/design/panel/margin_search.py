"""The search for the solid margins that cure a failure in shear."""

import math
from collections.abc import Callable, Collection
from functools import partial
from typing import TypeAlias

import numpy as np

from bemvoid.slab import Slab

#: Margins are tried in whole steps of this, in mm.
MARGIN_STEP = 10.0
#: After this many trials the utilisation is evidently not smooth, and the search halves what is left instead.
_SECANT_TRIALS = 6
#: Widening one margin can bring the other direction to fail, so each is looked at this many times.
_ROUNDS = 3

Margins: TypeAlias = tuple[float, float]
#: From the margins in x and y, the utilisations in shear along and across the voids.
ShearWith: TypeAlias = Callable[[Margins], tuple[float, float]]


def margin_all_round(shear_with: ShearWith, slab: Slab) -> float | None:
    """The least width that cures the shear when every margin has at least that."""

    def utilisation_with(margin: float) -> float:
        return max(shear_with((max(margin, slab.margins[0]), max(margin, slab.margins[1]))))

    own, span = min(slab.margins), slab.whole_spans[int(np.argmax(shear_with(slab.margins)))]
    return least_passing(utilisation_with, own, slab.widest_margin, span)


def margins_where_needed(shear_with: ShearWith, slab: Slab, axes: Collection[int] = (0, 1)) -> Margins | None:
    """The margins that cure the shear. Those on the `axes` may be widened, each for a failure in its own direction."""
    margins = slab.margins

    def utilisation_with(axis: int, margin: float) -> float:
        return shear_with(_with_margin(margins, axis, margin))[axis]

    for axis in (1, 0) * _ROUNDS:
        if axis in axes and shear_with(margins)[axis] > 1:
            widest, span = slab.widest_margins[axis], slab.whole_spans[axis]
            margin = least_passing(partial(utilisation_with, axis), margins[axis], widest, span)
            if margin is None:
                return None
            margins = _with_margin(margins, axis, margin)
    return margins if max(shear_with(margins)) <= 1 else None


def _with_margin(margins: Margins, axis: int, margin: float) -> Margins:
    return (margins[0], margin) if axis else (margin, margins[1])


def least_passing(
    utilisation_with: Callable[[float], float], failed: float, widest: float, span: float
) -> float | None:
    """A margin that passes where one step less fails, or None if none was found.

    Each trial solves the plate again, since a margin adds stiffness and weight. Shear falls almost linearly with the
    margin, to nothing at the middle of the `span`, so the secant through the last two trials needs few of them.
    """
    most = math.floor(widest / MARGIN_STEP)
    failing, passing = math.floor(failed / MARGIN_STEP), most + 1
    tried = [(failed / MARGIN_STEP, utilisation_with(failed))]
    guess = failing + (span / 2 - failed) * (1 - 1 / tried[0][1]) / MARGIN_STEP
    while passing - failing > 1:
        steps = min(max(math.ceil(guess), failing + 1), passing - 1)
        tried.append((steps, utilisation_with(steps * MARGIN_STEP)))
        (before, was), (_, now) = tried[-2:]
        failing, passing = (failing, steps) if now <= 1 else (steps, passing)
        if (slope := (now - was) / (steps - before)) < 0 and len(tried) <= _SECANT_TRIALS:
            guess = steps + (1 - now) / slope
        else:
            guess = (failing + passing) / 2 if passing <= most else 3 * failing
    return passing * MARGIN_STEP if passing <= most else None
