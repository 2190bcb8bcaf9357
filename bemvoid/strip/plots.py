"""A solved strip: its tension, its deflection and each void's peak."""

import math
from typing import Any, Protocol

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bemvoid.core.arrays import Floats
from bemvoid.geometry.levels import faces_at
from bemvoid.geometry.pieces import points_along
from bemvoid.plotting import drafting as draw
from bemvoid.plotting.outlines import loop_of
from bemvoid.plotting.shading import cap_beside_corners, mark_points, mesh_over, points_of, shade, without_corners
from bemvoid.plotting.style import (
    BLUE,
    DASHED,
    GREEN,
    PAGE,
    RED,
    add_legend,
    add_level,
    add_source,
    new_figure,
    plot_function,
)
from bemvoid.section.peaks import Peak
from bemvoid.strip.faces import Faces, Span
from bemvoid.strip.model import SlabStrip

#: A long strip is folded into rows of at most this many depths; beyond the most rows, only a part is shown.
_ROW_DEPTHS = 10
_MOST_ROWS = 3
_GRID_POINTS = 9000
_GRAPH_HEIGHT = 1.0


class SolvedStrip(Protocol):
    """What a picture needs of a `StripResult`."""

    @property
    def strip(self) -> SlabStrip: ...
    @property
    def soffit(self) -> Floats: ...
    @property
    def void_tension(self) -> Floats: ...
    @property
    def void_tension_at(self) -> Floats: ...
    @property
    def singular_points(self) -> Floats: ...
    @property
    def greatest_tension(self) -> Peak: ...
    def stress_at(self, points: Any, outside: Any = ...) -> Any: ...


@plot_function
def strip_figure(solved: SolvedStrip) -> Figure:
    """Rows of the larger principal stress, above graphs of the deflection and of each void's tension."""
    section, tensions = solved.strip.section, solved.void_tension
    worst = int(np.nanargmax(tensions)) if np.isfinite(tensions).any() else None
    shown = _part_shown(solved, worst)
    rows = min(_MOST_ROWS, math.ceil(shown.width / section.height / _ROW_DEPTHS))
    tall = min(2.8, 1.5 * section.height * (PAGE - 1.6) * rows / shown.width)
    heights = [tall] * rows + [_GRAPH_HEIGHT] * (1 if worst is None else 2)
    figure, panels = new_figure((PAGE, 0.7 + sum(heights) + 0.4 * len(heights)), len(heights), height_ratios=heights)

    step = math.sqrt(shown.width * section.height / _GRID_POINTS)
    near = [void for void in section.voids if void.bounds.y_max > shown.start and void.bounds.y_min < shown.end]
    outline, *voids = (loop_of(loop.polyline(step)) for loop in (section.outline, *near))
    mesh = mesh_over(outline, voids, step, shown)
    tension = np.maximum(0, solved.stress_at(points_of(mesh), "nan").major)
    tension = without_corners(mesh, tension, solved.singular_points.tolist())
    cap = max(cap_beside_corners(tension), solved.greatest_tension.value)
    edges, spare = np.linspace(shown.start, shown.end, rows + 1), 0.25 * section.height
    for row, axes in enumerate(panels[:rows]):
        bar = {"ax": panels[:rows], "aspect": 10 + 5 * rows, "pad": 0.015} if row == 0 else {}
        shade(axes, mesh, tension, "Tension, MPa", cap, **bar)
        draw.line(axes, draw.joined([outline, *voids]), linewidth=0.5)
        _draw_supports_and_patches(axes, solved.strip)
        if worst is not None and edges[row] <= solved.void_tension_at[worst, 0] <= edges[row + 1]:
            mark_points(axes, [complex(*solved.void_tension_at[worst])], "greatest on a void", "^")
        if (
            edges[row] <= solved.greatest_tension.at[0] <= edges[row + 1]
            and solved.greatest_tension.value not in tensions
        ):
            mark_points(axes, [complex(*solved.greatest_tension.at)], "greatest of all", "o")
        axes.set(aspect="equal", ylabel="$z$, mm", ylim=(section.bounds.z_min - spare, section.bounds.z_max + spare))
        axes.set_xlim(edges[row] - 0.01 * shown.width / rows, edges[row + 1] + 0.01 * shown.width / rows)

    panels[rows].plot(*solved.soffit.T, color=BLUE)
    panels[rows].set(ylabel="Deflection, mm", xlim=(section.bounds.y_min, section.bounds.y_max))
    panels[rows].invert_yaxis()
    add_level(panels[rows], 0)
    if worst is not None:
        centres = [void.bounds.centre.real for void in section.voids]
        panels[-1].plot(centres, tensions, "o", color=RED, markersize=3.5 if len(centres) < 100 else 1.5)
        panels[-1].set(ylabel="Void tension, MPa", xlim=panels[rows].get_xlim())
        add_level(panels[-1], 0)
    panels[-1].set_xlabel("$y$, mm")
    add_legend(figure)
    part = ", of which a part is shaded" * bool(shown.width < section.width * (1 - 1e-9))
    add_source(figure, f"Larger principal stress in the converged strip, {section.description}{part}")
    return figure


def _part_shown(solved: SolvedStrip, worst: int | None) -> Span:
    section = solved.strip.section
    width = min(section.width, _MOST_ROWS * _ROW_DEPTHS * section.height)
    centre = section.bounds.y_min if worst is None else solved.void_tension_at[worst, 0]
    return Span.about(np.clip(centre, section.bounds.y_min + width / 2, section.bounds.y_max - width / 2), width)


def _draw_supports_and_patches(axes: Axes, strip: SlabStrip) -> None:
    section, faces = strip.section, Faces(strip.section.outline, strip.ends)
    bold: dict[str, Any] = {"linewidth": 3, "solid_capstyle": "butt"}
    for piece in faces.pieces("left") + faces.pieces("right"):
        draw.line(axes, points_along([piece], np.linspace(0, 1, 17))[0][0], color=GREEN, label="support", **bold)
    for parts, face, name, colour in ((strip.bearings, 0, "support", GREEN), (strip.patches, 1, "patch load", BLUE)):
        for part in parts:
            level = faces_at(section.outline, part.y)[face] + (2 * face - 1) * 0.05 * section.height
            draw.line(axes, np.array(Span.about(part.y, part.width)) + 1j * level, color=colour, label=name, **bold)
    if section.topping:
        bond = np.array([section.bounds.y_min, section.bounds.y_max]) + 1j * section.bond_level
        draw.line(axes, bond, linestyle=DASHED, linewidth=0.5, label="topping's bond")
