"""Checks on the loads as a whole: that they balance where the body is free to move, and that none has been lost."""

import warnings

import numpy as np

from bemvoid.bem.plane.geometry.cutting import extents
from bemvoid.bem.plane.geometry.sides import Records, equal_parts, lengths_of, parts_of, sweeps_of, trace
from bemvoid.bem.plane.meshing.domain import layered
from bemvoid.bem.plane.meshing.mesh import Mesh
from bemvoid.bem.plane.problem.problem import Problem
from bemvoid.bem.plane.problem.sampling import SPACING, even_samples
from bemvoid.bem.plane.solving.rigid import free_motions, moved_by
from bemvoid.core.arrays import Complexes
from bemvoid.core.errors import AccuracyWarning, InputError

_BALANCE = 1e-6
#: Two fine integrals of a load that differ by more than this share of it have not resolved it.
_UNRESOLVED = 1e-3
_ORDER, _LONGEST_ARC = 8, np.pi / 4


def checked_free_motions(problem: Problem) -> Complexes:
    """The rigid motions that the supports leave free. Loads that would do work on them are refused."""
    _require_levels_within(problem)
    supported = problem.sides[problem.sides["support"] > 0]
    if (supported["support"] == problem.components).any() and not problem.has_function.any():
        return np.zeros((0, 2), complex)
    mesh = _exact_mesh(layered(problem.sides, problem.levels) if problem.levels else problem.sides)
    given, nodes = problem.at_nodes(mesh), mesh.nodes
    doubt = _doubt_in_total(problem, mesh, given.traction, is_displaced=bool(given.displacement.any()))
    free = free_motions(nodes, given.held, given.frames, 2 * problem.components - 1)
    forces, motions = given.traction * nodes["length"], moved_by(free, nodes["point"])
    unbalanced = (motions.conjugate() @ forces).real @ motions * nodes["length"]
    net = [unbalanced.sum().real, unbalanced.sum().imag, (nodes["point"].conjugate() @ unbalanced).imag]
    magnitude = np.abs(forces).sum()
    if max(map(abs, net)) > _BALANCE * magnitude + 4 * doubt:
        size = problem.boundary.size
        x, y, moment = (part * size * (abs(part) > 1e-12 * magnitude) + 0.0 for part in net)
        found = f"a force of ({x:.4g}, {y:.4g}) and a moment of {moment * size:.4g} about {problem.boundary.place(0j)}"
        found = found if problem.components == 2 else f"a force of {x:.4g}"
        raise InputError(f"the loads do not balance: no support resists {found}; make them balance, or add a support")
    return free


def _require_levels_within(problem: Problem) -> None:
    for level in problem.levels:
        heights = extents(problem.sides, 1j)
        if not heights.min() + 1e-9 < level < heights.max() - 1e-9:
            height = problem.boundary.to_user(1j * level).imag
            raise InputError(f"a layer starts at y = {height:g}; its level must pass through the body")


def _exact_mesh(sides: Records) -> Mesh:
    """Panels on the true curves, for integrals of the loads alone."""
    parts = np.ceil(sweeps_of(sides) / _LONGEST_ARC).clip(1) * np.where(np.isin(sides["aspect"], (0, 1)), 1, 4)
    panels = parts_of(sides, *equal_parts(parts.astype(int)))
    panels["order"] = _ORDER
    return Mesh.of_one_piece(panels)


def _doubt_in_total(problem: Problem, mesh: Mesh, applied: Complexes, is_displaced: bool) -> float:
    """Compare each function's applied resultant with an integral on other points. Warn if it may have been missed."""
    nodes, doubt, is_loaded = mesh.nodes, 0.0, is_displaced or applied.any()
    if problem.own_weight:
        applied = applied + problem.own_weight.values(nodes["point"], nodes["normal"], nodes["region"])[1]
    forces, lengths = applied * nodes["length"], lengths_of(problem.sides)
    advice = f"parts narrower than {1.2 * SPACING * problem.boundary.size:.3g} can be missed, so give those as a Patch"
    for side in np.flatnonzero(problem.has_function).tolist():
        s = even_samples(2 * lengths[side])
        labels, s = np.full(len(s) - 1, side), (s[1:] + s[:-1]) / 2
        points, slopes = trace(problem.sides, labels, s)
        found = problem.prescribed(labels, points, -1j * slopes / np.abs(slopes)).traction * np.abs(slopes) * 2 / len(s)
        own = forces[nodes["label"] == side]
        gap, is_loaded = abs(found.sum() - own.sum()), is_loaded or found.any()
        if gap > _UNRESOLVED * max(np.abs(found).sum(), np.abs(own).sum()) + 1e-12 * np.abs(forces).sum():
            name = problem.boundary.names[problem.assignment.curves[side]]
            message = f"the total load on '{name}' is uncertain by {gap * problem.boundary.size:.3g}; {advice}"
            warnings.warn(message, AccuracyWarning, stacklevel=4)
        doubt += gap
    if problem.has_function.any() and not is_loaded:
        warnings.warn(f"every load is zero wherever it was read; {advice}", AccuracyWarning, stacklevel=4)
    return doubt
