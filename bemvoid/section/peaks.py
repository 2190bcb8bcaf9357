"""Where a stress is greatest in a section: along its edges, and inside its concrete. Points are y + iz."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from bemvoid.core.arrays import Complexes, Floats
from bemvoid.geometry.pieces import Piece, points_along
from bemvoid.section.geometry import Section

#: A peak "away from" a point where the stress has no limit is at least this share of the depth from it.
CLEARANCE = 1 / 20
#: Samples in one depth along an edge, and inside. The best few are then narrowed down in several rounds.
_ALONG, _INSIDE, _MOST_INSIDE = 24, 10, 6000
_STARTS, _ROUNDS = 4, 4


class Peak(NamedTuple):
    """A greatest value, and the point (y, z) where it is. Both are NaN if there was nowhere to look."""

    value: float
    at: tuple[float, float]


NO_PEAK = Peak(math.nan, (math.nan, math.nan))


def greatest(*peaks: Peak) -> Peak:
    """The greatest of those that are defined."""
    return max((peak for peak in peaks if not math.isnan(peak.value)), default=NO_PEAK)


@dataclass(frozen=True, eq=False)
class PeakSearch:
    """`value_at` gives NaN outside the concrete. The search keeps `CLEARANCE` from the `avoided` points."""

    section: Section
    value_at: Callable[[Complexes], Floats]
    avoided: Sequence[complex] = ()

    def along(self, pieces: Sequence[Piece]) -> Peak:
        """The peak on some pieces of the edge."""
        if not pieces:
            return NO_PEAK
        counts = [5 + min(2000, int(_ALONG * piece.length / self._depth + 10 * abs(piece.sweep))) for piece in pieces]
        runs = [(piece, np.linspace(0, 1, count)) for piece, count in zip(pieces, counts, strict=True)]
        for _ in range(_ROUNDS):
            points = np.concatenate([points_along([piece], shares)[0][0] for piece, shares in runs])
            values = self._values(points)
            summits = [
                (part[index], piece, shares[max(index - 1, 0) : index + 2])
                for (piece, shares), part in zip(runs, np.split(values, np.cumsum(counts)), strict=False)
                for index in _summits(part)
            ]
            best = sorted(summits, key=lambda summit: -summit[0])[:_STARTS]
            runs, counts = [(piece, np.linspace(near[0], near[-1], 13)) for _, piece, near in best], [13] * len(best)
        return _peak(points, values)

    def inside(self) -> Peak:
        """The peak in the concrete. Where it lies on an edge, `along` finds it more exactly."""
        section, bounds = self.section, self.section.bounds
        step = max(self._depth / _INSIDE, math.sqrt(section.width * section.height / _MOST_INSIDE))
        y, z = (
            np.linspace(low, high, 2 * math.ceil((high - low) / step / 2) + 1)[1:-1]
            for low, high in ((bounds.y_min, bounds.y_max), (bounds.z_min, bounds.z_max))
        )
        points = np.ravel(y + 1j * z[:, None])
        values, around = self._values(points), np.linspace(-1, 1, 7)
        for _ in range(_ROUNDS):
            points = np.ravel(points[values.argsort()[-_STARTS:], None, None] + step * (around + 1j * around[:, None]))
            values, step = self._values(points), step / 3
        return _peak(points, values)

    @property
    def _depth(self) -> float:
        return min(self.section.width, self.section.height)

    def _values(self, points: Complexes) -> Floats:
        values = np.fmax(self.value_at(points), -np.inf)
        for point in self.avoided:
            values[np.abs(points - point) < CLEARANCE * self.section.height] = -np.inf
        return values


def _summits(values: Floats) -> list[int]:
    padded = np.pad(values, 1, constant_values=-np.inf)
    return np.flatnonzero((values >= padded[:-2]) & (values >= padded[2:])).tolist()


def _peak(points: Complexes, values: Floats) -> Peak:
    best = int(values.argmax())
    is_found = np.isfinite(values[best])
    return Peak(float(values[best]), (float(points[best].real), float(points[best].imag))) if is_found else NO_PEAK
