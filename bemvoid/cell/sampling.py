"""Solve a range of cells, for the fits. φ is diameter over thickness, and `pitch` is pitch over thickness."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import get_args

import numpy as np

from bemvoid.cell.geometry import Cell, Circle, Sphere
from bemvoid.cell.paper import PaperCoefficients, solve_paper
from bemvoid.cell.periodic import DEFAULT_POISSON, solve_cell, tolerance_for
from bemvoid.cell.strips import Mesh, PlaneState, Strip
from bemvoid.core.arrays import Floats
from bemvoid.core.errors import require_choice, require_count, require_poisson, require_positive
from bemvoid.core.progress import with_progress
from bemvoid.core.samples import Samples, Shape

PAPER_NAMES = ("k_y", "alpha", "beta", "gamma")
CONVERGED_NAMES = (
    "k_y",
    "alpha",
    "beta",
    "d66",
    "s_x",
    "s_y",
    "void_peak_bending",
    "face_peak_bending",
    "void_peak_shear",
)
SURFACE_PHI, SURFACE_WEB = (0.1, 0.85), (0.1, 2.0)
PAPER_POINTS, CONVERGED_POINTS, SURFACE_POINTS = 10, 18, 16


def sample_paper(
    pitch: float = 1.0,
    *,
    units: int = Strip.units,
    mesh: Mesh | None = None,
    poisson: float = Strip.poisson,
    state: PlaneState = Strip.state,
    progress: bool = False,
    solve: Callable[[Strip], PaperCoefficients] = solve_paper,
) -> Samples:
    """Solve the paper's strips for φ of 0, 0.1, ..., 0.9, each times min(1, pitch).

    Args:
        pitch: Over the thickness.
        units: Cells in a strip.
        mesh: The numbers of elements; by default the paper's.
        poisson: Poisson's ratio.
        state: "plane stress" or "plane strain".
        progress: Whether to show a bar on a terminal.
        solve: Gives one strip's coefficients. Replace it to keep the solved strips.

    Returns:
        k_y, α, β and γ at each φ, for `fit_table`.
    """
    units, poisson = require_count("units", units), require_poisson(poisson)
    phi = paper_phis(pitch)
    strips = [Strip(value, pitch, units, mesh, poisson, state) for value in phi]
    solved = [solve(strip) for strip in with_progress(strips, "solving", progress)]
    elements = f"{mesh.faces}/{mesh.ends}/{mesh.void}" if mesh else "the paper's"
    settings: dict[str, float | str] = {"units": units, "mesh": elements, "poisson": poisson, "state": state}
    return Samples("paper", phi, (float(pitch),) * len(phi), _by_name(solved, PAPER_NAMES), settings)


def paper_phis(pitch: float) -> tuple[float, ...]:
    """0, 0.1, ..., 0.9, each `scaled`."""
    return _steps(0.0, 0.9, PAPER_POINTS, pitch)


def sample_converged(
    pitch: float = 1.0,
    *,
    poisson: float = DEFAULT_POISSON,
    tol: float | None = None,
    progress: bool = False,
    shape: Shape = "circle",
) -> Samples:
    """Solve the periodic cell for φ from 0.05 to 0.9, both times min(1, pitch).

    Args:
        pitch: Over the thickness. Spheres have it both ways.
        poisson: Poisson's ratio.
        tol: The relative tolerance; by default 1e-5 for tubes and 1e-4 for spheres.
        progress: Whether to show a bar on a terminal.
        shape: "circle" for tubes, or "sphere".

    Returns:
        The coefficients at 18 points, for `fit_table`, with checks halfway between them.
    """
    phi = _steps(0.05, 0.9, 2 * CONVERGED_POINTS - 1, pitch)
    points = [(value, float(pitch)) for value in phi]
    return _sample_cells(points[::2], points[1::2], shape, poisson, tol, progress)


def sample_surface(
    *, poisson: float = DEFAULT_POISSON, tol: float | None = None, progress: bool = False, shape: Shape = "circle"
) -> Samples:
    """Solve the periodic cell on a Chebyshev grid: φ from 0.1 to 0.85, by the logarithm of webs from 0.1 t to 2 t.

    Args:
        poisson: Poisson's ratio.
        tol: The relative tolerance; by default 1e-5 for tubes and 1e-4 for spheres.
        progress: Whether to show a bar on a terminal.
        shape: "circle" for tubes, or "sphere" for spheres on a square grid.

    Returns:
        The coefficients at 16 by 16 points, for `fit_surface`, with checks between them.
    """
    spread = (1 - np.cos(np.linspace(0, np.pi, 2 * SURFACE_POINTS - 1))) / 2
    phi = np.interp(spread, (0, 1), SURFACE_PHI)
    web = np.exp(np.interp(spread, (0, 1), np.log(SURFACE_WEB)))
    return _sample_cells(_grid(phi[::2], web[::2]), _grid(phi[1::2], web[1::2]), shape, poisson, tol, progress)


def scaled(phi: float, pitch: float) -> float:
    """φ, shrunk with a pitch that is under the thickness so that the void still fits."""
    return round(phi * min(1.0, require_positive("pitch", pitch)), 12)


def _steps(first: float, last: float, count: int, pitch: float) -> tuple[float, ...]:
    return tuple(scaled(phi, pitch) for phi in np.linspace(first, last, count).tolist())


def _grid(phi: Floats, web: Floats) -> list[tuple[float, float]]:
    return [(diameter, diameter + width) for diameter in phi.tolist() for width in web.tolist()]


def _sample_cells(
    points: list[tuple[float, float]],
    checks: list[tuple[float, float]],
    shape: Shape,
    poisson: float,
    tol: float | None,
    progress: bool,
) -> Samples:
    void = Sphere if require_choice("shape", shape, get_args(Shape)) == "sphere" else Circle
    cells = [Cell(1.0, pitch, void(phi)) for phi, pitch in points + checks]
    poisson, tol = require_poisson(poisson), tolerance_for(cells[0], tol)
    solved = [solve_cell(cell, poisson=poisson, tol=tol) for cell in with_progress(cells, "solving", progress)]
    fitted, checked = (
        Samples(
            "converged",
            tuple(phi for phi, _ in where),
            tuple(pitch for _, pitch in where),
            _by_name(part, CONVERGED_NAMES),
            shape=shape,
        )
        for where, part in ((points, solved[: len(points)]), (checks, solved[len(points) :]))
    )
    return replace(fitted, settings={"poisson": poisson, "tol": tol}, checks=checked)


def _by_name(results: Sequence[object], names: Iterable[str]) -> dict[str, tuple[float, ...]]:
    return {name: tuple(getattr(result, name) for result in results) for name in names}
