"""The compiled search of a section's points for its greatest principal stresses, under many sets of forces.

The points form a tree, in which each stands for those below it. A principal stress changes by no more than the norm
of the change in the stress, so a branch is skipped if its first point, plus that bound, cannot beat the greatest so
far. The result is exact.
"""

import math

from bemvoid.core.arrays import Floats, Ints
from bemvoid.core.compiling import compiled, inlined

#: The greatest tension; the greatest compression; and the greatest compression within the planes xz and yz.
MEASURES = TENSION, COMPRESSION, ALONG, ACROSS = range(4)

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
