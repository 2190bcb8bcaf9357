"""What every figure shares. A style holds only while a figure is made or saved, so the caller's settings stay."""

import contextlib
import functools
import inspect
import io
from collections.abc import Callable, Iterator, Sequence
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import matplotlib.style
import numpy as np
from matplotlib import rcParams
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import NDArray

from bemvoid.core.errors import InputError, shown
from bemvoid.plotting.arranging import fit_panels, grow, ruler, wrap
from bemvoid.plotting.margins import add_legend_above, add_note_below
from bemvoid.plotting.settings import COLOURS, INCH, USUAL_FONT, Style, StyleLike, reduced

BLUE, RED, GREEN, PURPLE, ORANGE, SKY, INK = COLOURS
GREY, CONCRETE = "#666666", "#e4e2dc"
DASHES = SOLID, DASHED, DASH_DOTTED, DOTTED, LONG_DASHED = (
    "-", (0, (4, 1.8)), (0, (6, 1.6, 1.2, 1.6)), (0, (1.2, 1.4)), (0, (9, 2)),
)  # fmt: skip
MARKERS = ("o", "s", "^", "D", "v", "P", "X", "<", ">", "*")

#: Sizes in inches, for text of 10 pt. `PAGE` is the width of a journal's text.
PAGE = 7.0
ONE_PANEL, TWO_PANELS = (4.6, 3.7), (PAGE, 3.4)
_NARROW = 5.8

AxesLike: TypeAlias = Axes | Sequence[Axes] | NDArray[Any] | None

_ARGUMENTS = """\
        axes: matplotlib axes to draw on: one for each panel, or one whose place is divided. By default a new figure.
        style: A `Style`, or a matplotlib style file. By default ours; or on given axes, the settings in force.
"""


@dataclass
class _Drawing:
    """The figure in hand. `given` are the caller's axes, and `panels` those that are drawn on."""

    style: Style
    given: list[Axes] = field(default_factory=list)
    panels: list[Axes] = field(default_factory=list)


_drawing: ContextVar[_Drawing | None] = ContextVar("drawing", default=None)


@contextlib.contextmanager
def styled(style: StyleLike = None, axes: AxesLike = None) -> Iterator[None]:
    """Draw or save in a style, on the caller's `axes` if any. With neither, it carries on as an outer one began."""
    outer = _drawing.get()
    if outer and style is None and axes is None:
        yield
        return
    chosen = style if isinstance(style, Style) else outer.style if outer and style is None else Style(style)
    settings: list[Any] = [] if style is None and axes is not None else ["default", chosen.settings]
    token = _drawing.set(_Drawing(chosen, _listed(axes)))
    try:
        with matplotlib.style.context(settings):
            yield
    finally:
        _drawing.reset(token)


def plot_function(draw: Callable[..., Figure]) -> Callable[..., Figure]:
    """Decorate a function that draws on a `new_figure`. It gains the keywords `axes` and `style`."""

    @functools.wraps(draw)
    def drawn(*args: Any, axes: AxesLike = None, style: StyleLike = None, **keywords: Any) -> Figure:
        with styled(style, axes):
            figure, drawing = draw(*args, **keywords), _current()
            if drawing.panels and not drawing.given and not drawing.style.is_ours:
                fit_panels(figure, panels_of(figure))
                drawing.panels = []  # an outer plot function need not fit it again
            return figure

    signature = inspect.signature(draw)
    added = [inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None) for name in ("axes", "style")]
    drawn.__signature__ = signature.replace(parameters=[*signature.parameters.values(), *added])  # type: ignore[attr-defined]
    text = inspect.cleandoc(draw.__doc__ or "")
    entries = inspect.cleandoc("Args:\n" + _ARGUMENTS).replace("\n", "\n    ")
    entries = entries.removeprefix("Args:") if "\nArgs:" in text else f"\n\n{entries}"
    drawn.__doc__ = text.replace("\n\nReturns:", f"{entries}\n\nReturns:")
    return drawn


class StyledFigure(Figure):
    """A figure that keeps its style for saving, and that a notebook shows even though pyplot is not imported."""

    style: Style

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        picture = io.BytesIO()
        with styled(self.style):
            self.savefig(picture, format="png", dpi=2 * self.dpi)  # twice as fine as shown, for dense screens
        return picture.getvalue(), {"width": round(self.bbox.width)}


def new_figure(
    size: tuple[float, float] = ONE_PANEL, rows: int = 1, columns: int = 1, **grid: Any
) -> tuple[Figure, Any]:
    """A figure that needs no screen, and its axes as `Figure.subplots` gives them; or the caller's, if given.

    `size` is in inches for text of 10 pt. The style's width and font scale it.
    """
    drawing = _current()
    if drawing.given:
        figure, panels = _borrowed(drawing.given, rows, columns, grid)
    else:
        style, text = drawing.style, drawing.style.font_size / USUAL_FONT
        width = style.width / INCH if style.width else size[0] * text
        figure = StyledFigure(figsize=(width, size[1] * max(text, width / size[0])), layout="constrained")
        figure.style = style
        shared = {key: value for key, value in grid.items() if key != "squeeze"}
        panels = figure.subplots(rows, columns, squeeze=False, **shared)
    drawing.panels = list(panels.flat)
    return figure, panels if grid.get("squeeze") is False else panels.squeeze()[()]


def new_panels(count: int, columns: int, height: float, text: float = 0.8, **grid: Any) -> tuple[Figure, list[Axes]]:
    """`count` panels across the page, in rows of this `height` in inches. A narrow figure has two `columns` at most."""
    columns = count if len(_current().given) > 1 else min(count, columns, 2 if is_narrow() else columns)
    rows = -(-count // columns)
    figure, panels = new_figure((PAGE, text + rows * height), rows, columns, squeeze=False, **grid)
    for spare in range(count, rows * columns):
        panels.flat[spare].remove()
    return figure, list(panels.flat[:count])


def label_outer(panels: Sequence[Axes]) -> None:
    """Of panels that share both axes, label only those at the left and the lowest of each column."""
    lefts = [round(float(axes.get_position(original=True).x0), 6) for axes in panels]
    for index, axes in enumerate(panels):
        is_left, is_lowest = lefts[index] == min(lefts), lefts[index] not in lefts[index + 1 :]
        axes.tick_params(labelleft=is_left, labelbottom=is_lowest)
        axes.set(xlabel=axes.get_xlabel() * is_lowest, ylabel=axes.get_ylabel() * is_left)


def panels_of(figure: Figure) -> list[Axes]:
    """The axes of the plot in hand, without colour bars or the caller's other axes."""
    return [axes for axes in _current().panels if axes in figure.axes] or figure.axes


def is_borrowed() -> bool:
    """Whether the plot in hand is on the caller's axes."""
    return bool(_current().given)


def is_narrow() -> bool:
    """Whether the figure is too narrow, for its text, to hold three panels in a row or a legend at the side."""
    style = _current().style
    return style.width is not None and style.width / INCH * USUAL_FONT / style.font_size < _NARROW


def small_font() -> float:
    """The size of minor text, in points."""
    return reduced(rcParams["font.size"], 0.8)


def line_style(index: int, marked: bool = False) -> dict[str, Any]:
    """Keywords for the curve of this number. Its dashes, or with `marked` its marks, set it apart in grey."""
    colours = rcParams["axes.prop_cycle"].by_key().get("color", COLOURS)
    colour = colours[index % len(colours)]
    if marked:
        return {"color": colour, "marker": MARKERS[index % len(MARKERS)], "markevery": (0.02 * (index % 5), 0.12)}
    return {"color": colour, "linestyle": DASHES[index % len(DASHES)]}


def mark_style(index: int, filled: bool = True) -> dict[str, Any]:
    """Keywords for single points, to go with the curve of this number."""
    style = line_style(index, marked=True) | {"linestyle": "none", "markevery": None, "clip_on": False, "zorder": 3}
    return style if filled else style | {"markerfacecolor": "white"}


def add_legend(
    figure: Figure, columns: int = 4, beside: bool = False, title: str | None = None, keys: Sequence[Artist] = ()
) -> None:
    """One legend of all that is labelled, and of `keys`: above the panels or `beside` them, where it covers no data."""
    entries = {str(key.get_label()): key for key in keys}
    for axes in panels_of(figure):
        handles, labels = axes.get_legend_handles_labels()
        entries |= dict(zip(labels, handles, strict=True))
    if not entries:
        return
    if is_borrowed():
        add_legend_above(panels_of(figure), entries, columns, title=title, fontsize=small_font(), frameon=False)
        return
    if beside and not is_narrow():
        figure.legend(entries.values(), entries.keys(), title=title, loc="outside right upper")
        return
    heights = [0.0] if beside else []
    for count in range(min(columns, len(entries)), 0, -1):
        legend = figure.legend(entries.values(), entries.keys(), title=title, loc="outside upper center", ncols=count)
        box = legend.get_window_extent(ruler(figure))
        heights.append(box.height / figure.dpi)
        if box.width <= figure.bbox.width or count == 1:
            break
        legend.remove()
    grow(figure, heights[-1] - heights[0])


def add_source(figure: Figure, text: str) -> None:
    """Say at the foot which method the figure shows. `figure.supxlabel("")` takes that off a figure of our making."""
    if is_borrowed():
        add_note_below(panels_of(figure), text, fontsize=small_font(), color=GREY)
    else:
        label = figure.supxlabel(text, fontsize=small_font(), color=GREY)
        grow(figure, wrap(label, 0.97 * figure.bbox.width, figure))


def add_level(axes: Axes, level: float) -> None:
    """A rule to read the curves against."""
    axes.axhline(level, color=GREY, linewidth=0.6, zorder=1)


def _current() -> _Drawing:
    return _drawing.get() or _Drawing(Style())


def _listed(axes: AxesLike) -> list[Axes]:
    listed = [] if axes is None else list(np.ravel(np.array(axes, dtype=object)))
    if axes is not None and not (listed and all(isinstance(one, Axes) for one in listed)):
        raise InputError(f"axes is {shown(axes)}; it must be matplotlib axes, or a list of them")
    return listed


def _borrowed(given: list[Axes], rows: int, columns: int, grid: dict[str, Any]) -> tuple[Figure, Any]:
    """The caller's axes as a grid. One axes for several panels becomes the first, and shares out its place."""
    first, count = given[0], rows * columns
    if len(given) == 1 < count and (place := first.get_subplotspec()):
        ratios = {key: grid[key] for key in ("height_ratios", "width_ratios") if key in grid}
        parts = place.subgridspec(rows, columns, **ratios)
        first.set_subplotspec(parts[0])
        given = [first, *(first.figure.add_subplot(parts[index]) for index in range(1, count))]
    if len(given) != count:
        raise InputError(f"this plot has {count} panel{'s' * (count > 1)}, but {len(given)} axes were given")
    for axes in given[1:]:
        for name in ("sharex", "sharey"):
            if grid.get(name) and getattr(axes, f"_{name}") is None:
                getattr(axes, name)(first)
    return first.figure.figure, np.array(given, dtype=object).reshape(rows, columns)
