"""The points of a solved body at which the elastic stress has no limit."""

import numpy as np

from bemvoid.bem.plane.geometry.sides import CUT, LOOSE, ROLLER, Records, ends_of
from bemvoid.bem.plane.meshing.mesh import GradedMesh
from bemvoid.bem.plane.problem.problem import Problem
from bemvoid.bem.plane.results.field import Field
from bemvoid.core.arrays import Bools, Complexes
from bemvoid.geometry.smoothing import SMOOTH_KINK

#: Points nearer to each other than this, in a body of size 1, are one.
_SAME_POINT = 1e-9
#: The stress at a point has settled if its estimated error is under this share of it.
_SETTLED = 1e-3


def suspect_points(problem: Problem, panels: Records) -> Complexes:
    """Re-entrant corners, changes of support, jumps in shear traction, and the ends of bonds between layers."""
    sides, loops = problem.sides, problem.sides["loop"]
    is_last = loops != np.append(loops[1:], -1)
    after = np.where(is_last, np.searchsorted(loops, loops), np.arange(1, len(sides) + 1))
    (points, arriving), leaving = ends_of(sides, 1.0), ends_of(sides, -1.0)[1][after]
    turn = np.degrees(np.angle(leaving / arriving))  # positive at a convex corner
    is_smooth, supports = np.abs(turn) <= SMOOTH_KINK, np.array([sides["support"], sides["support"][after]])

    changes = ~is_smooth | (supports[0] != supports[1]) | (sides["load"] != sides["load"][after])
    is_mirror = (supports == ROLLER).any(axis=0) & (turn >= 90 - SMOOTH_KINK)
    is_held = (supports != LOOSE).any(axis=0) & changes & ~is_mirror
    (end, end_shear), (start, start_shear) = _tractions(problem, 1 - 1e-7), _tractions(problem, 1e-7 - 1)
    jumps = np.abs(end_shear - start_shear[after]) > 0.02 * np.maximum(np.abs(end), np.abs(start[after]))

    ends = ends_of(panels[panels["label"] != CUT], 1.0)[0]
    on_bonds = ends[is_at(1j * ends.imag, 1j * np.array(problem.levels))]
    return np.concatenate([points[(turn < -SMOOTH_KINK) | is_held | (is_smooth & jumps)], on_bonds])


def singular_among(points: Complexes, field: Field) -> Complexes:
    """Less those that these loads leave regular, as a uniform pressure does. Linear elements cannot tell."""
    panels = field.mesh.panels
    if not len(points) or not isinstance(field.mesh, GradedMesh):
        return points
    sizes = np.abs(field.potentials[0]).sum(axis=0)
    local = np.maximum.reduceat(sizes, panels["first"]) + 0.1 * np.average(sizes, weights=field.mesh.nodes["length"])
    unsettled = panels[field.errors(trusts_grading=False).stress[0] > _SETTLED * local]
    return points[is_at(points, np.concatenate([ends_of(unsettled, s)[0] for s in (-1.0, 1.0)]))]


def is_at(points: Complexes, places: Complexes) -> Bools:
    """For each point, whether it is one of the `places`."""
    found = np.zeros(np.shape(points), bool)
    for place in places:
        found |= np.abs(points - place) < _SAME_POINT
    return found


def _tractions(problem: Problem, s: float) -> tuple[Complexes, Complexes]:
    """What is given on each side at s, and the part of it that is shear."""
    points, slopes = ends_of(problem.sides, s)
    tangents = slopes / np.abs(slopes)
    traction = problem.prescribed(problem.sides["label"], points, -1j * tangents).traction
    return traction, traction if problem.components == 1 else (traction / tangents).real + 0j
