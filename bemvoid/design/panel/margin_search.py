"""The search for the solid parts that cure a failure in shear: margins along the edges, and zones round columns."""

import math
from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Protocol, TypeAlias

import numpy as np

from bemvoid.core.arrays import Bools, Values
from bemvoid.design.panel.columns import PUNCHING_DEPTHS, ColumnZones, mean_depth
from bemvoid.design.panel.plate_analysis import Response
from bemvoid.slab import Slab

#: Margins are tried in whole steps of this, in mm.
MARGIN_STEP = 10.0
#: After this many trials the utilisation is evidently not smooth, and the search halves what is left instead.
_SECANT_TRIALS = 6
#: Widening one margin can bring the other direction to fail, so each is looked at this many times.
_ROUNDS = 3
#: The zones round columns are enlarged at most this many times.
_ZONE_ROUNDS = 8

Margins: TypeAlias = tuple[float, float]


class ChecksShear(Protocol):
    def shears(self, slab: Slab) -> tuple[float, float]:
        """The slab's greatest utilisations in shear along and across the voids."""


class SizesZones(Protocol):
    def shear_forces(self, slab: Slab) -> Response:
        """Under the loads for which shear is checked."""

    def solid_needed(self, slab: Slab, response: Response) -> tuple[Values, Bools]:
        """How far from each column's faces the slab must be solid, mm; and the points that fail in shear."""


@dataclass
class MarginSearch:
    """Tries `slab` with other margins. `known` holds the utilisations in shear of each pair that has been tried."""

    method: ChecksShear
    slab: Slab
    known: dict[Margins, tuple[float, float]] = field(default_factory=dict)

    def all_round(self) -> float | None:
        """The least width that cures the shear when every margin has at least that."""
        slab = self.slab
        span = slab.whole_spans[int(np.argmax(self._shears(slab.margins)))]
        return least_passing(self._worst_with_all_round, min(slab.margins), slab.widest_margin, span)

    def where_needed(self, axes: Collection[int] = (0, 1)) -> Margins | None:
        """The margins that cure the shear. Those on the `axes` may be widened, each for a failure in its direction."""
        slab, margins = self.slab, self.slab.margins
        for axis in (1, 0) * _ROUNDS:
            if axis in axes and self._shears(margins)[axis] > 1:
                widest, span = slab.widest_margins[axis], slab.whole_spans[axis]
                margin = least_passing(partial(self._own_with, margins, axis), margins[axis], widest, span)
                if margin is None:
                    return None
                margins = _with_margin(margins, axis, margin)
        return margins if max(self._shears(margins)) <= 1 else None

    def _shears(self, margins: Margins) -> tuple[float, float]:
        if margins not in self.known:
            self.known[margins] = self.method.shears(with_margins(self.slab, margins))
        return self.known[margins]

    def _worst_with_all_round(self, margin: float) -> float:
        return max(self._shears((max(margin, self.slab.margins[0]), max(margin, self.slab.margins[1]))))

    def _own_with(self, margins: Margins, axis: int, margin: float) -> float:
        return self._shears(_with_margin(margins, axis, margin))[axis]


def can_have_margins(slab: Slab) -> bool:
    """A margin takes the shear at a supported edge, so it is no use to a slab that stands only on columns."""
    return slab.cell is not None and not set(slab.edges.kinds) <= {"free", "symmetry"}


def with_margins(slab: Slab, margins: Margins) -> Slab:
    return slab if margins == slab.margins else replace(slab, margin_x=margins[0], margin_y=margins[1])


def with_column_zones(method: SizesZones, slab: Slab) -> Slab:
    """The slab with a solid zone round each column, out to where the voided slab passes in shear.

    If no such zones are found, it has the largest that were tried, and fails.
    """
    if not (slab.column and slab.cell):
        return slab
    zones = ColumnZones.least(slab, PUNCHING_DEPTHS * mean_depth(slab))
    if zones.slab_with_zones.void is None:
        return slab
    # The solid slab is quick to solve and a little heavier, so its forces give zones that are nearly right.
    zones = _enlarged(zones, method, replace(slab, void=None)) or zones
    for _ in range(_ZONE_ROUNDS):
        if (enlarged := _enlarged(zones, method, zones.slab_with_zones)) is None:
            break
        zones = enlarged
    return zones.slab_with_zones


def _enlarged(zones: ColumnZones, method: SizesZones, analysed: Slab) -> ColumnZones | None:
    """The zones that the forces of the `analysed` slab ask for. None if they are no larger, or leave no voids."""
    response = method.shear_forces(analysed)
    x, y, slab = response.points.x, response.points.y, zones.slab_with_zones
    voided = response.voided if analysed.cell else slab.is_voided(x, y)
    reaches, failing = method.solid_needed(slab, replace(response, voided=voided))
    larger = zones.covering(*response.over_whole_slab(slab, x[failing & voided], y[failing & voided])).past(reaches)
    return larger if (larger.reaches > zones.reaches).any() and larger.slab_with_zones.void else None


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
