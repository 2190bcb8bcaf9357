"""The compiled search of a section's points for its greatest principal stresses, under many sets of forces.

The points form a tree, in which each stands for those below it. A principal stress changes by no more than the norm
of the change in the stress, so a branch is skipped if its first point, plus that bound, cannot beat the greatest so
far. The result is exact.
"""

import math

import numpy as np

from bemvoid.core.arrays import Floats, Ints
from bemvoid.core.compiling import compiled, inlined

#: The greatest tension; the greatest compression; and the greatest compression within the planes xz and yz.
MEASURES = TENSION, COMPRESSION, ALONG, ACROSS = range(4)

_BATCH = 256
_THIRD = tuple(
    map(np.float32, (-0.00214364917, 0.0106240149, -0.0265398146, 0.0515491021, -0.110823456, 0.577333521, 0.500000161))
)

#: The mean stress, the deviator's √(J₂/3) and J₃, and the last two measures.
_Invariants = tuple[float, float, float, float, float]


@compiled
def greatest_stresses(
    forces: Floats, unit: Floats, reach: Floats, ends: Ints, scouts: Ints, peaks: Floats, places: Ints
) -> None:
    """Fill `peaks` and `places`, indexed [row, measure], with each measure's greatest value and its point.

    `forces` is indexed [row, force] and `unit` [point, force, component]. The branch of point p runs from p to
    `ends[p]`, and `reach[p, force]` is the most by which a unit stress in it differs from p's. The `scouts` are a few
    points from all over, which are tried first so that there is something to beat.
    """
    for row in range(len(forces)):
        acting, best, where = forces[row], peaks[row], places[row]
        for scout in scouts:
            _keep_greater(_invariants(acting, unit[scout]), scout, best, where)
        point = 0
        while point < len(ends):
            stress, bound = _invariants(acting, unit[point]), 0.0
            for force in range(8):
                bound += abs(acting[force]) * reach[point, force]
            if _may_beat(stress, bound, best):
                _keep_greater(stress, point, best, where)
                point += 1
            else:
                point = ends[point]


@inlined
def _invariants(forces: Floats, unit: Floats) -> _Invariants:
    xx = yy = zz = yz = xz = xy = 0.0
    for force in range(8):
        size = forces[force]
        xx, yy, zz = xx + size * unit[force, 0], yy + size * unit[force, 1], zz + size * unit[force, 2]
        yz, xz, xy = yz + size * unit[force, 3], xz + size * unit[force, 4], xy + size * unit[force, 5]
    along = math.sqrt((xx - zz) ** 2 / 4 + xz * xz) - (xx + zz) / 2
    across = math.sqrt((yy - zz) ** 2 / 4 + yz * yz) - (yy + zz) / 2
    mean = (xx + yy + zz) * (1 / 3)
    xx, yy, zz = xx - mean, yy - mean, zz - mean
    radius = math.sqrt((xx * xx + yy * yy + zz * zz + 2 * (yz * yz + xz * xz + xy * xy)) * (1 / 6))
    return mean, radius, xx * yy * zz + 2 * yz * xz * xy - xx * yz * yz - yy * xz * xz - zz * xy * xy, along, across


@inlined
def _may_beat(stress: _Invariants, bound: float, best: Floats) -> bool:
    mean, radius, third, along, across = stress
    return (
        along + bound > best[2]
        or across + bound > best[3]
        or _is_under_largest_root(best[0] - bound - mean, radius, third)
        or _is_under_largest_root(best[1] - bound + mean, radius, -third)
    )


@inlined
def _is_under_largest_root(level: float, radius: float, third: float) -> bool:
    """Of the deviator's characteristic cubic, which rises from `radius` on. This spares solving it."""
    return level < radius or level * (level * level - 3 * radius * radius) < third


@inlined
def _keep_greater(stress: _Invariants, point: int, best: Floats, where: Ints) -> None:
    if not _may_beat(stress, 0.0, best):
        return
    mean, radius, third, along, across = stress
    # The three principal stresses are mean + 2 radius cos(angle + 2πk/3), with Lode's angle.
    cosine = math.cos(math.acos(min(1.0, max(-1.0, third / max(2 * radius**3, 1e-300)))) / 3)
    sine = math.sqrt(3 * max(0.0, 1 - cosine * cosine))
    values = mean + 2 * radius * cosine, radius * (cosine + sine) - mean, along, across
    for measure in range(4):
        if values[measure] > best[measure]:
            best[measure], where[measure] = values[measure], point


@compiled
def greatest_stresses_of_many(forces: Floats, unit: Floats, peaks: Floats, places: Ints) -> None:
    """As `greatest_stresses`, for a long table: every point is tried for a batch of rows at once, in single precision.

    That finds each measure's point to about 1e-6 of the stress. Its value there is then taken in double precision.
    """
    scales, acting = np.zeros(8), np.zeros((8, _BATCH), np.float32)
    for point in range(len(unit)):
        for force in range(8):
            for component in range(6):
                scales[force] = max(scales[force], abs(unit[point, force, component]), 1e-300)
    best, where = np.zeros((4, _BATCH), np.float32), np.zeros((4, _BATCH), np.float32)
    own = np.zeros((8, 6), np.float32)
    for start in range(0, len(forces), _BATCH):
        count = min(_BATCH, len(forces) - start)
        for row in range(count):
            size = 1e-300
            for force in range(8):
                size = max(size, abs(forces[start + row, force]) * scales[force])
            for force in range(8):
                acting[force, row] = forces[start + row, force] * scales[force] / size
            for measure in range(4):
                best[measure, row] = -1e30
        for point in range(len(unit)):
            for force in range(8):
                for component in range(6):
                    own[force, component] = unit[point, force, component] / scales[force]
            _try_point(acting, own, np.float32(point), best, where)
        for row in range(count):
            for measure in range(4):
                point = int(where[measure, row])
                _keep_greater(
                    _invariants(forces[start + row], unit[point]), point, peaks[start + row], places[start + row]
                )


@inlined
def _try_point(acting: Floats, unit: Floats, point: np.float32, best: Floats, where: Floats) -> None:
    """It has no branch, so the processor takes many rows in one step."""
    zero, half, one, two = np.float32(0), np.float32(0.5), np.float32(1), np.float32(2)
    for row in range(_BATCH):
        xx = yy = zz = yz = xz = xy = zero
        for force in range(8):
            size = acting[force, row]
            xx, yy, zz = xx + size * unit[force, 0], yy + size * unit[force, 1], zz + size * unit[force, 2]
            yz, xz, xy = yz + size * unit[force, 3], xz + size * unit[force, 4], xy + size * unit[force, 5]
        half_x, half_y = half * (xx - zz), half * (yy - zz)
        along = math.sqrt(half_x * half_x + xz * xz) - half * (xx + zz)
        across = math.sqrt(half_y * half_y + yz * yz) - half * (yy + zz)
        mean = (xx + yy + zz) * np.float32(1 / 3)
        xx, yy, zz = xx - mean, yy - mean, zz - mean
        squared = (xx * xx + yy * yy + zz * zz + two * (yz * yz + xz * xz + xy * xy)) * np.float32(1 / 6)
        radius = math.sqrt(squared)
        third = xx * yy * zz + two * yz * xz * xy - xx * yz * yz - yy * xz * xz - zz * xy * xy
        lode = min(one, max(-one, third / (two * radius * squared + np.float32(1e-30))))
        tension = mean + two * radius * _cosine_of_third(math.sqrt(half + half * lode))
        compression = two * radius * _cosine_of_third(math.sqrt(half - half * lode)) - mean
        _keep(tension, point, best, where, TENSION, row)
        _keep(compression, point, best, where, COMPRESSION, row)
        _keep(along, point, best, where, ALONG, row)
        _keep(across, point, best, where, ACROSS, row)


@inlined
def _keep(value: float | np.float32, point: np.float32, best: Floats, where: Floats, measure: int, row: int) -> None:
    before, place = best[measure, row], where[measure, row]
    best[measure, row], where[measure, row] = max(value, before), point if value > before else place


@inlined
def _cosine_of_third(half_cosine: float) -> np.float32:
    """cos(a/3) from cos(a/2), for a from 0 to π. The fitted polynomial is within 2e-7."""
    total = np.float32(0)
    for coefficient in _THIRD:
        total = total * half_cosine + coefficient
    return total
