"""The surface of a body, as cracks meet it: the nearest point, the first crossing, and the sides divided at mouths."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from bemvoid.bem.plane.geometry.crossings import polylines_of
from bemvoid.bem.plane.geometry.sides import PERIODIC, Records, ends_of, lengths_of, parts_of, sweeps_of, trace
from bemvoid.bem.plane.results.surfaces import _positions
from bemvoid.core.arrays import Bools, Complexes, Floats, Ints
from bemvoid.geometry.smoothing import SMOOTH_KINK

#: Points as near as this, in a body of size 1, are one.
_SAME_PLACE = 1e-8
_ROUNDING = 1e-9


class Feet(NamedTuple):
    """Points on a body's surface.

    Attributes:
        points: As x + iy.
        normals: Outward; at a corner, the mean of its two sides'.
        loops: 0 on the outline, and k on hole k.
        is_held: Whether a support holds the surface there.
    """

    points: Complexes
    normals: Complexes
    loops: Ints
    is_held: Bools


class Surface:
    """The sides of a body of size near 1. With a `period` they are one cell of a row; points may lie in any."""

    def __init__(self, sides: Records, period: float) -> None:
        self.sides, self.period = sides, period
        self._numbers = np.flatnonzero(sides["role"] != PERIODIC)
        self._open = sides[self._numbers]
        (starts, leaving), (ends, arriving) = ends_of(self._open, -1.0), ends_of(self._open, 1.0)
        self._vertices, slopes = np.concatenate([starts, ends]), np.concatenate([leaving, arriving])
        self._vertex_normals = -1j * slopes / np.abs(slopes)

    def wrapped(self, points: Complexes) -> Complexes:
        """The same points in the cell that is meshed."""
        return points - self.period * np.round(points.real / self.period) if self.period else points

    def nearest(self, points: Complexes, loop: int | None = None) -> Feet:
        """The nearest point of the surface to each, or of one loop of it in the cell that is meshed."""
        inside = self.wrapped(points) if loop is None else points
        feet = self._feet(*self._places(inside, loop))
        return feet._replace(points=feet.points + (points - inside))

    def samples(self, spacing: float) -> Feet:
        """Points along each side, with its ends, at most `spacing` and 5 degrees apart."""
        steps = np.maximum(lengths_of(self._open) / spacing, sweeps_of(self._open) / math.radians(5))
        counts = 2 * np.ceil(steps / 2 - 1e-9).clip(1).astype(int) + 1
        s = np.concatenate([np.linspace(-1, 1, count) for count in counts])
        return self._feet(np.repeat(np.arange(len(counts)), counts), s)

    @cached_property
    def corners(self) -> tuple[Complexes, Complexes]:
        """Where the elastic stress has no limit: the re-entrant corners, and the edges of the supports."""
        starts, ends = np.split(self._vertices, 2)
        leaving, arriving = np.split(self._vertex_normals, 2)
        before, after = np.nonzero(np.abs(ends[:, None] - starts) < _SAME_PLACE)
        supports = self._open["support"]
        is_reentrant = np.angle(leaving[after] / arriving[before], deg=True) < -SMOOTH_KINK
        return ends[before[is_reentrant]], ends[before[supports[before] != supports[after]]]

    @cached_property
    def loops(self) -> list[Complexes]:
        lines, numbers = polylines_of(self.sides), self.sides["loop"]
        return [np.concatenate([lines[k].points for k in np.flatnonzero(numbers == n)]) for n in np.unique(numbers)]

    def first_crossing(self, path: Complexes) -> float:
        """Where a polyline first crosses the surface, as a knot's number and a fraction; infinite if it never does.

        A start on the surface does not count.
        """
        starts, chords, slack = self._chords
        if self.period:
            starts, chords = (starts + self.period * np.arange(-1, 2)[:, None]).ravel(), np.tile(chords, 3)
        middle = (path[0] + path[-1]) / 2
        is_near = np.abs(starts - middle) < np.abs(path - middle).max() + np.abs(chords)
        steps = np.diff(path)[:, None]
        first, along = (starts[is_near] - path[:-1, None]) / steps, chords[is_near] / steps
        # Rounding must not let a path slip between two chords, or a crossing between two of its own steps.
        is_astride = np.abs(first.imag + along.imag / 2) < np.abs(along.imag) * (0.5 + _ROUNDING)
        rows, columns = np.nonzero(is_astride & (np.abs(along.imag) > _ROUNDING * np.abs(along)))
        first, along = first[rows, columns], along[rows, columns]
        shares = first.real - first.imag * along.real / along.imag
        distances = np.abs(path[rows] + shares * steps[rows, 0] - path[0])
        is_crossing = (np.abs(shares - 0.5) < 0.5 + _ROUNDING) & (distances > 10 * slack + _SAME_PLACE)
        return float((rows + shares)[is_crossing].min(initial=math.inf))

    def encloses(self, points: Complexes) -> Bools:
        """Whether each point lies in the material."""
        arms = [loop[:, None] - self.wrapped(points) for loop in self.loops]
        return np.abs(sum(np.angle(arm[1:] * arm[:-1].conj()).sum(axis=0) for arm in arms)) > math.pi

    def divided(self, mouths: Complexes) -> Records:
        """All the sides, with a vertex at each mouth."""
        which, s = self._places(self.wrapped(mouths))
        is_inner = (1 - np.abs(s)) * lengths_of(self._open[which]) > _SAME_PLACE
        which = np.concatenate([np.arange(len(self.sides)), self._numbers[which[is_inner]]])
        starts = np.concatenate([np.full(len(self.sides), -1.0), s[is_inner]])
        order = np.lexsort((starts, which))
        which, starts = which[order], starts[order]
        ends = np.where(np.diff(which, append=-1) == 0, np.roll(starts, -1), 1.0)
        is_kept = ends - starts > 1e-12
        return parts_of(self.sides, which[is_kept], starts[is_kept], ends[is_kept])

    @cached_property
    def _chords(self) -> tuple[Complexes, Complexes, float]:
        lines = polylines_of(self._open)
        starts, ends = (np.concatenate([line.points[part] for line in lines]) for part in (np.s_[:-1], np.s_[1:]))
        return starts, ends - starts, max(line.slack for line in lines)

    def _places(self, points: Complexes, loop: int | None = None) -> tuple[Ints, Floats]:
        numbers = np.arange(len(self._open)) if loop is None else np.flatnonzero(self._open["loop"] == loop)
        shares, which = np.modf(_positions(self._open[numbers], points))
        return numbers[which.astype(int)], shares / 0.499999 - 1

    def _feet(self, which: Ints, s: Floats) -> Feet:
        points, slopes = trace(self._open, which, s)
        normals, at_ends = -1j * slopes / np.abs(slopes), np.flatnonzero(np.abs(s) > 1 - _SAME_PLACE)
        if len(at_ends):
            sums = (np.abs(points[at_ends, None] - self._vertices) < _SAME_PLACE) @ self._vertex_normals
            normals[at_ends] = sums / np.abs(sums)
        return Feet(points, normals, self._open["loop"][which], self._open["support"][which] > 0)
