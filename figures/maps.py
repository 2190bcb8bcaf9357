"""A quantity over two variables, as labelled contours."""

from collections.abc import Iterator

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.contour import ContourSet

from bemvoid.core.arrays import Values
from bemvoid.plotting.series import keep_field
from bemvoid.plotting.style import INK, small_font

#: The room that a label needs, as a share of the map's sides.
_ROOM = 0.05


def contour_map(axes: Axes, name: str, x: Values, y: Values, values: Values, levels: Values) -> None:
    """`values` has a row for each y. The lines carry their levels, clear of any curve already on the axes."""
    x, y = np.meshgrid(x, y) if np.ndim(x) == 1 else (x, y)
    shades = colormaps["Blues"](np.linspace(0.02, 0.55, len(levels) + 1))  # light enough for black labels
    axes.contourf(x, y, values, levels, colors=shades, extend="both")
    lines = axes.contour(x, y, values, levels, colors=INK, linewidths=0.5, negative_linestyles="dotted")
    if places := list(_label_places(axes, lines, x, y)):
        for label in axes.clabel(lines, manual=places, fmt=_level_label, fontsize=small_font(), inline_spacing=4):
            label.set_rotation((label.get_rotation() + 70) % 180 - 70)  # upright lines all read from below
    axes.grid(False)
    keep_field(axes, name, x, y, values)


def _level_label(level: float) -> str:
    return f"{level:g}".replace("-", "\N{MINUS SIGN}")


def _label_places(axes: Axes, lines: ContourSet, x: Values, y: Values) -> Iterator[tuple[float, float]]:
    """On each line, the point with most room to the frame and to the labels before it. matplotlib heeds neither."""
    corner, size = (x.min(), y.min()), (np.ptp(x), np.ptp(y))

    def on_map(points: Values) -> Values:
        return (np.asarray(points) - corner) / size @ (1, 1j)

    grid = on_map(np.dstack([x, y]))
    frame = np.concatenate([grid[0], grid[-1], grid[:, 0], grid[:, -1]])
    taken = [point for curve in axes.lines for point in on_map(curve.get_xydata())]
    for path in (path for level in lines.allsegs for path in level if len(path)):
        points = on_map(path)
        to_frame = np.abs(points[:, None] - frame).min(axis=1)
        room = np.minimum(to_frame, np.abs(points[:, None] - taken).min(axis=1, initial=np.inf) / 2)
        best = np.argmax(np.minimum(room, 1.5 * _ROOM) + 0.01 * to_frame)
        if room[best] >= 0.8 * _ROOM:
            taken.append(points[best])
            yield tuple(path[best])
