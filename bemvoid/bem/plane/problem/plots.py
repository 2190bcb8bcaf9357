"""A solved body's picture."""

from collections.abc import Callable

import numpy as np
from matplotlib.figure import Figure

from bemvoid.bem.plane.geometry.body import Boundary
from bemvoid.bem.plane.geometry.sides import equal_parts, lengths_of, sweeps_of, trace
from bemvoid.core.arrays import Floats
from bemvoid.plotting import drafting as draw
from bemvoid.plotting.outlines import panels_for
from bemvoid.plotting.shading import cap_beside_corners, mesh_over, points_of, shade, without_corners
from bemvoid.plotting.style import plot_function

#: About this many points of a grid fall on the body.
_GRID_POINTS = 4000
_LONGEST_ARC = np.radians(8)


@plot_function
def stress_figure(boundary: Boundary, stress_at: Callable[[Floats], Floats], quantity: str, singular: Floats) -> Figure:
    """`stress_at` gives the `quantity` at rows of (x, y). It has no value at the `singular` points."""
    sides, step = boundary.sides, np.sqrt(boundary.thickness / _GRID_POINTS)
    which, s, _ = equal_parts(
        np.ceil(np.maximum(lengths_of(sides) / step, sweeps_of(sides) / _LONGEST_ARC)).astype(int)
    )
    points, loops = boundary.to_user(trace(sides, which, s)[0]), sides["loop"][which]
    outline, *holes = (points[loops == loop] for loop in np.unique(loops))
    figure, (axes,) = panels_for(float(np.ptp(outline.real)), float(np.ptp(outline.imag)))
    mesh = mesh_over(outline, [hole[::-1] for hole in holes], step * boundary.size)
    sizes = without_corners(mesh, stress_at(points_of(mesh)), singular.tolist())
    shade(axes, mesh, sizes, quantity, cap_beside_corners(sizes), ax=axes, location="bottom", aspect=40)
    draw.body(axes, [outline, *holes], facecolor="none")
    axes.set(xlabel="x", ylabel="y")
    return figure
