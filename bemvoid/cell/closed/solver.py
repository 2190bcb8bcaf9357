"""The converged method for a closed void."""

import math

from bemvoid.cell.closed.accuracy import converge, peak_tolerance
from bemvoid.cell.closed.boundary import Proportions
from bemvoid.cell.closed.fields import ClosedFields
from bemvoid.cell.geometry import Cell
from bemvoid.cell.matrices import over_solid
from bemvoid.cell.one_way import one_way_bending
from bemvoid.cell.results import CellResult

_NOTABLE_PEAK_ERROR = 0.03


def solve_closed_cell(cell: Cell, poisson: float, tol: float) -> CellResult:
    """Solve the cell of a sphere, an ellipsoid or a block, in three dimensions. `solve_cell` checks the input.

    Args:
        cell: Its void must be closed.
        poisson: The concrete's Poisson's ratio.
        tol: For the stiffnesses' relative error. α, β and the peaks are refined to 3 times its square root.

    Returns:
        Every constant, and the stress under the eight plate forces. `error` says whether `tol` was met.
    """
    proportions = Proportions.of(cell)
    best = converge(proportions, poisson, tol)
    matrices, notes = best.solved.matrices, []
    k_x, k_y = (
        12 * (1 - poisson**2) / float(one_way_bending(best.solved.stiffness, axis)[3 + axis]) for axis in (0, 1)
    )
    ratios = over_solid(matrices, poisson, entry_12_follows_22=False)
    if best.peak_error > max(peak_tolerance(tol), _NOTABLE_PEAK_ERROR):
        notes.append(f"alpha, beta and the peak stresses may be in error by {best.peak_error:.0%}")
    if math.isnan(ratios["a12"]):
        notes.append("a12 and d12 are not defined: at a Poisson's ratio of 0 these entries of the solid slab are zero")
    return CellResult(
        cell=cell,
        poisson=poisson,
        k_x=k_x,
        k_y=k_y,
        **ratios,
        **best.peaks.values,
        error=best.error,
        peak_error=best.peak_error,
        unknowns=3 * len(best.solved.mesh.points),
        notes=tuple(notes),
        _unit_matrices=matrices,
        _fields=ClosedFields(cell.thickness, proportions, best.solved),
    )
