"""Solve a range of cells, for the fits. φ is the void's height over thickness, and `pitch` is pitch over thickness."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from bemvoid.cell.geometry import Cell, Circle, Sphere
from bemvoid.cell.paper import PaperCoefficients, solve_paper
from bemvoid.cell.periodic import DEFAULT_POISSON, solve_cell, tolerance_for
from bemvoid.cell.proportions import shared_proportions
from bemvoid.cell.strips import Mesh, PlaneState, Strip
from bemvoid.core.arrays import Values
from bemvoid.core.errors import require_choice, require_count, require_poisson, require_positive
from bemvoid.core.progress import with_progress
from bemvoid.core.samples import PLAIN, Samples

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
TABLE_PHI = (0.05, 0.9)
SURFACE_PHI, SURFACE_WEB = (0.1, 0.85), (0.1, 2.0)
PAPER_POINTS, CONVERGED_POINTS, SURFACE_POINTS = 10, 18, 16
#: The points (φ, pitch) that are to be fitted, and those that are to check the fit.
Points = tuple[list[tuple[float, float]], list[tuple[float, float]]]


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
    return tuple(scaled(phi, pitch) for phi in np.linspace(0.0, 0.9, PAPER_POINTS).tolist())


def sample_converged(
    pitch: float = 1.0,
    *,
    poisson: float = DEFAULT_POISSON,
    tol: float | None = None,
    progress: bool = False,
    shape: str = "circle",
) -> Samples:
    """Solve the periodic cell for φ from 0.05 to 0.9, both times min(1, pitch).

    Args:
        pitch: Over the thickness. Spheres have it both ways.
        poisson: Poisson's ratio.
        tol: The relative tolerance; by default 1e-5 for tubes and 1e-4 for spheres.
        progress: Whether to show a bar on a terminal.
        shape: "circle" for tubes, or "sphere". `bemvoid.studies.Family` samples any other.

    Returns:
        The coefficients at 18 points, for `fit_table`, with checks halfway between them.
    """
    points = table_points(TABLE_PHI, min(1.0, require_positive("pitch", pitch)), pitch)
    return sample_cells(_plain_cell(shape), points, poisson, tol, progress)


def sample_surface(
    *, poisson: float = DEFAULT_POISSON, tol: float | None = None, progress: bool = False, shape: str = "circle"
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
    return sample_cells(_plain_cell(shape), surface_points(SURFACE_PHI, 1.0), poisson, tol, progress)


def scaled(phi: float, pitch: float) -> float:
    """φ, shrunk with a pitch that is under the thickness so that the void still fits."""
    return round(phi * min(1.0, require_positive("pitch", pitch)), 12)


def table_points(ends: tuple[float, float], scale: float, pitch: float) -> Points:
    """Equal steps of φ between the ends, each times `scale`."""
    points = [(round(phi * scale, 12), float(pitch)) for phi in np.linspace(*ends, 2 * CONVERGED_POINTS - 1).tolist()]
    return points[::2], points[1::2]


def surface_points(ends: tuple[float, float], aspect: float) -> Points:
    """A Chebyshev grid of φ between the ends and of the web's logarithm, for voids of this width over height."""
    spread = (1 - np.cos(np.linspace(0, np.pi, 2 * SURFACE_POINTS - 1))) / 2
    phi, web = np.interp(spread, (0, 1), ends).tolist(), np.exp(np.interp(spread, (0, 1), np.log(SURFACE_WEB))).tolist()
    fitted, checks = ([(h, aspect * h + b) for h in phi[first::2] for b in web[first::2]] for first in (0, 1))
    return fitted, checks


def sample_cells(
    cell_at: Callable[[float, float], Cell], points: Points, poisson: float, tol: float | None, progress: bool
) -> Samples:
    """Solve the cell of unit thickness at each point."""
    cells = [cell_at(*point) for point in points[0] + points[1]]
    poisson, tol = require_poisson(poisson), tolerance_for(cells[0], tol)
    solved = [solve_cell(cell, poisson=poisson, tol=tol) for cell in with_progress(cells, "solving", progress)]
    every = samples_of(cells, _by_name(solved, ("k_x", *CONVERGED_NAMES)))
    fitted, checked = (
        replace(
            every,
            phi=tuple(phi for phi, _ in where),
            pitch=tuple(pitch for _, pitch in where),
            values={name: values[part] for name, values in every.values.items()},
        )
        for where, part in zip(points, (slice(len(points[0])), slice(len(points[0]), None)), strict=True)
    )
    return replace(fitted, settings={"poisson": poisson, "tol": tol}, checks=checked)


def samples_of(cells: Sequence[Cell], results: Mapping[str, Values]) -> Samples:
    """One family's cells, with those of their results that are always defined. k_x is kept where nothing implies it."""
    voids = shared_proportions(cells)
    names = ("k_x",) * (voids.inertia is None and voids.shape not in PLAIN) + CONVERGED_NAMES
    return Samples(
        "converged",
        tuple(round(cell.phi, 12) for cell in cells),
        tuple(round(cell.pitch / cell.thickness, 12) for cell in cells),
        {name: tuple(map(float, results[name])) for name in names if np.isfinite(results.get(name, np.nan)).all()},
        shape=voids.shape,
        proportions=None if voids.shape in PLAIN else voids,
    )


def _plain_cell(shape: str) -> Callable[[float, float], Cell]:
    void = Sphere if require_choice("shape", shape, PLAIN) == "sphere" else Circle
    return lambda phi, pitch: Cell(1.0, pitch, void(phi))


def _by_name(results: Sequence[object], names: Iterable[str]) -> dict[str, tuple[float, ...]]:
    return {name: tuple(getattr(result, name) for result in results) for name in names}
