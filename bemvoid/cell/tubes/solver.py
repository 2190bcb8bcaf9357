"""A cell of tubes solved to a tolerance: how it is graded, its peaks, and its notes."""

import math
from collections.abc import Callable
from functools import partial
from typing import TypeVar

import numpy as np

from bemvoid import bem
from bemvoid.cell.geometry import Cell
from bemvoid.cell.results import Bending, CellResult
from bemvoid.cell.tubes.constants import Constants, all_constants, bending_constants
from bemvoid.cell.tubes.domain import FACE, VOID, Shape, kinks_of, shape_of
from bemvoid.cell.tubes.fields import TubeFields
from bemvoid.cell.tubes.problems import CellProblems, materials_of
from bemvoid.core.arrays import Complexes

Solved = TypeVar("Solved", bound=bem.Estimate)

#: What stress at a panel's end loses to its Legendre coefficients.
_FOCUS_DIGITS = 4.2
#: s_y is a small difference of energies, so the whole cell's first mesh has this many digits to spare.
_SPARE_DIGITS = 1.8
#: A kink that counts as smooth still raises the stress without limit. Peaks are read this far from it, over t.
_FROM_KINK = 1e-3
#: Factors on the indicator of a peak's error when no second mesh is solved: for a circle, and for an outline.
_PEAK_SAFETY, _DRAWN_PEAK_SAFETY = 9, 1.5
#: A first mesh that may be the only one has this many more digits, except at the foci.
_LONE_DIGITS = 0.3


def solve_tube_bending(cell: Cell, poisson: float, tol: float) -> Bending:
    """k_y, α and β. The arguments are those of `solve_bending`, already checked."""
    solved = _converge(cell, shape_of(cell, tol), poisson, tol, bending_constants, spare_digits=0.0)
    return Bending(**solved.best.results, error=solved.error, unknowns=solved.unknowns)


def solve_tube_cell(cell: Cell, poisson: float, tol: float) -> CellResult:
    """Every constant, and the stress fields. The arguments are those of `solve_cell`, already checked."""
    shape = shape_of(cell, tol)
    is_ordinary = _is_ordinary_drawing(cell, shape.domain, poisson, tol)
    spare_digits = _SPARE_DIGITS if _is_stocky(cell) else _SPARE_DIGITS / 2 + _LONE_DIGITS * is_ordinary
    solved = _converge(cell, shape, poisson, tol, partial(all_constants, may_stand_alone=is_ordinary), spare_digits)
    best, kinks = solved.best, kinks_of(cell)
    peaks, peak_error = _peaks(cell, best, kinks)
    if solved.previous is None:
        peak_error *= _DRAWN_PEAK_SAFETY if cell.is_drawn else _PEAK_SAFETY
    else:
        before = _peaks(cell, solved.previous, kinks)[0]
        peak_error += np.nanmax([abs(before[name] / peak - 1) for name, peak in peaks.items()])
    return CellResult(
        cell=cell,
        poisson=poisson,
        **best.results,
        **peaks,
        error=solved.error,
        peak_error=float(max(peak_error, solved.error)),
        unknowns=solved.unknowns,
        notes=_notes(cell, best),
        _unit_matrices=best.matrices,
        _fields=TubeFields(cell, best.basis, best.matrices),
    )


def _converge(
    cell: Cell,
    shape: Shape,
    poisson: float,
    tol: float,
    constants: Callable[[CellProblems, float, bool], Solved],
    spare_digits: float,
) -> bem.Converged[Solved]:
    """One mesh is usually enough for a stocky circle or an ordinary drawing. Otherwise two must agree."""
    (domain, crown), materials, is_stocky = shape, materials_of(cell, poisson), _is_stocky(cell)
    has_alpha = is_stocky or bool(np.abs(kinks_of(cell) - 1j * crown).min(initial=1.0) > _FROM_KINK)
    foci = () if math.isnan(crown) else (1j * crown, 0.5j) if has_alpha else (0.5j,)
    smallness = math.log10(max(1.0, 0.35 / max(cell.phi, 0.05)))  # α is about 2φ
    digits = max(3.0, -math.log10(tol)) + smallness
    if not is_stocky:  # the second mesh is a step finer anyway
        digits -= 1
    grading = bem.Grading(digits + spare_digits, foci, _FOCUS_DIGITS + smallness - spare_digits)
    return bem.converge(
        domain,
        lambda mesh: constants(CellProblems(mesh, materials), crown, has_alpha),
        tol,
        grading,
        compares_meshes=not is_stocky,
    )


def _is_stocky(cell: Cell) -> bool:
    """A family with two parameters, over all of which the error indicator has been compared with true errors."""
    if not cell.is_plain_circle:
        return False
    phi, pitch = cell.phi, cell.pitch / cell.thickness
    return 0.08 <= phi <= 0.91 and pitch - phi >= 0.08 and pitch <= 3.2


def _is_ordinary_drawing(cell: Cell, domain: bem.Domain, poisson: float, tol: float) -> bool:
    """The range in which one mesh's estimate has been compared with true errors, in tests/benchmarks/estimates.py."""
    return bool(
        cell.is_drawn
        and tol > 1e-5  # at the default, which designs use, the second mesh is kept for its sharper peaks
        and 0 <= poisson <= 0.45
        and cell.phi >= 0.2
        and cell.pitch <= 3.2 * cell.thickness
        and (cell.topping is None or 0.25 <= cell.topping.modulus_ratio <= 4)
        and domain.singularities["wall"].min(initial=1.0) >= 0.025
    )


def _peaks(cell: Cell, constants: Constants, kinks: Complexes) -> tuple[dict[str, float], float]:
    """The three peaks, and the largest relative error that the error indicator shows in them."""
    panels = constants.bent.mesh.panels
    on_void = (panels["label"] >= VOID) & (panels["region"] == 0)
    peaks, error = dict[str, float](), 0.0
    for name, field, chosen, nominal in (
        ("void_peak_bending", constants.bent, on_void, 6),
        ("face_peak_bending", constants.bent, panels["label"] == FACE, 6),
        ("void_peak_shear", constants.sheared, on_void, 1),
    ):
        if chosen is on_void and cell.corners:
            peaks[name] = math.nan
            continue
        peak = field.peak(chosen, shun=kinks, by=_FROM_KINK)
        peaks[name], error = peak.stress / nominal, max(error, field.error_in(peak) / peak.stress)
    return peaks, error


def _notes(cell: Cell, constants: Constants) -> tuple[str, ...]:
    notes, results = [], constants.results
    if cell.liner:
        notes.append("k_x and s_x of a lined void use the transformed section, and have no independent check")
    if math.isnan(results["a12"]):
        notes.append("a12 and d12 are not defined: at a Poisson's ratio of 0 the solid slab has no such entries")
    if cell.corners:
        places = ", ".join(f"({y:.6g}, {z:.6g})" for y, z in cell.corners[:4])
        others = f" and {len(cell.corners) - 4} more" * (len(cell.corners) > 4)
        notes.append(
            f"the void's peaks are not defined: elastic stress has no limit at its sharp corners, at (y, z) = {places}"
            f"{others}. Give a corner_radius to round them"
        )
    if math.isnan(results["beta"]):
        notes.append("alpha and beta are not defined: no one void lies on the cell's centre line")
    elif math.isnan(results["alpha"]):
        notes.append("alpha is not defined: the void has a corner at its crown")
    return tuple(notes)
