"""A region cut by lines: its width at any level, as of its webs, and its faces on a vertical."""

import itertools
import math
from collections.abc import Callable, Sequence

import numpy as np

from bemvoid.core.arrays import Floats, Ints
from bemvoid.geometry.outline import Outline
from bemvoid.geometry.pieces import Piece


class LevelCuts:
    """Cuts a region at any level z. The region lies on the left of each of its `loops`."""

    def __init__(self, loops: Sequence[Sequence[Piece]]) -> None:
        rows = [
            (start.imag, end.imag, start.real, end.real, piece.centre.real, piece.centre.imag, piece.curvature, number)
            for number, loop in enumerate(loops)
            for piece in loop
            for start, end in _monotone_parts(piece)
            if start.imag != end.imag
        ]
        self._parts = np.array(rows).T

    def least_width(self, low: float, high: float) -> float:
        """The least total width of the region at any level between `low` and `high`."""
        return self._least(self.widths, low, high)

    def greatest_width(self) -> float:
        """The greatest total width of the region at any level."""
        return -self._least(lambda levels: -self.widths(levels), -math.inf, math.inf)

    def least_gap(self, pitch: float) -> float:
        """The least horizontal distance from one loop to another, when they repeat at `pitch`."""

        def gaps(levels: Floats) -> Floats:
            level, y, _, owner = self._crossings(levels)
            order = np.lexsort((y, level))
            level, entries, exits = level[order][::2], y[order][::2], y[order][1::2]
            next_entries = np.roll(entries, -1)
            is_last = np.append(level[1:] != level[:-1], True)[: len(level)]
            next_entries[is_last] = entries[np.roll(is_last, 1)] + pitch
            least, owner = np.full(len(levels), pitch), owner[order][::2]
            is_web = is_last | (owner != np.roll(owner, -1))  # and not a notch in one loop
            np.minimum.at(least, level[is_web], (next_entries - exits)[is_web])
            return least

        return self._least(gaps, -math.inf, math.inf)

    def widths(self, levels: Floats) -> Floats:
        """The total width of the region at each of some rising levels."""
        level, y, rising, _ = self._crossings(levels)
        return np.bincount(level, y * rising, len(levels)).astype(float)

    def _crossings(self, levels: Floats) -> tuple[Ints, Floats, Floats, Floats]:
        """For rising `levels`: each crossing's level by index, its y, 1 or -1 as it rises or falls, and its loop."""
        first, last = np.searchsorted(levels, np.sort(self._parts[:2], axis=0))
        counts = last - first
        level = np.arange(counts.sum()) + np.repeat(first - counts.cumsum() + counts, counts)
        z0, z1, y0, y1, centre_y, centre_z, curvature, owner = np.repeat(self._parts, counts, axis=1)
        z, rising, is_arc = levels[level], np.sign(z1 - z0), curvature != 0
        cosine = np.sqrt(np.maximum(0, 1 - (curvature * (z - centre_z)) ** 2))
        on_arc = centre_y + rising * cosine / np.where(is_arc, curvature, 1)
        return level, np.where(is_arc, on_arc, y0 + (y1 - y0) * (z - z0) / (z1 - z0)), rising, owner

    def _least(self, measure: Callable[[Floats], Floats], low: float, high: float) -> float:
        """A measure is smooth between the levels of the vertices. Sample each such band, and close in on the best."""
        breaks = np.unique(np.clip(self._parts[:2], low, high))
        bands = np.column_stack([breaks[:-1], breaks[1:]])
        bands = bands[np.diff(breaks) > 1e-7 * (breaks[-1] - breaks[0])]
        shares, least = np.linspace(1e-9, 1 - 1e-9, 17), math.inf
        for _ in range(6):
            levels = bands[:, :1] + np.diff(bands) * shares
            values = measure(levels.ravel()).reshape(levels.shape)
            best = np.sort(values.min(axis=1).argsort()[:8])
            around = np.clip(values[best].argmin(axis=1)[:, None] + [-1, 1], 0, len(shares) - 1)
            bands, least = levels[best[:, None], around], min(least, float(values.min()))
        return least


def faces_at(outline: Outline, y: float) -> tuple[float, float]:
    """The lowest and highest z of an outline on the vertical at `y`."""
    turned = [Piece(1j * piece.start, 1j * piece.end, piece.bulge) for piece in outline.pieces]
    # Two verticals a hair apart, since one might pass exactly through a vertex.
    levels = (y - 1e-9 * outline.width, y + 1.7e-9 * outline.width)
    heights = [
        -piece.at(share).real
        for piece, level in itertools.product(turned, levels)
        for share in piece.shares_at_level(level)
    ]
    return min(heights), max(heights)


def _monotone_parts(piece: Piece) -> list[tuple[complex, complex]]:
    """The ends of the parts between an arc's highest and lowest points."""
    shares = [piece.share_at(piece.centre + way * piece.radius) for way in (1j, -1j)] if piece.bulge else []
    ends = [piece.start, *(piece.at(share) for share in sorted(shares) if 1e-9 < share < 1 - 1e-9), piece.end]
    return list(itertools.pairwise(ends))
