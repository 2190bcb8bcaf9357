"""The stress field of one converged cell with a closed void."""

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
from bemvoid.core.arrays import Floats
from bemvoid.geometry import Outline
from bemvoid.plotting import drafting as draw
from bemvoid.plotting.outlines import loop_of
from bemvoid.plotting.shading import mark_extreme, mesh_over, points_of, shade
from bemvoid.plotting.style import PAGE, add_legend, add_source, new_figure, plot_function

#: The spacing of the points inside the concrete, and how far beyond the void a wide cell is shown; over the thickness.
_STEP, _REACH = 1 / 28, 0.6
_TURN, _TILT = np.radians(32), np.radians(22)
#: Rows: to the right of the page, up it, and toward the eye.
_VIEW = np.array(
    [
        [-np.sin(_TURN), np.cos(_TURN), 0],
        [-np.cos(_TURN) * np.sin(_TILT), -np.sin(_TURN) * np.sin(_TILT), np.cos(_TILT)],
        [np.cos(_TURN) * np.cos(_TILT), np.sin(_TURN) * np.cos(_TILT), np.sin(_TILT)],
    ]
)


class SolvedClosedCell(Protocol):
    """What a picture needs of a `CellResult`."""

    @property
    def cell(self) -> Cell: ...
    def to_dict(self) -> dict[str, float]: ...
    def matrices(self, modulus: float) -> Matrices: ...
    def void_stress(self, moment: float = ..., shear: float = ..., **forces: float) -> CellStress: ...
    def stress_at(self, points: Any, moment: float = ..., shear: float = ..., *, outside: Any = ...) -> CellStress: ...


@plot_function
def closed_stress_field(solved: SolvedClosedCell) -> Figure:
    """Draw the largest principal stress, by magnitude, under one-way bending and under shear.

    Args:
        solved: From `solve_cell`, for a sphere, an ellipsoid or a block.

    Returns:
        The figure: the cut through the void's centre and the void's surface, under M_y and Q_y. If x and y differ,
        the surface is shown under M_x and Q_x too.
    """
    cell, t, peaks = solved.cell, solved.cell.thickness, solved.to_dict()
    is_square = np.isclose(peaks["k_x"], peaks["k_y"], rtol=1e-6) and np.isclose(peaks["s_x"], peaks["s_y"], rtol=1e-6)
    directions = {"y": ""} if is_square else {"y": "", "x": "_x"}
    rows = 1 + len(directions)
    figure, panels = new_figure((PAGE, 0.8 + 2.6 * rows), rows, 2)

    half = min(cell.pitch / 2, cell.void_bounds.y_max + _REACH * t) / t
    void = loop_of(cell.polylines(_STEP * t)[0]) / t
    mesh = mesh_over(loop_of(Outline.rectangle(2 * half, 1).polyline(_STEP)), [void[:: len(void) // 120 + 1]], _STEP)
    for axes, (moment, shear), load in zip(panels[0], ((t**2 / 6, 0.0), (0.0, t)), ("M_y", "Q_y"), strict=True):
        stress = solved.stress_at(points_of(mesh) * t, moment, shear, outside="nan")
        _shade(axes, mesh, _size(stress), load)
        draw.line(axes, draw.joined([void]), linewidth=0.6)
        axes.set(title=f"Under ${load}$: the cut at $x$ = 0", xlabel="$y/t$", ylabel="$z/t$")

    stiffness = solved.matrices(1.0).ABD
    for row, (axis, suffix) in zip(panels[1:], directions.items(), strict=True):
        bent = stiffness @ one_way_bending(stiffness, "xy".index(axis)) * t**2 / 6
        loads = {f"M_{axis}": dict(zip(FORCE_NAMES[:6], bent.tolist(), strict=True)), f"Q_{axis}": {f"q_{axis}": t}}
        for axes, (load, forces), kind in zip(row, loads.items(), ("bending", "shear"), strict=True):
            _draw_void(axes, solved.void_stress(**forces), t, load)
            axes.set_title(f"Under ${load}$: the void, with a peak of {peaks[f'void_peak_{kind}{suffix}']:.3g}")
    add_legend(figure)
    source = "Largest principal stress, by magnitude, in the concrete of the converged periodic cell"
    add_source(figure, f"{source}\n{cell.description}")
    return figure


def _draw_void(axes: Axes, stress: CellStress, thickness: float, load: str) -> None:
    """The void is convex, so its points map one to one on a sphere, whose hull joins them into facets."""
    points = stress.points / thickness
    directions = (points - points.mean(axis=0)) / np.ptp(points, axis=0)
    directions /= np.linalg.norm(directions, axis=1, keepdims=True)
    hull = ConvexHull(directions)
    outward = np.sign(np.linalg.det(directions[hull.simplices]))
    facing = np.cross(*np.diff(points[hull.simplices], axis=1).swapaxes(0, 1)) @ _VIEW[2] * outward
    seen, triangles = np.unique(hull.simplices[facing > 0], return_inverse=True)
    across, up, _ = _VIEW @ points[seen].T
    mesh, size = Triangulation(across, up, triangles.reshape(-1, 3)), _size(stress)[seen]
    _shade(axes, mesh, size, load)
    mark_extreme(axes, mesh, size, "greatest in sight", "o")
    length = 0.14 * max(np.ptp(across), np.ptp(up))
    corner = complex(across.min() - 0.8 * length, up.min())
    for name, (right, rise, _) in zip("xyz", _VIEW.T, strict=True):
        direction = complex(right, rise)
        draw.arrow(axes, corner, corner + length * direction)
        draw.note(axes, corner + length * (direction + 0.25 * direction / abs(direction)), f"${name}$")
    axes.update_datalim([(corner.real - length, corner.imag - 0.6 * length)])
    axes.autoscale_view()
    axes.set_axis_off()


def _shade(axes: Axes, mesh: Triangulation, values: Floats, load: str) -> None:
    nominal = f"6{load}/t^2" if load.startswith("M") else f"{load}/t"
    shade(axes, mesh, values, rf"$|\sigma|$ over ${nominal}$", None, cax=axes.inset_axes((1.04, 0, 0.04, 1)))
    axes.set_aspect("equal")


def _size(stress: CellStress) -> Floats:
    return np.maximum(stress.largest, -stress.smallest)
