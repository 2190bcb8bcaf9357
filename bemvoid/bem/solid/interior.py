"""Stress and displacement at any point of a solved body."""

import math
from collections.abc import Collection, Sequence

import numpy as np

from bemvoid.bem.solid.influence import Conditions, in_lanes, influence
from bemvoid.bem.solid.lanes import WIDTH
from bemvoid.bem.solid.mesh import Mesh
from bemvoid.bem.solid.patches import locate
from bemvoid.bem.solid.solution import COLUMNS, ROWS, Solution, interpolation, surface_stress
from bemvoid.bem.solid.surface import TRACE, project
from bemvoid.core.arrays import Floats, Ints

_DIGITS = 7.0
_CHUNK_BYTES = 30e6
#: Over the skin's depth: the step of the differences that give strain, and the distance that counts as on the surface.
_STEP, _ON_SURFACE = 1e-4, 1e-6


def stress_at(solutions: Sequence[Solution], points: Floats, skin: float, too_narrow: Collection[str] = ()) -> Floats:
    """Find the stress in a body, or on its surface.

    Somigliana's identity magnifies the small gaps between patches at points very near them. So within a thin skin,
    the stress is interpolated between the surface and the skin's inner side.

    Args:
        solutions: Any loads on one mesh.
        points: Rows of (x, y, z) in the body, on the positive side of its mirrors.
        skin: The skin's depth: well under half the thinnest ligament, and under the least radius.
        too_narrow: The names of patches whose own stress is not to be used.

    Returns:
        [load, point, component], with the solutions' loads in turn, and components xx, yy, zz, yz, xz and xy.
    """
    mesh = solutions[0].mesh
    on_nodes = np.concatenate([surface_stress(mesh, s.poisson, s.displacement, s.traction) for s in solutions])
    wide = np.flatnonzero([patch.name not in too_narrow for patch in mesh.patches])
    stress, shares = np.zeros((len(on_nodes), len(points), 6)), np.ones(len(points))
    moving: Ints = np.arange(len(points))
    points = points.copy()
    for _ in range(3):  # a point in a corner leaves three surfaces, one after another
        patch, s, t, distance = _nearest(mesh, wide, points[moving])
        near = distance < 0.99 * skin
        moving, patch, s, t, distance = moving[near], patch[near], s[near], t[near], distance[near]
        depth = np.where(distance > _ON_SURFACE * skin, distance / skin, 0.0)
        stress[:, moving] += _interpolated(mesh, on_nodes, patch, s, t) * (shares[moving] * (1 - depth))[:, None]
        shares[moving] *= depth
        feet, along_s, along_t = locate(mesh.shapes[patch], s, t)
        normals = np.cross(along_s, along_t)
        points[moving] = feet - skin * normals / np.linalg.norm(normals, axis=1, keepdims=True)
        moving = moving[depth > 0]
    if (inside := shares > 0).any():
        stress[:, inside] += _by_somigliana(solutions, points[inside], _STEP * skin) * shares[inside, None]
    return stress


def displacement_at(solutions: Sequence[Solution], points: Floats, skin: float) -> Floats:
    """Find the displacement in a body, or on its surface.

    Args:
        solutions: Any loads on one mesh.
        points: As for `stress_at`.
        skin: As for `stress_at`.

    Returns:
        [load, point, 3], with the solutions' loads in turn.
    """
    mesh, on_nodes = solutions[0].mesh, np.concatenate([each.displacement for each in solutions]).swapaxes(1, 2)
    patch, s, t, distance = _nearest(mesh, np.arange(len(mesh.patches)), points)
    moved, inside = _interpolated(mesh, on_nodes, patch, s, t), np.flatnonzero(distance > _STEP * skin)
    at_once = math.ceil(_CHUNK_BYTES / (len(solutions) * 9 * 8 * len(mesh.points)))
    for start in range(0, len(inside), at_once):
        some = inside[start : start + at_once]
        moved[:, some] = _displacement(solutions, points[some])
    return moved


def _nearest(mesh: Mesh, patches: Ints, points: Floats) -> tuple[Ints, Floats, Floats, Floats]:
    """For each point: the nearest of these patches, the parameters there, and the distance."""
    targets = in_lanes(points)
    found = np.zeros((len(patches), len(targets), 3, WIDTH))
    project(mesh.shapes[patches], targets, np.empty((2 * TRACE, WIDTH)), found)
    s, t, distance = found.transpose(2, 0, 1, 3).reshape(3, len(patches), len(targets) * WIDTH)[:, :, : len(points)]
    chosen = distance.argmin(axis=0), np.arange(len(points))
    return patches[chosen[0]], s[chosen], t[chosen], distance[chosen]


def _interpolated(mesh: Mesh, on_nodes: Floats, patch: Ints, s: Floats, t: Floats) -> Floats:
    """[load, point, component], from [load, component, node]."""
    values = np.empty((len(on_nodes), len(patch), on_nodes.shape[1]))
    for index in np.unique(patch):
        own, (m, n) = patch == index, mesh.orders[index]
        along_t = interpolation(m, s[own]) @ mesh.on_patch(on_nodes, index)
        values[:, own] = (along_t * interpolation(n, t[own])).sum(axis=3).swapaxes(1, 2)
    return values


def _by_somigliana(solutions: Sequence[Solution], points: Floats, step: float) -> Floats:
    """By differences of displacement. A point and its three neighbours share a rule, whose error is smooth."""
    mesh, poisson = solutions[0].mesh, solutions[0].poisson
    stencils = points[:, None] + step * np.eye(4, 3, -1)
    chunks = math.ceil(4 * len(points) * len(solutions) * 9 * 8 * len(mesh.points) / _CHUNK_BYTES)
    parts = [
        _displacement(solutions, part.reshape(-1, 3)) for part in np.array_split(stencils, min(chunks, len(points)))
    ]
    moved = np.concatenate(parts, axis=1).reshape(-1, len(points), 4, 3)
    gradient = (moved[:, :, 1:] - moved[:, :, :1]) / step
    strain = (gradient[..., ROWS, COLUMNS] + gradient[..., COLUMNS, ROWS]) / 2
    strain[..., :3] += poisson / (1 - 2 * poisson) * strain[..., :3].sum(axis=2, keepdims=True)
    return strain / (1 + poisson)


def _displacement(solutions: Sequence[Solution], points: Floats) -> Floats:
    """[load, point, 3]."""
    mesh, poisson = solutions[0].mesh, solutions[0].poisson
    targets = np.column_stack([points, np.full(len(points), -1.0), np.zeros((len(points), 2))])
    families = [Conditions(solution.odd) for solution in solutions]
    double_layers, single_layers, rigid = influence(mesh, targets, families, poisson, _DIGITS, np.float64)
    sums = []
    for solution, double, single in zip(solutions, double_layers, single_layers, strict=True):
        displacement, traction = (v.reshape(len(v), -1) for v in (solution.displacement, solution.traction))
        loading = np.tensordot(traction[:, : len(single)] * (2 + 2 * poisson), single, 1)
        sums.append(np.tensordot(displacement, double, 1) - loading)
    # ∫ T is minus the identity. Dividing by the computed one cancels the rule's error in any rigid translation.
    return np.linalg.solve(rigid, np.concatenate(sums).T[: len(points)]).transpose(2, 0, 1)
