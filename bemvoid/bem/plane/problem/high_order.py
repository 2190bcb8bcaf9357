"""A user's problem on high-order panels: graded from the geometry, then refined where the error is."""

import math
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from bemvoid.bem.gauss import MAX_ORDER
from bemvoid.bem.plane.geometry.sides import CUT, equal_parts, lengths_of, sweeps_of
from bemvoid.bem.plane.kernels.somigliana import DISPLACEMENT
from bemvoid.bem.plane.meshing.domain import Domain
from bemvoid.bem.plane.meshing.grading import INTERVAL, LONGEST_ARC, LOWEST_ORDER
from bemvoid.bem.plane.meshing.mesh import GradedMesh, Grading
from bemvoid.bem.plane.problem.problem import Problem
from bemvoid.bem.plane.problem.solution import Solution
from bemvoid.bem.plane.results.field import Field
from bemvoid.bem.plane.solving.convergence import Estimate, converge
from bemvoid.bem.plane.solving.equations import Equations
from bemvoid.bem.plane.solving.rigid import moved_by
from bemvoid.core.arrays import Complexes, Floats
from bemvoid.core.errors import AccuracyWarning, InputError, require_count, require_positive
from bemvoid.core.numbers import set_fields

#: The first mesh is graded for this many digits more than the tolerance has, so that one solve is usually enough.
_SPARE_DIGITS = 1.0
#: Vertices start with no more than this. Tiny panels only add rounding where the loads excite no singularity.
_VERTEX_DIGITS = 3.3


@dataclass(frozen=True)
class Panels:
    """High-order boundary elements, called panels, on the exact curves.

    Args:
        tol: The mesh is refined until the estimated relative error in the energy norm is below this.
        order: The number of nodes on each element of a fixed mesh. A refined mesh chooses its own, up to 1.5 times
            this.
        count: Gives a fixed mesh instead: one number of elements for every curve, or numbers by the curves' names.
        resolves_corners: Whether `tol` also applies at the corners themselves. If not, it applies only to
            deflections, reactions, and the stress away from corners, which is much quicker.
    """

    tol: float = 1e-6
    order: int = 12
    count: int | Mapping[str, int] | None = None
    resolves_corners: bool = True

    def __post_init__(self) -> None:
        order = require_count("order", self.order, LOWEST_ORDER, MAX_ORDER)
        set_fields(self, tol=require_positive("tol", self.tol), order=order)

    def solve(self, problem: Problem, free: Complexes) -> Solution:
        """Called by `bem.solve`.

        Args:
            problem: Checked and scaled.
            free: The rigid motions that its supports leave free.

        Returns:
            The solution.
        """
        domain = Domain(problem.sides, problem.boundary.thickness, levels=problem.levels, is_sliced=self.count is None)
        digits = min(12.0, max(2.0, _SPARE_DIGITS - math.log10(self.tol)))
        duality = 0.0 if self.resolves_corners else 1.0
        discount = max(0.0, digits - _VERTEX_DIGITS * (1 + duality))
        grading = Grading(digits, (), 0.0, discount, min(MAX_ORDER, 3 * self.order // 2), duality)
        if self.count is None:
            solve = partial(_solve_on, problem)
            best = converge(domain, solve, self.tol, grading, compares_meshes=False, components=problem.components).best
            if best.error > self.tol:
                message = f"the tolerance {self.tol:g} cannot be met; the estimated error is {best.error:.1e}"
                warnings.warn(message, AccuracyWarning, stacklevel=3)
        else:
            best = _solve_on(problem, self._fixed_mesh(problem, domain, grading))
        unknowns = problem.components * len(best.field.mesh.nodes) + len(free)
        return Solution.of(problem, _without_mean_motion(best.field, free), unknowns, best.error)

    def _fixed_mesh(self, problem: Problem, domain: Domain, grading: Grading) -> GradedMesh:
        assert self.count is not None
        fewest = np.ceil(sweeps_of(problem.sides) / LONGEST_ARC - 1e-9).clip(1).astype(int)
        counts, curves = problem.counts(self.count, fewest.tolist(), self.order), problem.assignment.curves
        is_too_few = (counts < fewest) & (np.bincount(curves)[curves] == 1)
        if is_too_few.any():
            side = int(is_too_few.argmax())
            raise InputError(
                f"the count on '{problem.boundary.names[curves[side]]}' is {counts[side]}; it must be at least "
                f"{fewest[side]}, so that no element turns more than 90 degrees"
            )
        sides, counts = domain.sides, np.maximum(counts, fewest)
        shares = lengths_of(sides) / lengths_of(problem.sides)[sides["label"]]
        parts = np.where(sides["label"] == CUT, counts.max(), np.ceil(counts[sides["label"]] * shares - 1e-9))
        parts[(sides["twin"] >= 0) & (sides["twin"] < np.arange(len(sides)))] = 0
        intervals = np.zeros(int(parts.sum()), INTERVAL)
        intervals["side"], intervals["start"], intervals["end"] = equal_parts(parts.astype(int))
        intervals["order"], intervals["decay"], intervals["weight"] = self.order, 1.0, 1.0
        return GradedMesh.on(domain, grading, intervals)


@dataclass(frozen=True, eq=False)
class _Solved(Estimate):
    field: Field


def _solve_on(problem: Problem, mesh: GradedMesh) -> _Solved:
    """The error is the outline's, plus that of the worst hole. So it does not grow with the number of holes."""
    given = problem.at_nodes(mesh)
    field = Equations(mesh, is_reused=False).solve(
        problem.materials, np.array([given[2:]]), held=given.held, frames=given.frames
    )
    loops = mesh.panels["loop"]
    shares = field.errors(trusts_grading=False).energy[0] / _energy_near_loops(field)[loops]
    by_loop = np.bincount(loops, shares)
    return _Solved({}, {}, math.sqrt(by_loop[0] + by_loop[1:].max(initial=0.0)), np.sqrt(shares), field)


def _energy_near_loops(field: Field) -> Floats:
    """A small hole is judged against the energy round it, or the body's would hide its error."""
    nodes = field.mesh.nodes
    loops, lengths = field.mesh.panels["loop"][nodes["panel"]], nodes["length"]
    perimeters = np.bincount(loops, lengths)
    squares = (np.abs(field.potentials[0]) ** 2).sum(axis=0) / field.constants[nodes["region"], 0]
    density = np.bincount(loops, lengths * squares) / perimeters
    rounding = 1e-14 * np.abs(field.displacement).max() ** 2 / len(field.mesh.pieces) ** 4  # rigid motion has no energy
    near = density.clip(density[0]) * (perimeters / (2 * math.pi)) ** 2
    return np.minimum(abs(field.work()[0, 0]), near) + rounding + 1e-300


def _without_mean_motion(field: Field, free: Complexes) -> Field:
    if not len(free):
        return field
    nodes, values = field.mesh.nodes, field.values.copy()
    motions = moved_by(free, nodes["point"])
    weighted = motions.conjugate() * nodes["length"] * (nodes["label"] != CUT)
    amounts = np.linalg.solve((weighted @ motions.T).real, (weighted @ field.displacement[0]).real)
    values[0, DISPLACEMENT] -= amounts @ motions
    return replace(field, values=values)
