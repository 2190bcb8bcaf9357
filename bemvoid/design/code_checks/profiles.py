"""The width of concrete at each depth of a slab, on the cut that each layer of bars crosses."""

import numpy as np

from bemvoid.cell import Cell
from bemvoid.codes import Profile
from bemvoid.core.arrays import Floats
from bemvoid.geometry import ClosedVoid
from bemvoid.geometry.levels import LevelCuts

_SLICES = 400


def solid_profile(thickness: float) -> Profile:
    return Profile(np.array([0.0, thickness]), np.ones(1), thickness)


def voided_profile(cell: Cell, layer: str) -> Profile:
    """From the face that is compressed when the `layer` is in tension. The cut goes through the voids' centres.

    Bars in y cross the tubes, so their cut runs along a tube and has only the two flanges.
    """
    t, (_, low, _, high) = cell.thickness, cell.void_bounds
    heights = np.linspace(low, high, _SLICES + 1)
    left = 1 - _void_share(cell, "xy".index(layer[-1]), (heights[1:] + heights[:-1]) / 2 - cell.offset)
    levels = np.concatenate([[0], heights + t / 2, [t]])
    from_bottom = Profile(levels, np.concatenate([[1], left, [1]]), t * (1 - cell.void_fraction))
    return from_bottom if layer.startswith("top") else from_bottom.flipped


def _void_share(cell: Cell, axis: int, heights: Floats) -> Floats:
    """Of the width of the cut across an `axis`, at heights above the void's own origin."""
    if isinstance(void := cell.void, ClosedVoid):
        size, radius, rise = (void.length, void.width)[1 - axis], void.radii[1 - axis], void.radii[2]
        in_corner = np.maximum(np.abs(heights) - void.height / 2 + rise, 0) / rise
        return (size - 2 * radius * (1 - np.sqrt(1 - in_corner**2))) / cell.pitches[1 - axis]
    if axis:
        return np.ones(len(heights))
    return LevelCuts([outline.pieces for outline in cell.outlines]).widths(heights) / cell.pitch
