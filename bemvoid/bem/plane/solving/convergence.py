"""Error control: refine the mesh until the estimate meets the tolerance, or until refining no longer helps."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Generic, TypeVar

import numpy as np

from bemvoid.bem.plane.meshing.domain import Domain
from bemvoid.bem.plane.meshing.mesh import GradedMesh, Grading
from bemvoid.core.arrays import Floats

#: The digits that each refinement asks for.
_STEP = 1.2
_MOST_DIGITS, _FEWEST_DIGITS, _MOST_ROUNDS = 13.5, 1.0, 40
#: Refinement stops once a piece has this many unknowns, and the first mesh is coarsened until it has fewer.
_MOST_UNKNOWNS = 4000


@dataclass(frozen=True, eq=False)
class Estimate:
    """What a problem reports from its solution on one mesh. Subclasses add whatever else they want to keep.

    Attributes:
        results: The numbers to which the tolerance applies. Those that are NaN are left out.
        floors: For a result that can pass through zero, the least size that its error is taken relative to.
        error: The relative error by the error indicator: the last terms of each panel's Legendre series.
        panel_errors: Each panel's part of `error`, if only the worst panels are to be refined.
        lone_error: A safe estimate of the error when no second mesh is solved; infinite where none is known.
    """

    results: Mapping[str, float]
    floors: Mapping[str, float]
    error: float
    panel_errors: Floats | None
    lone_error: float = field(default=math.inf, kw_only=True)

    def change_from(self, other: "Estimate") -> float:
        """How far the results moved between two meshes.

        Args:
            other: The estimate on the other mesh.

        Returns:
            The largest relative difference.
        """
        changes = (
            abs(value - other.results[name]) / max(abs(value), self.floors.get(name, 1e-300))
            for name, value in self.results.items()
            if not math.isnan(value)
        )
        return max(changes, default=0.0)


Solved = TypeVar("Solved", bound=Estimate)


@dataclass(frozen=True, eq=False)
class Converged(Generic[Solved]):
    """The end of a refinement.

    Attributes:
        best: The estimate with the least error.
        previous: The one before it, if there was one.
        error: The estimate of the best one's relative error.
        unknowns: How many its mesh has.
    """

    best: Solved
    previous: Solved | None
    error: float
    unknowns: int


def converge(
    domain: Domain,
    solve: Callable[[GradedMesh], Solved],
    tol: float,
    grading: Grading,
    *,
    compares_meshes: bool = True,
    components: int = 2,
) -> Converged[Solved]:
    """Solve on finer and finer meshes.

    Args:
        domain: What to mesh.
        solve: Solves one mesh.
        tol: The relative error to reach.
        grading: For the first mesh.
        compares_meshes: Whether two successive meshes must also agree, unless the first one's `lone_error` meets
            `tol`. They must where a slender part can magnify errors that the error indicator does not show.
        components: The unknowns at a node.

    Returns:
        The best solution. If its error is above `tol`, that could not be met.
    """
    mesh = GradedMesh.of(domain, grading)
    while _is_full(mesh, components) and mesh.grading.digits > _FEWEST_DIGITS:
        mesh = GradedMesh.of(domain, replace(grading, digits=mesh.grading.digits - 0.5))
    best: Converged[Solved] | None = None
    previous, setbacks = None, 0
    for _ in range(_MOST_ROUNDS):
        estimate = solve(mesh)
        if previous is None and estimate.lone_error <= tol:
            return Converged(estimate, None, estimate.lone_error, components * len(mesh.nodes))
        if previous is not None or not compares_meshes:
            error = (
                max(estimate.error, estimate.change_from(previous)) if previous and compares_meshes else estimate.error
            )
            if best is None or error < best.error:
                best, setbacks = Converged(estimate, previous, error, components * len(mesh.nodes)), 0
            else:
                setbacks += 1
            patience = 2 if estimate.panel_errors is None else 6
            if error <= tol or setbacks == patience or _is_full(mesh, components) or mesh.grading.digits > _MOST_DIGITS:
                break
        previous, mesh = estimate, _next_mesh(mesh, estimate, tol)
    assert best is not None
    return best


def _is_full(mesh: GradedMesh, components: int) -> bool:
    room = _MOST_UNKNOWNS / components
    return len(mesh.nodes) > room and any(piece.nodes.stop - piece.nodes.start > room for piece in mesh.pieces)


def _next_mesh(mesh: GradedMesh, estimate: Estimate, tol: float) -> GradedMesh:
    if estimate.panel_errors is None:
        return mesh.refined(_STEP)
    errors = np.zeros(len(mesh.intervals))
    np.maximum.at(errors, mesh.panels["interval"], estimate.panel_errors)
    # The level to which the worst panels must fall, for the sum to meet the tolerance with some to spare.
    levels = np.sort(errors)
    capped = np.cumsum(levels**2) + levels**2 * np.arange(len(levels))[::-1]
    level = math.sqrt(np.interp((tol / 2 / estimate.error) ** 2 * capped[-1], [0, *capped], [0, *levels**2]))
    digits = np.log10(np.maximum(errors / max(level, 1e-3 * levels[-1]), 1.0))
    return mesh.refined(digits, np.ceil(3 * digits).astype(int))
