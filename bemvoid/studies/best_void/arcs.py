"""The shapes that are searched: convex voids of tangent arcs. Lengths are over the thickness; a point is y + iz.

Each arc turns through a fixed angle, and only the lengths vary. The outline is then smooth and cannot cross itself,
and its width, its height and its radii are all linear in the lengths, so the optimiser never leaves their limits.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from bemvoid.core.arrays import Bools, Complexes, Floats
from bemvoid.geometry import Outline

_FIRST_ARCS = 6


@dataclass(frozen=True, eq=False)
class Arcs:
    """The right half of a void, from its lowest point to its crown; or, if it is doubly symmetric, the upper quarter.

    Attributes:
        angles: Of the outward normal at each joint, from the y axis. A piece that does not turn is a flat.
        lengths: Of the pieces.
        centre: The height of the point midway between the lowest and the highest.
    """

    angles: Floats
    lengths: Floats
    centre: float = 0.0

    @classmethod
    def like(cls, points: Complexes, is_quarter: bool) -> "Arcs":
        """A few arcs and three flats, near to a closed polyline that runs anticlockwise."""
        upper = np.linspace(0, math.pi / 2, _FIRST_ARCS + 1)
        angles = np.concatenate([[0.0] if is_quarter else [-upper[-1], *-upper[::-1]], upper, upper[-1:]])
        edges = np.diff(points)
        normals = np.arctan2(-edges.real, np.abs(edges.imag))  # the left half is folded onto the right
        normals, copies = (np.abs(normals), 4) if is_quarter else (normals, 2)
        # A flat takes the edges that are parallel to it, and an arc the others that it spans.
        is_flat = np.diff(angles) == 0
        which = np.where(is_flat, 1e-9, 0) - np.maximum(angles[:-1] - normals[:, None], normals[:, None] - angles[1:])
        inside = np.where(is_flat, np.where(which > 0, np.inf, -np.inf), which)
        return cls(angles, np.bincount(inside.argmax(axis=1), np.abs(edges), len(is_flat)) / copies)

    @property
    def is_quarter(self) -> bool:
        return bool(self.angles[0] == 0)

    @cached_property
    def turns(self) -> Floats:
        return np.diff(self.angles)

    @cached_property
    def chords(self) -> Complexes:
        """From each piece's start to its end, for a unit of its length."""
        return 1j * np.exp(1j * (self.angles[:-1] + self.turns / 2)) * np.sinc(self.turns / (2 * math.pi))

    @property
    def variables(self) -> Floats:
        """What the optimiser changes."""
        return self.lengths if self.is_quarter else np.append(self.lengths, self.centre)

    def at(self, variables: Floats) -> "Arcs":
        """The shape with other variables. The lower part is scaled to the upper part's width, so that it closes."""
        if self.is_quarter:
            return Arcs(self.angles, variables.copy())
        lengths, is_lower = variables[:-1].copy(), self.angles[:-1] < 0
        widths = lengths * self.chords.real
        lengths[is_lower] *= -widths[~is_lower].sum() / widths[is_lower].sum()
        return Arcs(self.angles, lengths, float(variables[-1]))

    @cached_property
    def joints(self) -> Complexes:
        points = np.append(0, np.cumsum(self.lengths * self.chords))
        return points - points[-1].real + 1j * (0 if self.is_quarter else self.centre - points[-1].imag / 2)

    @property
    def area(self) -> float:
        """Of the whole void: the polygon of the joints, and a circular segment on each arc."""
        polygon = (self.joints[:-1].conj() * self.joints[1:]).imag.sum()
        segments = self.lengths**2 @ ((self.turns - np.sin(self.turns)) / np.maximum(self.turns, 1e-9) ** 2)
        return float(polygon + segments) * (2 if self.is_quarter else 1)

    def whole(self) -> tuple[Complexes, Floats]:
        """Round the whole void, anticlockwise: each piece's start, and the angle through which it turns."""
        joints, turns = self.joints, self.turns
        if self.is_quarter:
            joints, turns = np.append(joints[:0:-1].conj(), joints), np.append(turns[::-1], turns)
        return np.append(joints[:-1], -joints[:0:-1].conj()), np.append(turns, turns[::-1])

    def outline(self, thickness: float) -> Outline:
        """At full size, with neighbouring pieces of one radius joined."""
        starts, turns = self.whole()
        curvatures = 2 * np.sin(turns / 2) / np.abs(np.roll(starts, -1) - starts)
        is_new = ~np.isclose(curvatures, np.roll(curvatures, 1), rtol=1e-9, atol=0)
        if is_new.sum() < 2:  # a circle
            is_new[[0, len(starts) // 2]] = True
        sweeps = np.bincount((np.cumsum(is_new) - 1) % is_new.sum(), turns)
        points = starts[is_new] * thickness
        return Outline(np.column_stack([points.real, points.imag, np.tan(sweeps / 4)]).tolist())

    def without(self, flats: Bools) -> "Arcs":
        kept = replace(self, angles=self.angles[np.append(True, ~flats)], lengths=self.lengths[~flats])
        return kept.at(kept.variables)

    def joined(self, arcs: Bools) -> "Arcs":
        """The same shape, with each run of some arcs of one radius as a single arc. No run passes the widest point."""
        is_new = np.append(True, ~(arcs[1:] & arcs[:-1])) | (self.angles[:-1] == 0)
        lengths = np.bincount(np.cumsum(is_new) - 1, self.lengths).astype(float)
        return replace(self, angles=self.angles[np.append(is_new, True)], lengths=lengths)

    def halved(self, arcs: Bools) -> "Arcs":
        """The same shape, with each of some arcs in two."""
        which = np.flatnonzero(arcs)
        angles = np.insert(self.angles, which + 1, self.angles[which] + self.turns[which] / 2)
        return replace(self, angles=angles, lengths=np.repeat(self.lengths / (1 + arcs), 1 + arcs))
