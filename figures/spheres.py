"""Tubes against spheres, at the same concrete saved."""

import math

import numpy as np
from matplotlib.figure import Figure

from bemvoid.cell import Cell, Circle, Sphere, solve_cell
from bemvoid.core.errors import require_between
from bemvoid.plotting.style import DOTTED, PAGE, add_legend, add_source, line_style, new_figure, plot_function

_TOLERANCE, _POINTS, _THINNEST_WEB, _LARGEST_PHI = 1e-3, 14, 0.08, 0.85
#: Each panel's title and quantity, and the results that it shows along x and along y.
_PANELS = (
    ("Bending stiffness", "over the solid slab's", "k_x", "k_y"),
    ("Shear stiffness", "over the solid slab's", "s_x", "s_y"),
    ("Peak stress on the void, in bending", "over $6M/t^2$", None, "void_peak_bending"),
    ("Peak stress on the void, in shear", "over $Q/t$", None, "void_peak_shear"),
)


@plot_function
def tubes_against_spheres(pitch: float = 0.9) -> Figure:
    """Draw the stiffness and the peak stress of spheres, and of the tubes that save as much concrete at that pitch.

    Args:
        pitch: Over the thickness, for the tubes and for the spheres' square grid. Formers are sold for about 0.9.

    Returns:
        The figure. Its first panel also has the average of the spheres' sections, which is not a stiffness.
    """
    pitch = require_between("pitch", pitch, 0.3, 3)
    diameters = min(_LARGEST_PHI, pitch - _THINNEST_WEB) * np.sqrt(np.linspace(0.02, 1, _POINTS))
    cells = [Cell(1.0, pitch, Sphere(diameter)) for diameter in diameters]
    tube_cells = [Cell(1.0, pitch, Circle(math.sqrt(4 * cell.void_area / math.pi))) for cell in cells]
    spheres, tubes = ([solve_cell(cell, tol=_TOLERANCE) for cell in row] for row in (cells, tube_cells))
    saved = [100 * cell.void_fraction for cell in cells]

    figure, panels = new_figure((PAGE, 5.8), 2, 2, sharex=True)
    for axes, (title, quantity, along, across) in zip(panels.flat, _PANELS, strict=True):
        axes.plot(saved, [getattr(one, across) for one in spheres], label="spheres, either way", **line_style(0))
        axes.plot(saved, [getattr(one, across) for one in tubes], label="tubes, across them", **line_style(1))
        if along:
            axes.plot(saved, [getattr(one, along) for one in tubes], label="tubes, along them", **line_style(2))
        axes.set(title=title, ylabel=quantity, xlim=(0, saved[-1]))
    averages = [12 * cell.second_moment / pitch for cell in cells]
    panels[0, 0].plot(saved, averages, label="spheres, average of sections", **line_style(0) | {"linestyle": DOTTED})
    for axes in panels[1]:
        axes.set(xlabel="Concrete saved (%)", ylim=(0, None))
    add_legend(figure)
    add_source(
        figure, f"The converged periodic cell; pitch $p/t$ = {pitch:.4g}; the spheres reach $d/t$ = {diameters[-1]:.3g}"
    )
    return figure
