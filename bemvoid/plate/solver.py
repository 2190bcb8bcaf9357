"""From a plate to its solution, and to its lowest natural frequency."""

import contextlib
import functools
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from threadpoolctl import ThreadpoolController

from bemvoid.core.arrays import Floats, Values
from bemvoid.core.errors import InputError, require_between, require_positive
from bemvoid.plate.assembly import stiffness_matrix
from bemvoid.plate.columns import column_motions, inverse_on_columns
from bemvoid.plate.grid import Mesh
from bemvoid.plate.loading import load_vector
from bemvoid.plate.loads import LocalLoad
from bemvoid.plate.model import Plate, sampled
from bemvoid.plate.scanning import with_found_breaks
from bemvoid.plate.solution import ColumnReaction, PlateSolution, Reactions
from bemvoid.plate.space import DEFLECTION, Space, space_for
from bemvoid.plate.supports import given_unknowns, on_edge, require_support, tilt, under

#: Reactions that miss the load by more than this share mean that rounding has spoilt the solution.
LARGEST_IMBALANCE = 1e-3
_UNSOLVABLE = (
    "the plate is too close to a mechanism to solve: its supports are too soft or its stiffnesses too far apart"
)


def solve_plate(plate: Plate, mesh: Mesh | None = None) -> PlateSolution:
    """Minimise the plate's energy over tensor-product splines on a graded grid.

    A load that is a function is first scanned for jumps and narrow patches, and the grid follows them. A patch is
    sure to be found if it is at least 1/1000 of each span. `AccuracyWarning` says if a finer integral of the function
    disagrees with the total that was applied.

    Args:
        plate: The plate, with its supports and loads, in any consistent units.
        mesh: The grid. By default `Mesh()`, or a coarser one if the plate has too many breaks for that.

    Returns:
        The solution, which gives the fields at any point and the reactions.
    """
    return plate_solver(plate, mesh)(plate.load, plate.local_loads)


def plate_solver(plate: Plate, mesh: Mesh | None = None) -> Callable[..., PlateSolution]:
    """Factorise a plate once, for many load cases.

    The grid is the given plate's. Other loads add no lines to it, so list their edges as breaks where that matters.

    Args:
        plate: The plate, in any consistent units.
        mesh: The grid, as for `solve_plate`.

    Returns:
        A function of `load` and `local_loads`, as in `Plate`, that gives the solution under those loads alone.
    """
    with _solving():
        plate = with_found_breaks(plate)
        space = space_for(plate, mesh)
        require_support(plate, space)
        matrix, (fixed, given) = stiffness_matrix(plate, space), given_unknowns(plate, space)
        inverse, motions = inverse_on_columns(plate, space, matrix, fixed), column_motions(plate, space)
        lift = space.plane(1, 0, 0)

    def solve(load: Any = 0.0, local_loads: Sequence[LocalLoad] = ()) -> PlateSolution:
        loaded = replace(plate, load=load, local_loads=local_loads)
        with _solving():
            applied = load_vector(loaded, space)
            forces = applied - matrix @ given if given.any() else applied
            free, actions = inverse(forces, given)
            unknowns, net = given + free, applied - actions.ravel() @ motions
            unbalanced = np.where(fixed, net - matrix @ unknowns, 0)
            if not abs(lift @ (net - unbalanced)) <= LARGEST_IMBALANCE * (lift @ np.abs(forces)):
                raise InputError(_UNSOLVABLE)
        return PlateSolution(loaded, _reactions(plate, space, unbalanced, actions), space, unknowns)

    return solve


def lowest_frequency(plate: Plate, mass: float | Callable[[Floats, Floats], Values], mesh: Mesh | None = None) -> float:
    """The first natural frequency of a plate on its supports, without rotary inertia. Its loads play no part.

    A line of symmetry admits only the modes that are symmetric about it.

    Args:
        plate: The plate, in any consistent units.
        mass: Per area, in tonnes per mm² with N and mm. A function of x and y may jump only at the plate's breaks.
        mesh: The grid, as for `solve_plate`.

    Returns:
        Cycles per unit of time: hertz with N, mm and tonnes.
    """
    with _solving():
        plate = with_found_breaks(plate)
        space = space_for(plate, mesh)
        require_support(plate, space)
        masses = sampled("the mass", mass, *space.points)
        require_between("the mass", masses.min(), 0)
        require_positive("the mass", masses.max())
        deflect = inverse_on_columns(plate, space, stiffness_matrix(plate, space), given_unknowns(plate, space)[0])
        (along_x, along_y), numbers = space.bases[0], space.numbers[0]
        roots = np.sqrt(masses * np.outer(along_x.weights, along_y.weights))

        def flexibility(motion: Floats) -> Floats:
            """√m K⁻¹ √m at the quadrature points, which is symmetric and has the eigenvalues 1/ω²."""
            forces = np.zeros(space.size)
            forces[numbers] = along_x.tables[0].T @ (roots * motion.reshape(roots.shape)) @ along_y.tables[0]
            return (roots * (along_x.tables[0] @ deflect(forces)[0][numbers] @ along_y.tables[0].T)).ravel()

        # A symmetric start would miss the mode in which two spans move in opposite directions.
        start = roots * np.exp(np.add.outer(np.linspace(0, 3, len(roots)), np.linspace(0, 2, roots.shape[1])))
        return 1 / (2 * math.pi * math.sqrt(_largest_eigenvalue(flexibility, start.ravel())))


def _largest_eigenvalue(times: Callable[[Floats], Floats], start: Floats) -> float:
    """Of a symmetric matrix, by Lanczos's method. scipy's takes longer to import than this takes to run."""
    basis, images = np.array([start / np.linalg.norm(start)]), np.empty((0, len(start)))
    while True:
        images = np.vstack([images, times(basis[-1])])
        values, vectors = np.linalg.eigh(basis @ images.T)
        residual = vectors[:, -1] @ (images - values[-1] * basis)
        residual -= (basis @ residual) @ basis
        if not (size := np.linalg.norm(residual)) > 1e-7 * values[-1] or len(basis) == len(start):
            return float(values[-1])
        basis = np.vstack([basis, residual / size])


@contextlib.contextmanager
def _solving() -> Iterator[None]:
    """Threads only slow matrices of this size."""
    with _thread_pools().limit(limits=1, user_api="blas"), np.errstate(all="ignore"):
        try:
            yield
        except np.linalg.LinAlgError:
            raise InputError(_UNSOLVABLE) from None


def _reactions(plate: Plate, space: Space, unbalanced: Floats, actions: Floats) -> Reactions:
    """The work that the forces on the fixed unknowns do in a rigid motion of each support."""
    forces = unbalanced * space.plane(1, 0, 0)
    shares = np.zeros((4, space.size))
    for share, (edge, axis, end) in zip(shares, plate.edges.placed(), strict=True):
        share[on_edge(space, DEFLECTION, axis, end)] = edge.holds_deflection
    shares /= np.maximum(shares.sum(axis=0), 1)
    column: list[Values] = [0.0, 0.0, 0.0]
    if footprint := plate.footprint:
        held = under(space, footprint)
        shares[:, held] = 0
        moments = [-unbalanced[held] @ tilt(space, footprint, *slopes)[held] for slopes in np.eye(2)]
        column = [forces[held].sum(), *moments]
    x_min, x_max, y_min, y_max, force, moment_x, moment_y = map(float, [*shares @ forces, *column])
    columns = tuple(ColumnReaction(*action) for action in (actions * [1, -1, -1] + 0.0).tolist())
    return Reactions(x_min, x_max, y_min, y_max, force, moment_x, moment_y, columns)


@functools.cache
def _thread_pools() -> Any:
    return ThreadpoolController()
