"""The stress field of one converged cell."""

from collections.abc import Iterator
from typing import Protocol

import numpy as np
from matplotlib.figure import Figure

from bemvoid.cell.closed_plots import (
    SolvedClosedCell,
    closed_stress_field,
    forces_label,
    principal_parts,
    require_one_load,
)
from bemvoid.core.arrays import Floats
from bemvoid.core.forces import PlateForces
from bemvoid.geometry import Outline
from bemvoid.plotting import drafting as draw
from bemvoid.plotting.outlines import loop_of, mark_corners
from bemvoid.plotting.shading import (
    cap_beside_corners,
    inset,
    mark_extreme,
    mesh_over,
    points_of,
    shade,
    without_corners,
)
from bemvoid.plotting.style import DASHED, GREY, PAGE, add_legend, add_source, is_narrow, new_figure, plot_function

#: How far beyond the voids a wide cell is shown, over the thickness. Their disturbance has died out by then.
_REACH = 1.25
#: The spacing of the points at which stress is found, over the thickness.
_STEP = 1 / 100

#: A panel: its title, the label of its scale, the peak on the void, and the sizes of tension or compression.
_Part = tuple[str, str, float, dict[str, Floats]]


class SolvedCell(SolvedClosedCell, Protocol):
    """What a picture needs of a `CellResult`."""

    @property
    def void_peak_bending(self) -> float: ...
    @property
    def void_peak_shear(self) -> float: ...


@plot_function
def stress_field(solved: SolvedCell, forces: PlateForces | None = None) -> Figure:
    """Draw the larger principal stress in the concrete, by magnitude: under M_y alone, and under Q_y alone.

    Under Q_y the moment is zero at the cell's centre and grows away from it, so a wide cell peaks at its corners.

    Args:
        solved: from `solve_cell`.
        forces: to draw the principal tension and compression under these forces instead, in N and mm.

    Returns:
        The figure, with lengths over the thickness. Beside a sharp corner the colour scale is cut off.
    """
    cell, t = solved.cell, solved.cell.thickness
    if forces is not None:
        require_one_load(forces, cell)
    if cell.is_closed:
        return closed_stress_field(solved, forces)
    half = min(cell.pitch / 2, max(-cell.void_bounds.y_min, cell.void_bounds.y_max) + _REACH * t) / t
    frame, step = max(half, 0.2), max(_STEP, half / 150)  # the frame leaves room for the ticks
    rows, columns = (1, 2) if half < (0.3 if is_narrow() else 0.7) else (2, 1)
    height = min(2.6, (PAGE / columns - 1.35) / (2 * half))
    figure, panels = new_figure((PAGE, 0.8 + rows * (0.75 + height)), rows, columns)

    voids = [loop_of(polyline) / t for polyline in cell.polylines(step * t)]
    mesh = mesh_over(loop_of(Outline.rectangle(2 * half, 1).polyline(step)), voids, step)
    corners = [(y / t, z / t) for y, z in cell.corners]
    points = points_of(mesh) * t
    parts = _under_unit_loads(solved, points) if forces is None else _under(forces, solved, points)
    for axes, (title, quantity, peak, extremes) in zip(panels, parts, strict=True):
        bar = 0.0225 / frame if half < 0.9 else 0.02
        size = without_corners(mesh, np.max(list(extremes.values()), axis=0), corners)
        cap = cap_beside_corners(size) if cell.corners else None
        shade(axes, mesh, size, quantity, cap, cax=axes.inset_axes((1 + bar, 0, bar, 1)))
        mark_corners(axes, [complex(*corner) for corner in corners])
        for name, values in () if cell.corners else extremes.items():
            mark_extreme(axes, mesh, values, f"greatest {name}", "^" if name == "tension" else "v")
        draw.line(axes, draw.joined(voids), linewidth=0.6)
        if cell.liner:
            draw.body(axes, [voids[0], inset(voids[0], cell.liner.thickness / t)[::-1]], facecolor=GREY, linewidth=0)
        if cell.topping:
            bond = 1j * (0.5 - cell.topping.thickness / t)
            draw.line(axes, [bond - half, bond + half], linestyle=DASHED, linewidth=0.6, label="topping's bond")
        worst = f"peak on the void {peak:.4g}" if np.isfinite(peak) else "no finite peak on the void"
        axes.set(title=f"{title}: {worst}", xlabel="$y/t$", ylabel="$z/t$")
        axes.set(aspect="equal", xlim=(-frame, frame), ylim=(-0.5, 0.5))
    add_legend(figure)
    part = ", of which the middle is shown" if half < cell.pitch / 2 / t else ""
    source = f"Larger principal stress in the concrete of the converged periodic cell{part}"
    if forces is not None:
        source = f"Principal stress in the concrete of the converged periodic cell{part}, under {forces_label(forces)}"
    add_source(figure, f"{source}\n{cell.description}")
    return figure


def _under_unit_loads(solved: SolvedCell, points: Floats) -> Iterator[_Part]:
    t = solved.cell.thickness
    for title, quantity, load, peak in (
        ("Bending", r"$|\sigma|$ over $6M_y/t^2$", (t**2 / 6, 0.0), solved.void_peak_bending),
        ("Shear", r"$|\sigma|$ over $Q_y/t$", (0.0, t), solved.void_peak_shear),
    ):
        stress = solved.stress_at(points, *load, outside="nan")
        yield title, quantity, peak, {"tension": stress.major, "compression": -stress.minor}


def _under(forces: PlateForces, solved: SolvedCell, points: Floats) -> Iterator[_Part]:
    inside = principal_parts(solved.stress_at(points, forces, outside="nan"))
    for (name, values), (_, on_void) in zip(inside, principal_parts(solved.void_stress(forces)), strict=True):
        yield name, "MPa", np.nan if solved.cell.corners else on_void.max(), {name.lower(): values}
