"""The plan of a checked floor."""

from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.tri import Triangulation

from bemvoid.core.arrays import Bools, Floats
from bemvoid.core.quantities import M
from bemvoid.plotting.series import keep_field
from bemvoid.plotting.style import CONCRETE, GREY, INK, ORANGE, PAGE, add_legend, add_source, new_figure, plot_function

_LEVELS = [0, 0.2, 0.4, 0.6, 0.8, 1, 1.25, 1.5, 2]
#: Cool colours hold and warm ones fail; the last is for all above the top level.
_COLOURS = [*colormaps["Blues"](np.linspace(0.05, 0.65, 5)), *colormaps["Oranges"](np.linspace(0.35, 1, 4))]
#: A triangle with a side this many times the mesh's own spacing lies across an opening.
_GAP = 2.5
_SOLID_GREY = "#a8a59c"


@plot_function
def floor_plan(
    x: Floats, y: Floats, utilisation: Floats, *, voided: Floats, solid: Bools, hopeless: Bools, source: str
) -> Figure:
    """Draw the utilisation, and beside it where the slab must be solid. A point takes the worst of its rows.

    Args:
        x: Each row's place, mm.
        y: Likewise.
        utilisation: Its largest, for the slab as it is.
        voided: Its largest, were the slab voided there.
        solid: Whether the slab is solid there.
        hopeless: Whether it fails there and would fail if solid.
        source: A line for the foot.
    """
    points, group = np.unique(np.round(np.column_stack([x, y]), 1) / M, axis=0, return_inverse=True)

    def worst(values: Floats | Bools) -> Floats:
        largest = np.zeros(len(points))
        np.maximum.at(largest, group.ravel(), values)
        return largest

    width, height = np.ptp(points, axis=0)
    shape = float(np.clip(height / width if width else 1, 0.15, 1.6))
    is_wide = shape < 0.5
    size = (PAGE, 1.6 + 12 * shape if is_wide else 1.35 + 2.95 * shape)
    figure, (left, right) = new_figure(size, *((2, 1) if is_wide else (1, 2)), sharex=True, sharey=True)
    mesh = _mesh(points)
    _utilisation(left, points, mesh, worst(utilisation))
    _zones(right, points, mesh, worst(voided), 1 - worst(~solid), worst(hopeless))
    for axes in (left, right):
        axes.set(xlabel="$x$ (m)", ylabel="$y$ (m)", aspect="auto" if mesh is None else "equal")
        axes.grid(visible=False)
        axes.label_outer()
    add_source(figure, source)
    return figure


def _utilisation(axes: Axes, points: Floats, mesh: Triangulation | None, values: Floats) -> None:
    scale = ScalarMappable(BoundaryNorm(_LEVELS, len(_COLOURS), extend="max"), ListedColormap(_COLOURS))
    if mesh is not None:
        axes.tricontourf(mesh, np.minimum(values, 10), [-1, *_LEVELS[1:], 11], colors=_COLOURS)
    loose = _outside(mesh, len(points))
    axes.scatter(points[loose, 0], points[loose, 1], c=scale.to_rgba(values[loose]), edgecolors=GREY, linewidths=0.4)
    axes.plot(*points[values.argmax()], "o", color=INK, markerfacecolor="none", markersize=8, clip_on=False)
    axes.set_title(f"Largest utilisation ({values.max():.2f} at the ring)")
    keep_field(axes, "utilisation", points[:, 0], points[:, 1], values)
    axes.figure.colorbar(scale, axes.inset_axes((1.03, 0, 0.04, 1)), format="%g")


def _zones(
    axes: Axes, points: Floats, mesh: Triangulation | None, voided: Floats, solid: Floats, hopeless: Floats
) -> None:
    """The zone that must be solid reaches to the contour of 1, between the last row that fails and the next."""
    if mesh is not None:
        axes.tricontourf(mesh, np.minimum(voided, 10), [-1, 1, 11], colors=[CONCRETE, ORANGE])
        axes.tricontourf(mesh, solid, [0.5, 2], colors=[_SOLID_GREY])
    loose = _outside(mesh, len(points))
    colours = np.where(solid[loose], _SOLID_GREY, np.where(voided[loose] > 1, ORANGE, CONCRETE))
    axes.scatter(points[loose, 0], points[loose, 1], c=colours, edgecolors=GREY, linewidths=0.4)
    cross: dict[str, Any] = {"marker": "x", "color": INK, "linestyle": "none", "markersize": 3.5}
    axes.add_line(Line2D(points[hopeless > 0, 0], points[hopeless > 0, 1], clip_on=False, in_layout=False, **cross))
    axes.set_title("Where the slab must be solid")
    keep_field(axes, "utilisation if voided", points[:, 0], points[:, 1], voided)
    zones = {"the voids hold": CONCRETE, "must be solid": ORANGE, "solid already": _SOLID_GREY}
    keys = [Patch(facecolor=colour, label=label) for label, colour in zones.items()]
    cross_key = Line2D([], [], label="fails even if solid", **cross)
    add_legend(axes.figure.figure, keys=[*keys, cross_key])


def _mesh(points: Floats) -> Triangulation | None:
    """Triangles between the points, less those across openings. None if the points are in one line."""
    try:
        mesh = Triangulation(*points.T)
    except (ValueError, RuntimeError):
        return None
    corners = points[mesh.triangles]
    longest = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).max(axis=1)
    mesh.set_mask(longest > _GAP * _spacing(points, mesh)[mesh.triangles].max(axis=1))
    return mesh if len(mesh.get_masked_triangles()) else None


def _spacing(points: Floats, mesh: Triangulation) -> Floats:
    """At each point, the second furthest of its nearest neighbours to the north, south, east and west.

    Long, thin elements put two of those far away, but the side of an opening only one.
    """
    starts, ends = np.concatenate([mesh.edges, mesh.edges[:, ::-1]]).T
    sides = (points[ends] - points[starts]) @ [1, 1j]
    nearest = np.full((len(points), 4), np.inf)
    np.minimum.at(nearest, (starts, np.round(np.angle(sides) / (np.pi / 2)).astype(int)), np.abs(sides))
    return np.sort(np.nan_to_num(nearest, posinf=0), axis=1)[:, -2]


def _outside(mesh: Triangulation | None, count: int) -> Bools:
    """The points that are in no triangle, and so are drawn as dots."""
    return ~np.isin(np.arange(count), [] if mesh is None else mesh.get_masked_triangles())
