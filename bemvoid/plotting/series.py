"""The numbers behind a figure, read back from what it plots."""

import re
from dataclasses import dataclass

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bemvoid.core.arrays import Floats, Values
from bemvoid.core.formats.decoding import plain
from bemvoid.core.formats.spreadsheet import Entry, csv_text

_HEADER = ("panel", "series", "x", "y", "value", "x_axis", "y_axis")
_TEX = {r"\\mathrm\{(.*?)\}": r"\1", r"\^\{(.*?)\}": r"^(\1)", r"\\,": " ", r"\\!|[\\${}]": "", "′": "'", r"\s+": " "}


@dataclass(frozen=True, eq=False)
class Series:
    """A curve, a set of marks or a field, as a figure plots it. The names are plain text.

    Attributes:
        panel: The panel's title, or else its number.
        name: The legend's entry.
        x_axis: The horizontal axis's label, with its unit.
        y_axis: The vertical axis's label, with its unit.
        x: The points' places along the horizontal axis. NaN breaks a curve.
        y: Their places along the vertical axis.
        value: A field's value at each point, and None for a curve.
    """

    panel: str
    name: str
    x_axis: str
    y_axis: str
    x: Floats
    y: Floats
    value: Floats | None = None


class _Field(Artist):
    """Draws nothing. Contours and glyphs forget the values they were made from, so this keeps them."""

    def __init__(self, name: str, columns: list[Floats]) -> None:
        super().__init__()
        self.set(label=name, in_layout=False)
        self.columns = columns


def keep_field(axes: Axes, name: str, x: Values, y: Values, value: Values) -> None:
    """Make the values behind contours or glyphs one of the figure's series."""
    axes.add_artist(_Field(name, [np.ravel(column) for column in np.broadcast_arrays(x, y, value)]))


def plotted_series(figure: Figure) -> list[Series]:
    """Read the numbers back from a figure.

    Args:
        figure: One of ours, or any matplotlib figure.

    Returns:
        Every labelled line and every field, panel by panel.
    """
    found = []
    for number, axes in enumerate(figure.axes, 1):
        panel = plain_label(axes.get_title()) or str(number)
        x_axis = next(filter(None, (other.get_xlabel() for other in axes.get_shared_x_axes().get_siblings(axes))), "")
        y_axis = next(filter(None, (other.get_ylabel() for other in axes.get_shared_y_axes().get_siblings(axes))), "")
        plotted = [(line, list(np.asarray(line.get_xydata()).T)) for line in axes.lines]
        for artist, columns in (*plotted, *((one, one.columns) for one in axes.artists if isinstance(one, _Field))):
            if not (name := str(artist.get_label())).startswith("_"):
                found.append(Series(panel, plain_label(name), plain_label(x_axis), plain_label(y_axis), *columns))
    return found


def series_csv(series: list[Series]) -> str:
    """One row a point. Where a curve breaks, x and y are empty."""
    rows: list[tuple[Entry, ...]] = [_HEADER]
    for one in series:
        value = np.full(len(one.x), np.nan) if one.value is None else one.value
        points = np.column_stack([one.x, one.y, value])
        for point in np.where(np.isfinite(points), points, np.array(None)).tolist():
            rows.append((one.panel, one.name, *point, one.x_axis, one.y_axis))
    return csv_text(rows)


def plain_label(label: str) -> str:
    """Mathematical text as ASCII."""
    for pattern, replacement in _TEX.items():
        label = re.sub(pattern, replacement, label)
    return plain(label)
