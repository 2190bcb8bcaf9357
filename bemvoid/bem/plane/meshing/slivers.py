"""Very short sides that continue a long one, as when a cut passes just beside a vertex.

Stress is the slope of the displacement. On such a sliver, the small error at the long panel's end swamps that slope,
so the stress is read from the long panel.
"""

from typing import NamedTuple

import numpy as np

from bemvoid.bem.plane.geometry.sides import Records, ends_of, lengths_of, sweeps_of
from bemvoid.core.arrays import Floats, Ints

#: A sliver lies within this share of the long panel's length from its end, and within this many radians of its slope.
_NEAR, _STRAIGHT = 0.005, 0.02


class Slivers(NamedTuple):
    """The `nodes` on slivers; and for each, the panel and the s at which to read its stress."""

    nodes: Ints
    panels: Ints
    s: Floats


def find_slivers(sides: Records, side_of_panel: Ints, panels: Records, nodes: Records) -> Slivers | None:
    """None if the mesh has none, as is usual."""
    lengths = lengths_of(sides)
    is_short = (lengths < _NEAR * lengths.max()) & (sweeps_of(sides) < _STRAIGHT)
    if not is_short.any():
        return None
    (starts, leaving), (ends, arriving) = ends_of(panels, -1.0), ends_of(panels, 1.0)
    kinds = np.column_stack([panels[name] for name in ("region", "role", "support", "load")])
    long = np.flatnonzero(_NEAR * lengths_of(panels) > lengths[is_short].min())
    points, slopes = np.concatenate([starts[long], ends[long]]), np.concatenate([leaving[long], arriving[long]])
    long_kinds, rows = np.tile(kinds[long], (2, 1)), []
    for panel in np.flatnonzero(is_short[side_of_panel] & bool(len(long))).tolist():
        farthest = np.maximum(np.abs(points - starts[panel]), np.abs(points - ends[panel])) / np.abs(2 * slopes)
        is_alike = (np.abs(np.angle(slopes / leaving[panel])) < _STRAIGHT) & (long_kinds == kinds[panel]).all(axis=1)
        farthest[~is_alike] = np.inf
        if farthest.min() < _NEAR:
            is_end, source = divmod(int(farthest.argmin()), len(long))
            rows += [(node, long[source], 2 * is_end - 1) for node in np.flatnonzero(nodes["panel"] == panel)]
    numbers, sources, s = np.array(rows, int).reshape(-1, 3).T.copy()
    return Slivers(numbers, sources, s.astype(float)) if rows else None
