"""Error control for a closed void: estimate each patch's share of the error, and add nodes until the sum is small.

The estimates come from the last Legendre modes. The factors that turn those into errors are the largest found against
much finer meshes, on random cells of the kind that `_is_usual` describes. Any other cell must also agree on two meshes.
"""

import functools
import math
from dataclasses import dataclass

import numpy as np

from bemvoid.bem.solid import Mesh, refined, superposed, tails
from bemvoid.cell.closed.boundary import FACE, Proportions, first_mesh
from bemvoid.cell.closed.peaks import Peaks, find_peaks, nominal_loads
from bemvoid.cell.closed.problems import SolvedCell, solve_problems
from bemvoid.core.arrays import Floats, Ints
from bemvoid.core.progress import working_on

#: Entries 12 may pass through zero. Below this share of entries 11 and 22, their error is relative to that share.
_SMALL_COUPLING = 0.05
#: One matrix may take this many bytes. The columns of the given values and Python itself bring that to under 1 GB.
_MATRIX_BYTES = 380e6
_MOST_MESHES = 6
#: What the integrals and the iteration leave, which no mode shows, over the error aimed at: in any result, and
#: in entries 12 for each time that entries 11 and 22 exceed them.
_UNSEEN, _UNSEEN_IN_COUPLING = 0.2, 0.03
#: What one more node is taken to divide a patch's error by.
_GAIN = 2.0


@dataclass(frozen=True)
class _Factors:
    """Error over the last modes: for A, B and D; for S; and for stress on the void, and on the faces."""

    stiffness: float
    shear: float
    void: float
    face: float


_FACTORS = {
    "sphere": _Factors(0.0015, 0.013, 0.5, 2.1),
    "ellipsoid": _Factors(0.003, 0.035, 1.2, 2.4),
    "block": _Factors(0.005, 0.035, 0.7, 2.0),
}


@dataclass(frozen=True, eq=False)
class Estimate:
    """One mesh's result, with the relative errors of its stiffnesses and of its peaks."""

    solved: SolvedCell
    peaks: Peaks
    error: float
    peak_error: float


def peak_tolerance(tol: float) -> float:
    """What the estimate of the peaks' error should reach. Stress converges half as fast as energy."""
    return 3 * math.sqrt(tol)


def converge(cell: Proportions, poisson: float, tol: float) -> Estimate:
    """The first result that meets the tolerance; or else the best that fits in memory."""
    digits, peak_tol = max(3.0, -math.log10(tol)), peak_tolerance(tol)
    # A long cell magnifies the matrices' errors, as a beam does; and stress on a fine feature is a small difference.
    length, fineness = 2 * max(cell.half_sides), max(1.0, 0.04 / cell.finest_feature)
    precision = np.dtype(np.float32 if tol > 2e-5 and length < 5 and fineness < 4.1 and poisson < 0.45 else np.float64)
    magnification = (3 if cell.kind == "sphere" else 12) * (length * fineness) ** 2 / min(1.0, 3 - 6 * poisson)
    integral_digits = min(digits + math.log10(magnification), 13.0)
    most_nodes = math.sqrt(_MATRIX_BYTES / precision.itemsize) / 3
    solve = functools.partial(solve_problems, cell, poisson=poisson, digits=integral_digits, precision=precision)
    mesh = _affordable_mesh(cell, digits, most_nodes)
    coarser = None if _is_usual(cell, poisson) else solve(refined(mesh, np.full_like(mesh.orders, -1)))
    for count in range(1, _MOST_MESHES + 1):
        with working_on(f"mesh {count}, of {3 * len(mesh.points):,} unknowns"):
            solved = solve(mesh)
        peaks = find_peaks(solved)
        errors, peak_errors = _by_patch(cell, solved, peaks)
        error, peak_error = float(np.sqrt((errors**2).sum(axis=(1, 2))).max()), float(peak_errors.sum(axis=2).max())
        error = math.hypot(error, max(_UNSEEN, _UNSEEN_IN_COUPLING * _coupling_leverage(solved)) * 10**-digits)
        change = _difference(solved, coarser) if coarser else 0.0
        if max(error, change) <= tol and peak_error <= peak_tol:
            break
        more = np.maximum(_for_stiffness(errors, 0.7 * tol), _for_peaks(peak_errors, 0.8 * peak_tol))
        if (finer := _finer(mesh, more, int(change > tol), most_nodes)) is None:
            break
        mesh, coarser = finer, coarser and solved
    return Estimate(solved, peaks, max(error, change), max(peak_error, error, change))


def _is_usual(cell: Proportions, poisson: float) -> bool:
    gaps = 2 * cell.gap(0), 2 * cell.gap(1), cell.flange
    is_stocky = max(cell.half_sides) <= 2 and max(cell.radii) <= 4.5 * min(cell.radii) and min(cell.radii) >= 0.03
    return is_stocky and min(gaps) >= 0.039 and 0 <= poisson <= 0.35


def _affordable_mesh(cell: Proportions, digits: float, most_nodes: float) -> Mesh:
    while len((mesh := first_mesh(cell, digits)).points) > most_nodes and digits > -2:
        digits -= 0.5
    return mesh


def _finer(mesh: Mesh, more: Ints, everywhere: int, most_nodes: float) -> Mesh | None:
    """With as many of the `more` nodes as memory allows, but at least `everywhere` more on every patch."""
    for fewer in range(max(1, more.max())):
        added = np.maximum(more - fewer, everywhere)
        if added.any() and len((finer := refined(mesh, added)).points) <= most_nodes:
            return finer
    return None


def _by_patch(cell: Proportions, solved: SolvedCell, peaks: Peaks) -> tuple[Floats, Floats]:
    """[load, patch, s or t]: the errors of the stiffnesses, which add in squares, and those of the peaks."""
    factors = _FACTORS[cell.kind]
    mesh, (displacement, traction), nominal = solved.mesh, solved.boundary_values, nominal_loads(solved)[:2]
    energy, stress = tails(mesh, *(np.concatenate([v, superposed(nominal, v)]) for v in (displacement, traction)))
    work = (displacement * traction).sum(axis=2) @ mesh.areas
    # The shear stiffness is what is left of the energy after bending's share.
    per_area = len(mesh.images) / (4 * cell.half_sides[0] * cell.half_sides[1])
    leverage = np.empty(8)
    leverage[6:] = factors.shear * per_area * work[6:] * solved.shear_stiffness
    leverage[:6] = factors.stiffness * _coupling_leverage(solved)
    errors = np.sqrt(energy[:8] / np.abs(work)[:, None, None]) * np.abs(leverage)[:, None, None]
    by_surface = np.array([factors.face if patch.name == FACE else factors.void for patch in mesh.patches])
    return errors, stress[[8, 9, 6, 7]] * (by_surface * peaks.sensitivity)[:, :, None]


def _for_stiffness(errors: Floats, target: float) -> Ints:
    """[patch, s or t]: nodes to add, the worst places first, until every load should meet the target."""
    more = np.zeros(errors.shape[1:], np.int64)
    while (failing := ((errors / _GAIN**more) ** 2).sum(axis=(1, 2)) > target**2).any() and more.max() < 4:
        worst = errors[failing].max(axis=0) / _GAIN**more
        more += worst > 0.6 * worst.max()
    return more


def _for_peaks(errors: Floats, target: float) -> Ints:
    worst = errors.max(axis=0)
    excess = np.where(errors.sum(axis=2).max(axis=0)[:, None] > target, worst / (target / 2), 1.0)
    return np.ceil(np.log(np.clip(excess, 1, _GAIN**4)) / np.log(_GAIN)).astype(np.int64)


def _sizes(stiffness: Floats) -> Floats:
    """What each entry's error is relative to."""
    sizes = np.sqrt(np.abs(np.outer(stiffness.diagonal(), stiffness.diagonal())))
    for i, j in ((0, 1), (1, 0), (3, 4), (4, 3)):
        sizes[i, j] = max(abs(stiffness[i, j]), _SMALL_COUPLING * sizes[i, j])
    return sizes


def _coupling_leverage(solved: SolvedCell) -> float:
    """By how much the smallness of entries 12 magnifies their relative error."""
    sizes = _sizes(solved.stiffness)
    return float((np.sqrt(np.outer(sizes.diagonal(), sizes.diagonal())) / sizes).max())


def _difference(solved: SolvedCell, other: SolvedCell) -> float:
    in_plane = np.abs(solved.stiffness - other.stiffness) / _sizes(solved.stiffness)
    return float(max(in_plane.max(), np.abs(other.shear_stiffness / solved.shear_stiffness - 1).max()))
