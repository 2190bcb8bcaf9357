"""Outlines and their voids, drawn to scale. Points are complex numbers, y + iz."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from bemvoid.core.arrays import Complexes, Floats
from bemvoid.plotting import drafting as draw
from bemvoid.plotting.shading import mark_points
from bemvoid.plotting.style import GREY, PAGE, add_legend, is_borrowed, new_figure, panels_of, plot_function


def loop_of(polyline: Floats) -> Complexes:
    """Rows of (y, z) whose last is the first, as complex points with none repeated."""
    return polyline[:-1] @ np.array([1, 1j])


def panels_for(
    width: float, height: float, count: int = 1, spare: float = 0.75, side_by_side: bool = False
) -> tuple[Figure, list[Axes]]:
    """A figure for `count` drawings of this `width` and `height` at equal scales, with `spare` inches each for text."""
    tall = float(np.clip((PAGE - 1.3) * height / width, 0.3, 2.6))
    if side_by_side:
        figure, _ = new_figure((PAGE, 4.2 + spare), columns=count, sharey=True)
    else:
        figure, _ = new_figure((min(PAGE, max(5.0, 2 + tall * width / height)), 0.55 + count * (tall + spare)), count)
    for axes in panels_of(figure):
        axes.set(aspect="equal", xlabel="$y$", ylabel="$z$", xmargin=0.02, ymargin=0.06)
        axes.grid(False)
    return figure, panels_of(figure)


def draw_body(axes: Axes, outline: Complexes, voids: Sequence[Complexes], bond_level: float | None = None) -> None:
    """Concrete with its voids, and any topping above `bond_level`. Every loop runs anticlockwise."""
    patch = draw.body(axes, [outline, *(void[::-1] for void in voids)])
    if bond_level is not None:
        corner, width = (outline.real.min(), bond_level), float(np.ptp(outline.real))
        style: dict[str, Any] = {"facecolor": "none", "edgecolor": GREY, "hatch": "/////", "linewidth": 0.5}
        layer = Rectangle(corner, width, outline.imag.max() - bond_level, label="topping", **style)
        axes.add_patch(layer).set_clip_path(patch)


def mark_corners(axes: Axes, corners: Sequence[complex]) -> None:
    """Ring the places where the elastic stress has no limit."""
    mark_points(axes, corners, "sharp corner", "o", 3.5 if len(corners) < 100 else 1.5)


@plot_function
def body_figure(
    title: str,
    outline: Floats,
    voids: Sequence[Floats],
    corners: Sequence[tuple[float, float]],
    bond_level: float | None = None,
) -> Figure:
    """A body from the polylines of its `outline` and `voids`."""
    figure, (axes,) = panels_for(*np.ptp(outline, axis=0))
    draw_body(axes, loop_of(outline), [loop_of(void) for void in voids], bond_level)
    mark_corners(axes, [complex(*corner) for corner in corners])
    if not is_borrowed():
        axes.set_title(title[0].upper() + title[1:], wrap=True)
        add_legend(figure)
    return figure
