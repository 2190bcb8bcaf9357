"""The shear along a free edge, as a design code checks it.

There the twisting moment turns into a shear force, in a strip about one thickness wide. The bars along the edge spread
it, so the check takes the mean over a width, as the 2023 draft of EN 1992-1-1 allows for a peak of shear.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from bemvoid.core.arrays import Floats
from bemvoid.core.forces import PlacedForces
from bemvoid.design.panel.columns import mean_depth
from bemvoid.plate import FREE, Fields, Plate
from bemvoid.plate.grid import gauss_rule
from bemvoid.slab import Slab

#: The width of the mean, in effective depths.
EDGE_DEPTHS = 4.0
#: Where the pieces of the integral end, as shares of that width. The shear falls steeply from the edge.
_PIECES = np.array([0, 0.03, 0.1, 0.25, 0.5, 0.75, 1])


def edge_means(slab: Slab, plate: Plate, points: PlacedForces, fields_at: Callable[[Floats, Floats], Fields]) -> Floats:
    """Those of the shears in x and in y, for each point within a thickness of a free edge. NaN at the others."""
    spans, means = plate.spans, np.full((2, len(points.x)), np.nan)
    places = [span - np.abs(span - at) for at, span in zip((points.x, points.y), spans, strict=True)]
    for edge, axis, end in plate.edges.placed():
        if edge == FREE:
            name, width = f"q_{'yx'[axis]}", min(EDGE_DEPTHS * mean_depth(slab), slab.whole_spans[axis] / 2)
            near = np.abs(places[axis] - end * spans[axis]) <= min(slab.thickness, width)
            along, order = np.unique(places[1 - axis][near], return_inverse=True)
            shares, weights = gauss_rule(_PIECES, 3)
            across = np.abs(end * spans[axis] - width * shares)
            fields = fields_at(along[:, None], across) if axis else fields_at(across, along[:, None])
            means[1 - axis, near] = (getattr(fields.forces, name) @ weights)[order]
    return means


def within_means(points: PlacedForces, means: Floats) -> PlacedForces:
    """With no shear greater than its entry in `edge_means`."""
    shears = np.array([points.forces.q_x, points.forces.q_y])
    q_x, q_y = np.copysign(np.fmin(np.abs(shears), np.abs(means)), shears)
    return replace(points, forces=replace(points.forces, q_x=q_x, q_y=q_y))
