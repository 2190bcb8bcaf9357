"""Drafting tools. Points are complex numbers, y + iz. Default sizes suit a drawing in units of the thickness."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import rcParams
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch, PathPatch, Polygon
from matplotlib.path import Path

from bemvoid.core.arrays import Complexes, Values, pairs_of
from bemvoid.plotting.series import keep_field
from bemvoid.plotting.style import BLUE, CONCRETE, DASH_DOTTED, GREY, INK, PAGE, RED, new_figure, panels_of

#: The length that stands for the solid slab's face stress.
UNIT_STRESS = 0.3


def sheet(size: tuple[float, float], rows: int = 1, columns: int = 1) -> tuple[Figure, Any]:
    """A figure with equal scales and no frame. The axes' names are not shown, but its series carry them."""
    figure, axes = new_figure(size, rows, columns)
    for panel in panels_of(figure):
        panel.set(aspect="equal", xlabel="$y/t$", ylabel="$z/t$", xmargin=0.02, ymargin=0.04)
        panel.set_axis_off()
    return figure, axes


def strip_sheet(width: float, height: float, text: float, rows: int = 1) -> tuple[Figure, Any]:
    """A sheet as wide as the page for `rows` drawings of this `width` and `height`, with `text` inches to spare."""
    return sheet((PAGE, text + rows * np.clip(PAGE * height / width, 0.8, 2.6)), rows)


def rectangle(low: complex, high: complex) -> Complexes:
    return np.array([low, complex(high.real, low.imag), high, complex(low.real, high.imag)])


def body(axes: Axes, loops: Sequence[Complexes], shift: complex = 0, **style: Any) -> PathPatch:
    """Concrete inside the first loop and outside the others."""
    path = Path.make_compound_path(*(Path(pairs_of(np.append(loop, loop[0]) + shift), closed=True) for loop in loops))
    patch = PathPatch(path, **{"facecolor": CONCRETE, "edgecolor": INK, "joinstyle": "round"} | style)
    axes.add_patch(patch)
    axes.autoscale_view()
    return patch


def line(axes: Axes, points: Values, **style: Any) -> None:
    plain: dict[str, Any] = {"color": INK, "linewidth": 0.8}
    axes.plot(np.real(points), np.imag(points), **plain | style)


def joined(loops: Sequence[Complexes]) -> Complexes:
    """Closed loops as one line, broken between them."""
    return np.concatenate([[*loop, loop[0], complex(np.nan, np.nan)] for loop in loops])[:-1]


def marks(axes: Axes, points: Values, name: str, **style: Any) -> None:
    line(axes, points, label=name, **style | {"linestyle": "none"})


def mesh(axes: Axes, loops: Sequence[Complexes]) -> None:
    body(axes, loops, linewidth=0.4)
    marks(
        axes, np.concatenate(loops), "boundary nodes", marker="o", markersize=0.5 * rcParams["lines.markersize"], mew=0
    )


def interior_points(axes: Axes, points: Complexes) -> None:
    marks(axes, points, "interior points", color=BLUE, marker="+", ms=0.65 * rcParams["lines.markersize"], mew=0.5)


def centre_line(axes: Axes, start: complex, end: complex) -> None:
    line(axes, [start, end], color=GREY, linewidth=0.5, linestyle=DASH_DOTTED)


def note(axes: Axes, point: complex, text: str, toward: complex = 0, **style: Any) -> None:
    """Text centred on `point`, or just clear of it in the direction `toward`."""
    way = complex(toward) / (abs(toward) or 1)
    across, up = round(way.real) + 1, round(way.imag) + 1
    alignment: dict[str, Any] = {"ha": ("right", "center", "left")[across], "va": ("top", "center", "bottom")[up]}
    axes.annotate(
        text, pairs_of(point), pairs_of(3 * way), textcoords="offset points", annotation_clip=False, **alignment | style
    )


def arrow(axes: Axes, start: complex, end: complex, heads: str = "-|>", colour: str = INK, **style: Any) -> None:
    plain: dict[str, Any] = {"mutation_scale": 7, "shrinkA": 0, "shrinkB": 0, "linewidth": 0.7, "zorder": 3}
    axes.add_artist(
        FancyArrowPatch(pairs_of(start), pairs_of(end), arrowstyle=heads, color=colour, clip_on=False, **plain | style)
    )
    axes.update_datalim(pairs_of([start, end]))
    axes.autoscale_view()


def dimension(axes: Axes, start: complex, end: complex, text: str, offset: complex) -> None:
    """The distance between two points, drawn `offset` away from them."""
    for point in (start, end):
        line(axes, [point + 0.15 * offset, point + 1.15 * offset], color=GREY, linewidth=0.4)
    arrow(axes, start + offset, end + offset, "<|-|>", linewidth=0.5, mutation_scale=6)
    note(axes, (start + end) / 2 + offset, text, offset)


def measure(axes: Axes, start: complex, end: complex) -> None:
    """An arrow between two points of a drawing to scale, with its length written above it or to its left."""
    upright = abs((end - start).imag) > abs((end - start).real)
    arrow(axes, start, end, "<|-|>", linewidth=0.5, mutation_scale=6)
    note(axes, (start + end) / 2, f"{abs(end - start):.4g}", -1 if upright else 1j, rotation=90 * upright)


def end_moments(axes: Axes, centre: complex, reach: float, sides: Sequence[int] = (-1, 1)) -> None:
    """A pair that stretches the top face, `reach` to each side of `centre`."""
    for side in sides:
        end = centre + side * reach
        bow = f"arc3,rad={-0.5 * side}"
        arrow(axes, end + 0.35j, end - 0.35j, colour=RED, connectionstyle=bow, linewidth=1.2, mutation_scale=10)
        note(axes, end + side * 0.18, "$M$", side, color=RED)
        axes.update_datalim(pairs_of([end + side * 0.4]))


def uniform_load(axes: Axes, start: complex, end: complex, count: int, height: float = 0.25) -> None:
    """Arrows that point down onto the line from `start` to `end`."""
    line(axes, np.array([start, end]) + 1j * height, color=RED, linewidth=0.7)
    for point in np.linspace(start, end, count):
        arrow(axes, point + 1j * height, point, colour=RED, mutation_scale=6)


def wall(axes: Axes, y: float, side: int, half_height: float = 0.8) -> None:
    """A clamp on that `side` of the vertical at y."""
    block = rectangle(y - 1j * half_height, y + 0.18 * side + 1j * half_height)
    axes.add_patch(Polygon(pairs_of(block), facecolor="none", edgecolor=GREY, hatch="//////", linewidth=0))
    line(axes, block[[0, 3]], linewidth=1.2)


def stress_block(axes: Axes, y: float, heights: Values, stresses: Values, name: str) -> None:
    """A diagram with its zero on the vertical at y. `stresses` are over the solid slab's face stress."""
    edge = y + UNIT_STRESS * np.asarray(stresses) + 1j * np.asarray(heights)
    outline = np.concatenate([[y + 1j * edge[0].imag], edge, [y + 1j * edge[-1].imag]])
    axes.add_patch(Polygon(pairs_of(outline), facecolor="#fbe6d5", edgecolor=RED, hatch="-----", linewidth=0))
    line(axes, outline, color=RED, linewidth=1.1)
    keep_field(axes, f"{name}: stress over $6M/t^2$", 0.0, heights, stresses)
