"""Making text fit: lines are broken and ticks are thinned, but letters never shrink."""

import itertools
import math
import re
from collections.abc import Callable, Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.ticker import FixedLocator

#: Mathematics stays in one piece, and so does an equation such as "d = 0.6", and a number with its unit.
_WORD = re.compile(r"(?:\$[^$]*\$| = |(?<=\d) (?=mm\b|k[Ng]|MPa)|(?<=kN) (?=m)|\S)+")


def ruler(figure: Figure) -> Any:
    """A renderer that only measures text."""
    return RendererAgg(1, 1, figure.dpi)


def wrap(text: Text, room: float, figure: Figure) -> float:
    """Break the text's lines to fit `room`, in pixels. Returns the height that this adds, in inches."""
    renderer, turn = ruler(figure), text.get_rotation()

    def size(words: str) -> tuple[float, float]:
        text.set_text(words)
        return tuple(text.get_window_extent(renderer).size)  # type: ignore[return-value]

    whole = text.get_text()
    text.set_rotation(0)
    width, height = size(whole)
    added = 0.0
    if width > room:
        lines = [line for part in whole.splitlines() for line in _even_lines(part, room, lambda words: size(words)[0])]
        added = size("\n".join(lines))[1] - height
    text.set_rotation(turn)
    return added / figure.dpi


def _even_lines(paragraph: str, room: float, width_of: Callable[[str], float]) -> list[str]:
    """As few lines as fit, and of about one length, so that no word stands alone."""
    words = _WORD.findall(paragraph)
    space, widths = width_of("x x") - width_of("xx"), [width_of(word) for word in words]

    def filled(limit: float) -> list[str]:
        lines, used = [], math.inf
        for word, width in zip(words, widths, strict=True):
            if used + space + width > limit:
                lines.append(word)
                used = width
            else:
                lines[-1] += f" {word}"
                used += space + width
        return lines

    fewest = len(filled(0.98 * room))  # a line is a little wider than its words
    return next(lines for percent in range(50, 99, 3) if len(lines := filled(percent / 100 * room)) == fewest)


def grow(figure: Figure, inches: float) -> None:
    """Make the figure taller, or shorter."""
    figure.set_figheight(figure.get_figheight() + inches)


def fit_panels(figure: Figure, panels: Sequence[Axes]) -> None:
    """After a change of width or font: wrap titles and labels, take out empty height, and thin crowded ticks."""
    engine = figure.get_layout_engine()
    assert engine is not None
    to_scale = [axes for axes in panels if axes.get_aspect() == 1]
    for axes in to_scale:  # matplotlib leaves too little room for the labels of a panel that does not fill its place
        axes.set_aspect("auto")
    engine.execute(figure)
    em, rows = panels[0].title.get_fontproperties().get_size() * figure.dpi / 72, _rows(panels)
    for row in rows:
        grow(figure, max(_wrap_across(axes, em, figure) for axes in row))
    if to_scale:
        engine.execute(figure)
        _trim(figure, rows, to_scale)
    engine.execute(figure)
    every = [one for axes in figure.axes for one in (axes, *axes.child_axes) if isinstance(one, Axes) and one.axison]
    for axes in every:
        wrap(axes.yaxis.label, axes.bbox.height + 3 * em, figure)
    engine.execute(figure)
    for axes in to_scale:
        axes.set_aspect("equal")
        axes.apply_aspect()
    for axes in every:
        _thin_ticks(axes.xaxis, figure, 0.25 * em)
        _thin_ticks(axes.yaxis, figure, 0.0)


def _rows(panels: Sequence[Axes]) -> list[list[Axes]]:
    """From the top."""
    tops = [round(axes.get_position().y1, 6) for axes in panels]
    return [[axes for axes, own in zip(panels, tops, strict=True) if own == top] for top in sorted(set(tops))[::-1]]


def _wrap_across(axes: Axes, em: float, figure: Figure) -> float:
    centre = axes.bbox.intervalx.mean()
    room = min(axes.bbox.width + 1.5 * em, 2 * min(centre, figure.bbox.width - centre))
    return wrap(axes.title, room, figure) + wrap(axes.xaxis.label, room, figure)


def _trim(figure: Figure, rows: list[list[Axes]], to_scale: list[Axes]) -> None:
    """Give each row of drawings only the height that it fills."""
    heights = [row[0].bbox.height for row in rows]
    needed = [
        min(height, max(axes.bbox.width * axes.get_data_ratio() if axes in to_scale else height for axes in row))
        for row, height in zip(rows, heights, strict=True)
    ]
    grid = rows[0][0].get_gridspec()
    if grid is not None and grid.nrows == len(rows):
        grid.set_height_ratios(needed)
        grow(figure, (sum(needed) - sum(heights)) / figure.dpi)


def _thin_ticks(axis: Axis, figure: Figure, gap: float) -> None:
    low, high = sorted(axis.get_view_interval())
    slack, renderer = 1e-9 * (high - low), ruler(figure)
    ticks = [
        (place, label.get_window_extent(renderer).padded(gap))
        for place, label in zip(axis.get_majorticklocs(), axis.get_majorticklabels(), strict=False)
        if low - slack <= place <= high + slack and label.get_text()
    ]
    places = [place for place, _ in ticks]
    zero = places.index(0) if 0 in places else 0
    for step in range(1, len(ticks) + 1):
        kept = ticks[zero % step :: step]
        if not any(one.overlaps(other) for (_, one), (_, other) in itertools.pairwise(kept)):
            if step > 1:
                axis.set_major_locator(FixedLocator([place for place, _ in kept]))
            return
