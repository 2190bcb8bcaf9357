"""A loaded body that may crack, and one trial of it with cracks on given paths. Points are y + iz, in mm."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from bemvoid import bem
from bemvoid.core.arrays import Bools, Complexes, Floats
from bemvoid.fracture.following import Response, follow
from bemvoid.fracture.softening import Softening

#: A result follows the load until it has fallen to this share of the peak.
FOLLOWED_TO = 0.7
#: With this many segments on a short path, a peak is within about 0.3% of the converged one.
SEGMENTS = 28
#: A stress across a path that is below this share of the others there is only the solver's error.
_NOISE = 1e-3


class Path(NamedTuple):
    """A line on which a crack may open, from its start. Its first `notch` mm carry no stress."""

    points: Complexes
    mouths: tuple[bool, bool]
    notch: float = 0.0


@dataclass(frozen=True, eq=False)
class Specimen:
    """`stress_at` gives [load, yy or zz or yz, point] in the uncracked body, and its first load is the one applied.

    Further loads are redundants, which the cracks change. Their amounts are `release` times their work on the
    openings.
    """

    body: bem.CrackableBody
    stress_at: Callable[[Complexes], Floats]
    release: Floats
    depth: float
    softening: Softening
    modulus: float

    def trial(self, paths: Sequence[Path], count: int, down_to: float = 0.999) -> "Trial":
        """Load it until the share `down_to` of the first peak. A short path has `count` segments, a long one more."""
        along = [self._knot_distances(path, count) for path in paths]
        knots = [np.interp(each, distances(path.points), path.points) for each, path in zip(along, paths, strict=True)]
        condensed, forces, stiffness = self.condensed(knots, paths, count)
        areas, is_last = np.hstack([_areas_and_last(each, path) for each, path in zip(along, paths, strict=True)])
        response = follow(stiffness, forces[0], areas, self.softening, areas == 0, is_last > 0, down_to)
        return Trial(self, tuple(paths), count, knots, areas, is_last > 0, condensed, forces, response)

    def condensed(
        self, knots: Sequence[Complexes], paths: Sequence[Path], count: int, slides: bool = False
    ) -> tuple[bem.Condensed, Floats, Floats]:
        """With each load's forces on the jumps, and the stiffness when the redundants are free to change."""
        condensed = self.body.condense(knots, [path.mouths for path in paths], slides, min(4.0, 1 + count / 20))
        stress = self.stress_at(condensed.points)
        forces = condensed.forces(stress)
        span = max(np.abs(np.diff(each)).max() for each in knots)
        if np.abs(forces[0]).max() < _NOISE * span * np.abs(stress[0]).max():  # such as on a plane of pure shear
            forces[0] = 0.0
        return condensed, forces, condensed.stiffness - forces[1:].T @ self.release @ forces[1:]

    def _knot_distances(self, path: Path, count: int) -> Floats:
        """Knots are closest where the crack starts, and there much closer than the characteristic length."""
        length, own = distances(path.points)[-1], self.softening.characteristic_length(self.modulus)

        def spread(extent: float) -> Floats:
            scale = 0.3 * min(extent, 0.5 * own)
            reach = math.asinh(extent / scale)
            return scale * np.sinh(np.linspace(0, reach, round(count * reach / math.asinh(1 / 0.3)) + 1))

        in_notch = path.notch - spread(path.notch)[:0:-1] if path.notch else np.zeros(0)
        return np.concatenate([in_notch, path.notch + spread(length - path.notch)])


@dataclass(frozen=True, eq=False)
class Trial:
    specimen: Specimen
    paths: tuple[Path, ...]
    count: int
    knots: Sequence[Complexes]
    areas: Floats
    is_last: Bools
    condensed: bem.Condensed
    forces: Floats
    response: Response

    @property
    def peak(self) -> float:
        """Infinite if there is none, so that any trial with a peak is weaker."""
        return math.inf if self.response.peak is None else float(self.response.loads[self.response.peak])

    @property
    def highest(self) -> int:
        """The event at the peak; or with no peak, at the greatest load."""
        return int(self.response.loads.argmax()) if self.response.peak is None else self.response.peak

    def peak_if_sliding(self) -> float:
        """Roughly the peak if no shear crossed the cracks. What is open at this peak slides from the start."""
        _, forces, stiffness = self.specimen.condensed(self.knots, self.paths, self.count, slides=True)
        sliding = 2 * np.flatnonzero(self.response.openings[self.highest] > 0) + 1
        coupling = np.linalg.solve(stiffness[np.ix_(sliding, sliding)], stiffness[sliding, ::2]).T
        load = forces[0, ::2] - coupling @ forces[0, sliding]
        stiffness = stiffness[::2, ::2] - coupling @ stiffness[sliding, ::2]
        response = follow(stiffness, load, self.areas, self.specimen.softening, self.areas == 0, self.is_last)
        return float(response.loads.max() if response.peak is None else response.loads[response.peak])

    def openings(self) -> list[Floats]:
        """For each path, [event, knot], with zero at a tip."""
        sizes = [len(knots) - 2 + sum(path.mouths) for knots, path in zip(self.knots, self.paths, strict=True)]
        parts = np.split(self.response.openings, np.cumsum(sizes)[:-1], axis=1)
        return [
            np.pad(part, ((0, 0), (1 - path.mouths[0], 1 - path.mouths[1])))
            for part, path in zip(parts, self.paths, strict=True)
        ]

    def stress_at(self, points: Complexes, uncracked: Floats) -> Floats:
        """[component, point] at the highest load. `uncracked` is what the specimen's `stress_at` gives there."""
        load, openings = self.response.loads[self.highest], self.response.openings[self.highest]
        amounts = np.append(load, self.specimen.release @ self.forces[1:] @ openings)
        return np.tensordot(amounts, uncracked, 1) + self.condensed.stress_at(openings, points)


def distances(points: Complexes) -> Floats:
    """Along a polyline, to each of its points."""
    return np.append(0, np.cumsum(np.abs(np.diff(points))))


def _areas_and_last(along: Floats, path: Path) -> Floats:
    """For each knot that can open: the length of crack that it stands for, and whether it is next to a tip."""
    spans = np.diff(along) * (along[1:] > path.notch * (1 + 1e-9))
    is_last = np.zeros(len(along))
    is_last[[1, -2]] = np.logical_not(path.mouths)
    return np.array([np.convolve(spans, [0.5, 0.5]), is_last])[:, 1 - path.mouths[0] : len(spans) + path.mouths[1]]
