"""A body made ready for meshing: its singularities found, and cut at its symmetry planes, layers and slices."""

from collections.abc import Sequence

import numpy as np

from bemvoid.bem.plane.geometry.cutting import cut, pair_twins
from bemvoid.bem.plane.geometry.sides import (
    CUT,
    JOINED,
    MIRROR_X,
    MIRROR_Y,
    Records,
    Side,
    ends_of,
    side_records,
)
from bemvoid.bem.plane.geometry.slicing import cuts_between_holes, sliced
from bemvoid.bem.plane.meshing.singularities import SINGULARITY, find_singularities

#: How strong the singularity is where a bond between two layers reaches the surface.
_BOND_AMPLITUDE = 0.2


class Domain:
    """What the engine meshes: bonded regions of a size near 1, with any symmetry that they have.

    Args:
        sides: From `side_records`.
        thickness: The body's least overall size, which scales the grading.
        levels: Heights y, ascending. Above each, region 0 becomes a new bonded region.
        mirrors: Whether x = 0, and y = 0, are planes of symmetry. Only the positive part is then solved.
        period: The distance between the `PERIODIC` sides, which lie at x = ± period/2.
        cuts: Positions x at which to cut it, beside the cuts that it gets between its holes.
        is_sliced: Whether it gets those.

    Attributes:
        outline: The sides as they were given.
        sides: The sides that are meshed, one subdomain after another. A subdomain is one region's part of one slice.
        singularities: Where the solution is singular.
        is_whole: Whether the sides make one subdomain, with no interface.
    """

    def __init__(
        self,
        sides: Records,
        thickness: float,
        *,
        levels: Sequence[float] = (),
        mirrors: tuple[bool, bool] = (False, False),
        period: float = 0.0,
        cuts: Sequence[float] = (),
        is_sliced: bool = True,
    ) -> None:
        self.outline, self.thickness, self.mirrors, self.period = sides, thickness, mirrors, period
        self.singularities = find_singularities(_with_bonds(sides, levels) if levels else sides, thickness)
        holes, is_periodic = sides["loop"].item(-1), period > 0 and not mirrors[0]
        self.is_whole = not (levels or is_periodic or sides["region"].item(-1))
        if mirrors[0]:
            sides = cut(sides, -1 + 0j, 0.0, MIRROR_X)[0]
        if mirrors[1]:
            sides = cut(sides, -1j, 0.0, MIRROR_Y)[0]
        if levels:
            sides = layered(sides, levels)
            if not period:
                self._add_ends_of_bonds(sides)
        normal = 1 + 0j
        if is_sliced and holes > 1:
            normal, between_holes = cuts_between_holes(sides, is_upright=period > 0 or bool(cuts))
            cuts = sorted([*cuts, *between_holes])
        if cuts:
            sides, self.is_whole = sliced(sides, normal, cuts), False
        if is_periodic:  # a periodic side is graded for what lies on both sides of it
            self.singularities = np.tile(self.singularities, 3)
            self.singularities["point"] += np.repeat([-period, 0, period], len(self.singularities) // 3)
        if not self.is_whole:
            pair_twins(sides, period)
        self.sides = sides

    def _add_ends_of_bonds(self, sides: Records) -> None:
        bonds = sides[(sides["label"] == CUT) & (sides["role"] == JOINED)]
        ends = [(point, 1.0, _BOND_AMPLITUDE, self.thickness, self.thickness) for point in ends_of(bonds, 1.0)[0]]
        self.singularities = np.concatenate([self.singularities, np.array(ends, SINGULARITY)])


def layered(sides: Records, levels: Sequence[float]) -> Records:
    """The sides, cut at each level. What lies above one becomes a region, numbered after those that there are."""
    layers, region = [], int(sides[-1]["region"])
    for level in levels:
        below, sides = cut(sides, 1j, level, JOINED)
        region += 1
        sides["region"] = region
        layers.append(below)
    return np.concatenate([*layers, sides])


def _with_bonds(sides: Records, levels: Sequence[float]) -> Records:
    """A hole that comes near a bond makes a gap with it, from above or from below."""
    lines = [
        Side.line(complex(-far, level), complex(far, level), CUT, JOINED) for level in levels for far in (1e2, -1e2)
    ]
    bonds = side_records([lines])
    bonds["loop"] = -1
    return np.concatenate([sides, bonds])
