"""A slab as a plate: its voided and solid cells, its loads, and the half or quarter that symmetry leaves to solve."""

from dataclasses import dataclass, replace

import numpy as np

from bemvoid.core.arrays import Bools, Floats, Values
from bemvoid.core.quantities import KGF, M
from bemvoid.plate import SYMMETRY, Edges, PatchLoad, Plate, Stiffness, lowest_frequency
from bemvoid.plate.grid import stations
from bemvoid.slab import Slab

#: mm/s², which turns a weight in N into a mass in tonnes.
_GRAVITY = KGF * M


@dataclass(frozen=True, eq=False)
class Zones:
    """Which cells between the plate's own `lines` are `voided`.

    The plate merges lines that all but coincide. Asking this, and never the slab, gives each point the forces and
    the section of one and the same side.
    """

    lines: tuple[Floats, Floats]
    voided: Bools
    stiffnesses: tuple[Stiffness, Stiffness]

    def is_voided(self, x: Floats, y: Floats) -> Bools:
        row, column = (np.searchsorted(lines[1:-1], at, "right") for lines, at in zip(self.lines, (x, y), strict=True))
        return self.voided[row, column]

    def stiffness_at(self, x: Floats, y: Floats) -> Stiffness:
        return Stiffness.where(self.is_voided(x, y), *self.stiffnesses)

    def boundaries(self, axis: int) -> Floats:
        """The lines across an axis at which voided and solid slab meet."""
        return self.lines[axis][1:-1][np.diff(self.voided, axis=axis).any(axis=1 - axis)]


def slab_plate(slab: Slab, voided: Stiffness, solid: Stiffness) -> tuple[Plate, Zones]:
    """Between two like supports only the first half of a symmetric slab is modelled, which is several times faster."""
    spans, edges = list(slab.spans), list(slab.plate_edges(voided))
    for axis, (near, far) in enumerate((edges[:2], edges[2:])):
        if near == far and near.holds_deflection and not (slab.solid or slab.local_loads):
            spans[axis] /= 2
            edges[2 * axis + 1] = SYMMETRY
    rectangles = slab.solid_rectangles if slab.cell else ()
    breaks_x, breaks_y = (
        sorted({end for sides in rectangles for end in sides[axis] if 0 < end < span})
        for axis, span in enumerate(spans)
    )
    light = slab.total_load(slab.void_fraction)
    plate = Plate(spans[0], spans[1], voided, light, Edges(*edges), breaks_x, breaks_y, local_loads=slab.local_loads)
    x, y = (np.array(stations(plate, axis)) for axis in range(2))
    zones = Zones((x, y), slab.is_voided((x[1:, None] + x[:-1, None]) / 2, (y[1:] + y[:-1]) / 2), (voided, solid))
    if not rectangles:
        return plate, zones
    filling = slab.total_load(0) - light
    filled = [PatchLoad((x[i], x[i + 1]), (y[j], y[j + 1]), filling) for i, j in np.argwhere(~zones.voided)]
    return replace(plate, stiffness=zones.stiffness_at, local_loads=(*plate.local_loads, *filled)), zones


def natural_frequency(slab: Slab, voided: Stiffness, solid: Stiffness) -> float:
    """The first, in hertz, with the mass of the slab's own weight."""
    plate, zones = slab_plate(replace(slab, line_load=(), patch_load=()), voided, solid)

    def mass(x: Floats, y: Floats) -> Values:
        return np.where(zones.is_voided(x, y), slab.weight(slab.void_fraction), slab.weight(0)) / _GRAVITY

    return lowest_frequency(plate, mass)
