"""The shear along a free edge, as a design code checks it.

There the twisting moment turns into a shear force, in a strip about one thickness wide. The bars along the edge spread
it, so the check takes the mean over a width, as the 2023 draft of EN 1992-1-1 allows for a peak of shear.
"""

from dataclasses import replace

import numpy as np

from bemvoid.core.forces import PlacedForces
from bemvoid.design.panel.columns import mean_depth
from bemvoid.design.panel.plate_analysis import Response
from bemvoid.plate import FREE
from bemvoid.plate.grid import gauss_rule
from bemvoid.slab import Slab

#: The width of the mean, in effective depths.
EDGE_DEPTHS = 4.0
#: Where the pieces of the integral end, as shares of that width. The shear falls steeply from the edge.
_PIECES = np.array([0, 0.03, 0.1, 0.25, 0.5, 0.75, 1])


def with_edge_means(slab: Slab, response: Response) -> PlacedForces:
    """The response's points. Within a thickness of a free edge, the shear along it is at most that mean."""
    points, solution = response.points, response.solution
    assert solution
    spans, shears = solution.plate.spans, {"q_x": points.forces.q_x, "q_y": points.forces.q_y}
    places = [span - np.abs(span - at) for at, span in zip((points.x, points.y), spans, strict=True)]
    for edge, axis, end in solution.plate.edges.placed():
        if edge == FREE:
            name, width = f"q_{'yx'[axis]}", min(EDGE_DEPTHS * mean_depth(slab), slab.whole_spans[axis] / 2)
            near = np.abs(places[axis] - end * spans[axis]) <= min(slab.thickness, width)
            along, order = np.unique(places[1 - axis][near], return_inverse=True)
            shares, weights = gauss_rule(_PIECES, 3)
            across = np.abs(end * spans[axis] - width * shares)
            fields = solution.at(along[:, None], across) if axis else solution.at(across, along[:, None])
            limit = np.full(len(near), np.inf)
            limit[near] = np.abs(getattr(fields.forces, name) @ weights)[order]
            shears[name] = np.clip(shears[name], -limit, limit)
    return replace(points, forces=replace(points.forces, **shears))
