"""Making text fit: lines are broken and ticks are thinned, but letters never shrink."""

import itertools
import re
from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.ticker import FixedLocator

#: Mathematics stays in one piece, and so does an equation such as "d = 0.6".
_WORD = re.compile(r"(?:\$[^$]*\$| = |\S)+")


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
        lines: list[str] = []
        for paragraph in whole.splitlines():
            lines.append("")
            for word in _WORD.findall(paragraph):
                if lines[-1] and size(f"{lines[-1]} {word}")[0] > room:
                    lines.append("")
                lines[-1] = f"{lines[-1]} {word}".lstrip()
        added = size("\n".join(lines))[1] - height
    text.set_rotation(turn)
    return added / figure.dpi


def grow(figure: Figure, inches: float) -> None:
    """Make the figure taller, or shorter."""
    figure.set_figheight(figure.get_figheight() + inches)


def fit_panels(figure: Figure, panels: Sequence[Axes]) -> None:
    """After a change of width or font: wrap titles and labels, take out empty height, and thin crowded ticks."""
    engine = figure.get_layout_engine()
    assert engine is not None
    engine.execute(figure)
    rows = max(spec.get_geometry()[0] for axes in panels if (spec := axes.get_subplotspec()))
    em, added = panels[0].title.get_size() * figure.dpi / 72, 0.0
    for axes in panels:
        box = axes.get_position(original=True).transformed(figure.transFigure)
        centre = (box.x0 + box.x1) / 2
        room = min(box.width + 1.5 * em, 2 * min(centre, figure.bbox.width - centre))
        added = max(added, wrap(axes.title, room, figure) + wrap(axes.xaxis.label, room, figure))
    grow(figure, rows * added)
    for _ in range(2):  # a panel of fixed shape moves its labels, so the layout settles slowly
        engine.execute(figure)
        spare = min(axes.get_position(original=True).height - axes.get_position().height for axes in panels)
        grow(figure, -rows * spare * figure.get_figheight())
    engine.execute(figure)
    every = [one for axes in figure.axes for one in (axes, *axes.child_axes) if isinstance(one, Axes) and one.axison]
    for axes in every:
        wrap(axes.yaxis.label, axes.bbox.height + 3 * em, figure)
    engine.execute(figure)
    for axes in every:
        _thin_ticks(axes.xaxis, figure, 0.25 * em)
        _thin_ticks(axes.yaxis, figure, 0.0)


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
