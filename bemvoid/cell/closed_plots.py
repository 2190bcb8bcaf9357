"""The stress field of one converged cell with a closed void."""

from collections.abc import Iterator
from typing import Any, Protocol

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.tri import Triangulation
from scipy.spatial import ConvexHull

from bemvoid.cell.geometry import Cell
from bemvoid.cell.matrices import Matrices
from bemvoid.cell.one_way import one_way_bending
from bemvoid.cell.stress import FORCE_NAMES, CellStress
from bemvoid.core.arrays import Floats, Ints
from bemvoid.core.errors import InputError, shown
from bemvoid.core.forces import PlateForces
from bemvoid.core.quantities import KN, Depth, quantity_in
from bemvoid.geometry import Outline
from bemvoid.plotting import drafting as draw
from bemvoid.plotting.outlines import loop_of
from bemvoid.plotting.shading import mark_extreme, mesh_over, points_of, shade
from bemvoid.plotting.style import PAGE, add_legend, add_source, is_narrow, new_figure, plot_function

#: The spacing of the points inside the concrete, and how far beyond the void a wide cell is shown; over the thickness.
_STEP, _REACH = 1 / 28, 0.6
#: From the void toward the eye, in the octant from which it is usually seen.
_EYE = np.array([0.786, 0.491, 0.375])


class SolvedClosedCell(Protocol):
    """What a picture needs of a `CellResult`."""

    @property
    def cell(self) -> Cell: ...
    def to_dict(self) -> dict[str, float]: ...
    def matrices(self, modulus: float) -> Matrices: ...
    def void_stress(self, moment: Any = ..., shear: float = ..., **forces: float) -> CellStress: ...
    def stress_at(self, points: Any, moment: Any = ..., shear: float = ..., *, outside: Any = ...) -> CellStress: ...


@plot_function
def closed_stress_field(solved: SolvedClosedCell, forces: PlateForces | None = None) -> Figure:
    """Draw the largest principal stress, by magnitude, under one-way bending and under shear.

    Args:
        solved: From `solve_cell`, for a sphere, an ellipsoid or a block.
        forces: To draw the principal tension and compression under these forces instead, in N and mm.

    Returns:
        The figure: the cut through the void's centre and the void's surface, under M_y and Q_y. If x and y differ,
        the surface is shown under M_x and Q_x too.
    """
    cell, t, peaks = solved.cell, solved.cell.thickness, solved.to_dict()
    is_square = np.allclose([peaks["k_x"], peaks["s_x"]], [peaks["k_y"], peaks["s_y"]], rtol=1e-6)
    directions = {"y": ""} if is_square or forces else {"y": "", "x": "_x"}
    rows = 1 + len(directions)
    figure, panels = new_figure((PAGE, 0.8 + (3.3 if is_narrow() else 2.6) * rows), rows, 2)

    half = min(cell.pitch / 2, cell.void_bounds.y_max + _REACH * t) / t
    void = loop_of(cell.polylines(_STEP * t)[0]) / t
    mesh = mesh_over(loop_of(Outline.rectangle(2 * half, 1).polyline(_STEP)), [void[:: len(void) // 120 + 1]], _STEP)
    if forces is None:
        cuts = [solved.stress_at(points_of(mesh) * t, *load, outside="nan") for load in ((t**2 / 6, 0.0), (0.0, t))]
        sections = [
            (f"Under ${load}$", _size(cut), _over(load)) for load, cut in zip(("M_y", "Q_y"), cuts, strict=True)
        ]
        surfaces = [part for axis, suffix in directions.items() for part in _unit_surfaces(solved, axis, suffix)]
        source = "Largest principal stress, by magnitude, in the concrete of the converged periodic cell"
    else:
        sections = [
            (*part, "MPa") for part in principal_parts(solved.stress_at(points_of(mesh) * t, forces, outside="nan"))
        ]
        surfaces = [(*part, "MPa", part[1].max()) for part in principal_parts(solved.void_stress(forces))]
        source = f"Principal stress in the concrete of the converged periodic cell under {forces_label(forces)}"
    for axes, (name, values, quantity) in zip(panels[0], sections, strict=True):
        _shade(axes, mesh, values, quantity)
        draw.line(axes, draw.joined([void]), linewidth=0.6)
        axes.set(title=f"{name}: cut at $x$ = 0", xlabel="$y/t$", ylabel="$z/t$")
    for axes, (name, values, quantity, peak) in zip(panels[1:].flat, surfaces, strict=True):
        _draw_void(axes, solved.void_stress().points / t, values, quantity)
        axes.set_title(f"{name}: peak on the void {peak:.3g}")
    add_legend(figure)
    add_source(figure, f"{source}\n{cell.description}")
    return figure


def principal_parts(stress: CellStress) -> list[tuple[str, Floats]]:
    """The principal tension and the principal compression by name, each as a size."""
    return [("Tension", stress.largest.clip(0)), ("Compression", (-stress.smallest).clip(0))]


def require_one_load(forces: object, cell: Cell) -> None:
    """Refuse anything but one set of plate forces, of which some are not zero. Warn if the cell is not in mm."""
    quantity_in(Depth).warn_if_unlikely("the thickness", cell.thickness)
    if not isinstance(forces, PlateForces) or len(forces.rows) != 1 or not forces.rows.any():
        raise InputError(f"forces is {shown(forces)}; it must be one PlateForces, with a force that is not zero")


def forces_label(forces: PlateForces) -> str:
    """Those that are not zero, in kN and m."""
    parts = [
        f"${name[0].upper()}_{{{name[2:]}}}$ = " + (f"{value / KN:g} kN m/m" if name[0] == "m" else f"{value:g} kN/m")
        for name, value in zip(FORCE_NAMES, forces.rows[0], strict=True)
        if value
    ]
    return f"{', '.join(parts)}; sagging is positive"


def _unit_surfaces(solved: SolvedClosedCell, axis: str, suffix: str) -> Iterator[tuple[str, Floats, str, float]]:
    """Under one-way bending and under shear: a title, the stress on the void, what it is measured in, and its peak."""
    t, stiffness = solved.cell.thickness, solved.matrices(1.0).ABD
    bent = stiffness @ one_way_bending(stiffness, "xy".index(axis)) * t**2 / 6
    loads = {f"M_{axis}": dict(zip(FORCE_NAMES[:6], bent.tolist(), strict=True)), f"Q_{axis}": {f"q_{axis}": t}}
    for (load, forces), kind in zip(loads.items(), ("bending", "shear"), strict=True):
        peak = solved.to_dict()[f"void_peak_{kind}{suffix}"]
        yield f"Under ${load}$", _size(solved.void_stress(**forces)), _over(load), peak


def facets_of(points: Floats) -> Ints:
    """Triangles over the points of a convex void, anticlockwise as seen from the concrete.

    The points map one to one on a sphere, whose hull joins them.
    """
    directions = (points - points.mean(axis=0)) / np.ptp(points, axis=0)
    directions /= np.linalg.norm(directions, axis=1, keepdims=True)
    facets = ConvexHull(directions).simplices
    return np.where(np.linalg.det(directions[facets])[:, None] > 0, facets, facets[:, ::-1])


def _view_of(points: Floats, values: Floats) -> Floats:
    """Rows: to the right of the page, up it, and toward the eye. The eye is on the side of the greatest value."""
    peaks = (points - points.mean(axis=0))[values >= (1 - 1e-3) * values.max()]
    eye = np.where(peaks[(peaks @ _EYE).argmax()] < -0.05 * np.ptp(points, axis=0), -_EYE, _EYE)
    right = np.array([-eye[1], eye[0], 0]) / np.hypot(*eye[:2])
    return np.array([right, np.cross(eye, right), eye])


def _draw_void(axes: Axes, points: Floats, values: Floats, quantity: str) -> None:
    facets, view = facets_of(points), _view_of(points, values)
    facing = np.cross(*np.diff(points[facets], axis=1).swapaxes(0, 1)) @ view[2]
    seen, triangles = np.unique(facets[facing > 0], return_inverse=True)
    across, up, _ = view @ points[seen].T
    mesh, size = Triangulation(across, up, triangles.reshape(-1, 3)), values[seen]
    _shade(axes, mesh, size, quantity)
    mark_extreme(axes, mesh, size, "peak on the void", "o")
    length = (0.26 if is_narrow() else 0.16) * max(np.ptp(across), np.ptp(up))
    corner = complex(across.min() - 0.7 * length, up.min())
    for name, (right, rise, _) in zip("xyz", view.T, strict=True):
        direction = complex(right, rise)
        draw.arrow(axes, corner, corner + length * direction, mutation_scale=5)
        draw.note(axes, corner + length * (direction + 0.3 * direction / abs(direction)), f"${name}$")
    axes.update_datalim([(corner.real - 1.3 * length, corner.imag - 0.7 * length)])
    axes.autoscale_view()
    axes.set_axis_off()


def _shade(axes: Axes, mesh: Triangulation, values: Floats, quantity: str) -> None:
    if is_narrow():  # bars at the side would leave too little width
        shade(axes, mesh, values, quantity, None, ax=axes, location="bottom", aspect=16, pad=0.02)
    else:
        shade(axes, mesh, values, quantity, None, cax=axes.inset_axes((1.04, 0, 0.04, 1)))
    axes.set_aspect("equal")


def _over(load: str) -> str:
    return rf"$|\sigma|$ over ${f'6{load}/t^2' if load.startswith('M') else f'{load}/t'}$"


def _size(stress: CellStress) -> Floats:
    return np.maximum(stress.largest, -stress.smallest)
