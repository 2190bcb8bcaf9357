"""The converged method: one cell of an endless row or grid of voids, solved to a tolerance."""

import contextlib
import functools
import warnings
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, ParamSpec, TypeVar

from bemvoid.cell.geometry import Cell
from bemvoid.cell.results import Bending, CellResult
from bemvoid.core.errors import (
    AccuracyWarning,
    InputError,
    float_of,
    require_between,
    require_poisson,
    shown,
    warn_of_units,
)
from bemvoid.core.quantities import Depth, quantity_in

DEFAULT_TOLERANCE = 1e-5
CLOSED_VOID_TOLERANCE = 1e-4
DEFAULT_POISSON = 0.2
#: Over the thickness: the height of a void given in cm for a slab in mm, and a pitch too long for a plate's shear.
_SMALL_VOID, _LONG_CELL = 0.1, 4.0


Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def _watching_order(solve: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """The two solvers take `tol` and `poisson` in opposite orders. Warn where one seems to stand for the other."""
    names = solve.__code__.co_varnames[1:3]

    @functools.wraps(solve)
    def watched(*args: Any, **keywords: Any) -> Any:
        for name, value in zip(names, map(float_of, args[1:]), strict=False):
            if value and (0.1 <= value < 0.5 if name == "tol" else 0 < value <= 0.01):
                other = "poisson" if name == "tol" else "tol"
                warn_of_units(f"{solve.__name__} takes {value:g} as {name}, not as {other}; write {name}= or {other}=")
        return solve(*args, **keywords)

    return watched


@_watching_order
def solve_bending(cell: Cell, tol: float | None = None, poisson: float = DEFAULT_POISSON) -> Bending:
    """Solve a cell under M_y alone, for Morooka's k_y, α and β. For tubes this is the fast path.

    Give `tol` and `poisson` by name.

    Args:
        cell: The voids and the slab, in any one length unit.
        tol: The relative error to reach: by default 1e-5. For closed voids it is 1e-4, and applies only to k_y.
        poisson: The concrete's Poisson's ratio. It matters only with a liner, a topping or closed voids.

    Returns:
        The three ratios and their estimated error. If `tol` cannot be met, they come with an `AccuracyWarning`.
    """
    poisson, tol = require_poisson(poisson), tolerance_for(cell, tol)
    if cell.is_closed:
        whole = solve_cell(cell, poisson=poisson, tol=tol)
        return Bending(whole.k_y, whole.alpha, whole.beta, whole.peak_error, whole.unknowns)
    from bemvoid.cell.tubes import solve_tube_bending  # loads numba

    result = solve_tube_bending(_smoothed(cell), poisson, tol)
    _warn_if_short(result.error, tol)
    return result


@_watching_order
def solve_cell(cell: Cell, poisson: float = DEFAULT_POISSON, tol: float | None = None) -> CellResult:
    """Solve a cell for every plate constant, and for its stress under any forces.

    Give `tol` and `poisson` by name.

    Args:
        cell: The voids and the slab, in any one length unit.
        poisson: The concrete's Poisson's ratio.
        tol: The relative error to reach in the stiffnesses, and for tubes in α and β too. By default it is 1e-5, or
            1e-4 for closed voids.

    Returns:
        The stiffnesses as ratios to the solid slab's, the peak stresses, the matrices and the stress fields, with
        estimates of their error. If `tol` cannot be met, they come with an `AccuracyWarning`, which `notes` repeat.

    Example:
        >>> round(solve_cell(Cell(thickness=250, pitch=300, void=Circle(150))).k_y, 4)
        0.8715
    """
    poisson, tol = require_poisson(poisson), tolerance_for(cell, tol)
    if cell.is_closed:
        from bemvoid.cell.closed import solve_closed_cell as solve  # loads numba
    else:
        from bemvoid.cell.tubes import solve_tube_cell as solve

    result = _with_physical_shear(solve(_smoothed(cell), poisson, tol))
    shortfall = _warn_if_short(result.error, tol)
    notes = (*filter(None, [shortfall]), *result.notes, *_warnings_about(cell))
    if result.cell is not cell:
        notes += ("short lines that trace a curve were solved as the smooth curve through their ends",)
    return replace(result, notes=notes, tol=tol)


def tolerance_for(cell: Cell, tol: float | None) -> float:
    """`tol`, checked; or the default for this kind of cell."""
    if not isinstance(cell, Cell):
        raise InputError(f"cell is {shown(cell)}; it must be a Cell")
    if tol is None:
        return CLOSED_VOID_TOLERANCE if cell.is_closed else DEFAULT_TOLERANCE
    return require_tolerance(tol)


def require_tolerance(tol: float) -> float:
    return require_between("tol", tol, 1e-16, 0.5)


def _smoothed(cell: Cell) -> Cell:
    """The cell with smooth curves in place of short lines that trace them, if it has any and they fit."""
    if cell.is_drawn and any(outline.smoothed is not outline for outline in cell.outlines):
        with contextlib.suppress(InputError):
            return replace(cell, void=[outline.smoothed for outline in cell.outlines])
    return cell


def _warnings_about(cell: Cell) -> Iterator[str]:
    """Notes on a cell that can be solved, but whose results may not mean what they seem to."""
    if cell.phi < _SMALL_VOID and quantity_in(Depth).is_likely(cell.thickness):
        yield f"the voids are only {cell.phi:.1%} of the thickness high; check that all lengths are in one unit"
    if abs(shift := cell.void_bounds.centre.real) > 0.005 * cell.pitch:
        yield (
            "the cell is not cut through the middle of a web, and its stress under Q_y depends on the cut: the moment "
            f"is zero at the cell's centre, not at the void's. To centre the voids, move them by {-shift:.4g} in y"
        )
    for name, pitch in zip(("s_x", "s_y"), cell.pitches, strict=True):
        if cell.is_closed and pitch > _LONG_CELL * cell.thickness:
            yield (
                f"{name} may be too high: the cell is {pitch / cell.thickness:.3g} t long that way, so a uniform plate "
                "is a poor model of its shear. For a long void, take the shear stiffness of an endless tube"
            )


def _with_physical_shear(result: CellResult) -> CellResult:
    """S comes from the energy that is left after bending. In a very wide cell that is too small, or negative."""
    layers = (layer for layer in (result.cell.liner, result.cell.topping) if layer)
    # A liner's shear modulus is its own, and its Poisson's ratio may be lower than the concrete's.
    stiffest = max([1.0, *(layer.modulus_ratio * 1.5 for layer in layers)])
    for axis, name in enumerate(("s_x", "s_y")):
        if not 0 < (ratio := getattr(result, name)) <= stiffest * (1 + result.error + 1e-4):
            shear = result._unit_matrices.S.copy()
            shear[axis, axis] /= ratio
            note = (
                f"{name} is {ratio:.3g}, which is impossible: the voids are so far apart that a uniform plate is a "
                "poor model of their shear. The matrices take the solid slab's shear stiffness instead"
            )
            matrices = replace(result._unit_matrices, S=shear)
            result = replace(result, notes=(*result.notes, note), _unit_matrices=matrices)
    return result


def _warn_if_short(error: float, tol: float) -> str | None:
    if error <= tol:
        return None
    message = f"the tolerance {tol:g} cannot be met for this cell; the estimated error is {error:.1e}"
    warnings.warn(message, AccuracyWarning, stacklevel=4)
    return message
