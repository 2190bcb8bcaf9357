"""A section as it was read, and its shear stress."""

from typing import Any, Protocol

import numpy as np
from matplotlib.figure import Figure

from bemvoid.plotting import drafting as draw
from bemvoid.plotting.outlines import loop_of, panels_for
from bemvoid.plotting.shading import cap_beside_corners, mark_points, mesh_over, points_of, shade, without_corners
from bemvoid.plotting.style import add_legend, add_source, plot_function
from bemvoid.section.geometry import Section

#: About this many points of a grid cover the concrete.
_GRID_POINTS = 5000


class SolvedSection(Protocol):
    """What a picture needs of a `SectionResult`."""

    @property
    def section(self) -> Section: ...
    @property
    def shear_centre_y(self) -> float: ...
    @property
    def shear_centre_z(self) -> float: ...
    def shear_stress(self, points: Any, torque: float = ..., shear_z: float = ..., *, outside: Any = ...) -> Any: ...


@plot_function
def shear_stress(solved: SolvedSection) -> Figure:
    """The outline with its centroid and shear centre; then the shear stress under a vertical force, and a torque."""
    section, moments = solved.section, solved.section.moments
    is_tall, is_flat = section.width < 0.7 * section.height, section.width > 8 * section.height
    figure, (shape, *panels) = panels_for(section.width, section.height, 3, 1.1 if is_flat else 0.6, is_tall)
    section.plot(shape)
    shape.set_title("Section" if is_tall else f"Section {section.description}")
    mark_points(shape, [complex(moments.centroid_y, moments.centroid_z)], "centroid", "P", 6)
    mark_points(shape, [complex(solved.shear_centre_y, solved.shear_centre_z)], "shear centre", "X", 6)

    step = np.sqrt(max(section.concrete_area, 0.1 * section.width * section.height) / _GRID_POINTS)
    outline, *voids = (loop_of(loop.polyline(step)) for loop in (section.outline, *section.voids))
    mesh = mesh_over(outline, voids, step)
    loads = (
        ("Vertical shear $V$", r"$\tau$ over $V/A$", 0.0, moments.area),
        ("Torque $T$", r"$\tau$ over $T/(Ah)$", moments.area * section.height, 0.0),
    )
    for axes, (title, quantity, torque, shear) in zip(panels, loads, strict=True):
        size = solved.shear_stress(points_of(mesh), torque, shear, outside="nan").magnitude
        size = without_corners(mesh, size, section.corners)
        cap = cap_beside_corners(size) if section.corners else None
        if is_tall or is_flat:  # a bar at the side would be too thin, or too short
            bar = {"aspect": 12} if is_tall else {"aspect": 45, "fraction": 0.5}
            shade(axes, mesh, size, quantity, cap, ax=axes, location="bottom", pad=0.03, **bar)
        else:
            shade(axes, mesh, size, quantity, cap, cax=axes.inset_axes((1.02, 0, 0.02, 1)))
        draw.line(axes, draw.joined([outline, *voids]), linewidth=0.6)
        axes.set(title=title, xlim=shape.get_xlim(), ylim=shape.get_ylim())
    for axes in panels if is_tall else (shape, panels[0]):
        axes.set(**{"ylabel" if is_tall else "xlabel": ""})
    add_legend(figure)
    capped = "; the scale is cut off beside sharp corners" * bool(section.corners)
    add_source(figure, f"Converged Saint-Venant shear stress. $A$ is the area and $h$ the depth{capped}")
    return figure
